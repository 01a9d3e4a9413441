/** The functions of numbers. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, EXACT, TOTAL } from './declare-scalar.js';

export const NUMBER_FUNCTIONS: readonly ScalarFunction[] = [
  declareScalar('ABS', runtime.absolute, ['number'], 'numeric', EXACT),
  declareScalar('SIGN', runtime.sign, ['number'], 'numeric', TOTAL),
  declareScalar('FLOOR', runtime.floor, ['number'], 'rounded', EXACT),
  declareScalar('CEIL CEILING', runtime.ceiling, ['number'], 'rounded', EXACT),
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
  declareScalar('MOD', runtime.modulo, ['number', 'number'], 'numeric', { keepsBigint: true }),
  declareScalar('POWER POW', runtime.power, ['number', 'number'], 'number'),
  declareScalar('ROUND', runtime.round, ['number', 'number'], 'rounded', { ...EXACT, required: 1, scaleArgument: 1 }),
  declareScalar('TRUNC TRUNCATE', runtime.truncate, ['number', 'number'], 'rounded', { ...EXACT, required: 1 }),
  declareScalar('LOG', runtime.logarithm, ['number', 'number'], 'number', { required: 1 }),
  declareScalar('PI', runtime.pi, [], 'number', { cannotFail: true }),
  declareScalar('RANDOM RAND', runtime.random, [], 'number', { cannotFail: true, changes: 'call' }),
  declareScalar('CBRT', runtime.cubeRoot, ['number'], 'number', TOTAL),
  declareScalar('WIDTH_BUCKET', runtime.widthBucket, ['number', 'number', 'number', 'number'], 'integer', TOTAL),
  declareScalar('TO_NUMBER', runtime.parseFormattedNumber, ['any', 'string'], 'decimal', { ...EXACT, required: 1 }),
];
