import type { ScalarFunction, ValueType } from './declaration.js';
import { declareScalar } from './declare-scalar.js';

type Target = 'Integer' | 'Double' | 'Decimal' | 'Text' | 'Boolean' | 'Date' | 'Timestamp' | 'Time' | 'Binary';

interface CastType {
  /** The plan prints the first. */
  readonly names: readonly string[];
  readonly strict: ScalarFunction;
  readonly lenient: ScalarFunction;
}

function declareCast(names: readonly string[], target: Target, returns: ValueType, sizes = 0): CastType {
  const parameters: ValueType[] = ['any', ...Array<ValueType>(sizes).fill('number')];
  const nulls = target === 'Text' || target === 'Binary' ? 'strict' : 'strictOrBlank';
  const keepsBigint = target === 'Integer' || target === 'Decimal';
  return {
    names,
    strict: declareScalar(`CAST AS ${names[0]}`, `cast${target}`, parameters, returns, {
      required: 1,
      nulls,
      keepsBigint,
      cost: Number.POSITIVE_INFINITY,
    }),
    lenient: declareScalar(`TRY_CAST AS ${names[0]}`, `tryCast${target}`, parameters, returns, {
      required: 1,
      keepsBigint,
      cannotFail: target !== 'Decimal',
    }),
  };
}

const TYPES: readonly CastType[] = [
  declareCast(['INTEGER', 'INT', 'SMALLINT', 'TINYINT', 'BIGINT', 'SIGNED'], 'Integer', 'number'),
  declareCast(['DOUBLE', 'DOUBLE PRECISION', 'FLOAT', 'REAL'], 'Double', 'number'),
  declareCast(['DECIMAL', 'NUMERIC'], 'Decimal', 'number', 2),
  declareCast(['VARCHAR', 'CHAR', 'TEXT', 'STRING'], 'Text', 'string', 1),
  declareCast(['BOOLEAN', 'BOOL', 'BIT'], 'Boolean', 'boolean'),
  declareCast(['DATE'], 'Date', 'date'),
  declareCast(['TIMESTAMP', 'DATETIME'], 'Timestamp', 'date'),
  declareCast(['TIME'], 'Time', 'string'),
  declareCast(['BINARY'], 'Binary', 'any'),
];

export const castTypeNames: readonly string[] = TYPES.flatMap((type: CastType): readonly string[] => type.names);

/** The operands of a cast are the value and then the type's sizes, as in `DECIMAL(5, 2)`. */
export function findCast(typeName: string, lenient: boolean): ScalarFunction | undefined {
  const name = typeName.toUpperCase();
  return TYPES.find((type: CastType): boolean => type.names.includes(name))?.[lenient ? 'lenient' : 'strict'];
}
