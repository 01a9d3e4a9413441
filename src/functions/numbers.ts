/** The functions of numbers. */

import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, EXACT, TOTAL, withDecimals } from './declare-scalar.js';

export const NUMBER_FUNCTIONS: readonly ScalarFunction[] = [
  ...withDecimals('ABS', [runtime.absoluteExactly, runtime.absolute], ['decimal'], 'numeric', EXACT),
  declareScalar('SIGN', runtime.sign, ['number'], 'rounded', TOTAL),
  ...withDecimals('FLOOR', [runtime.floorExactly, runtime.floor], ['decimal'], 'rounded', EXACT),
  ...withDecimals('CEIL CEILING', [runtime.ceilingExactly, runtime.ceiling], ['decimal'], 'rounded', EXACT),
  declareScalar('SQRT', runtime.squareRoot, ['number'], 'number'),
  declareScalar('EXP', runtime.exponential, ['number'], 'number'),
  declareScalar('LN', runtime.naturalLog, ['number'], 'number'),
  declareScalar('LOG10', runtime.log10, ['number'], 'number'),
  declareScalar('LOG2', runtime.log2, ['number'], 'number'),
  declareScalar('SIN', runtime.sine, ['number'], 'number'),
  declareScalar('COS', runtime.cosine, ['number'], 'number'),
  declareScalar('TAN', runtime.tangent, ['number'], 'number'),
  declareScalar('COT', runtime.cotangent, ['number'], 'number'),
  declareScalar('ASIN', runtime.arcSine, ['number'], 'number'),
  declareScalar('ACOS', runtime.arcCosine, ['number'], 'number'),
  declareScalar('ATAN', runtime.arcTangent, ['number'], 'number'),
  declareScalar('DEGREES', runtime.degrees, ['number'], 'number'),
  declareScalar('RADIANS', runtime.radians, ['number'], 'number'),
  declareScalar('ATAN2', runtime.arcTangent2, ['number', 'number'], 'number'),
  ...withDecimals('MOD', [runtime.moduloExactly, runtime.modulo], ['decimal', 'decimal'], 'numeric', {
    keepsBigint: true,
  }),
  declareScalar('POWER POW', runtime.power, ['number', 'number'], 'number'),
  ...withDecimals('ROUND', [runtime.roundExactly, runtime.round], ['decimal', 'number'], 'rounded', {
    ...EXACT,
    required: 1,
    scaleArgument: 1,
  }),
  ...withDecimals('TRUNC TRUNCATE', [runtime.truncateExactly, runtime.truncate], ['decimal', 'number'], 'rounded', {
    ...EXACT,
    required: 1,
  }),
  declareScalar('LOG', runtime.logarithm, ['number', 'number'], 'number', { required: 1 }),
  declareScalar('PI', runtime.pi, [], 'number', { cannotFail: true }),
  declareScalar('RANDOM RAND', runtime.random, [], 'number', { cannotFail: true, changes: 'call' }),
  declareScalar('CBRT', runtime.cubeRoot, ['number'], 'number', TOTAL),
  declareScalar('WIDTH_BUCKET', runtime.widthBucket, ['number', 'number', 'number', 'number'], 'integer', TOTAL),
  declareScalar('TO_NUMBER', runtime.parseFormattedNumber, ['any', 'string'], 'decimal', {
    ...TOTAL,
    required: 1,
    takesDecimals: true,
  }),
];
