import type { ScalarFunction, ValueType } from './declaration.js';
import { declareScalar } from './declare-scalar.js';

type ElementTarget = 'Integer' | 'Double' | 'Decimal' | 'Text' | 'Boolean' | 'Date' | 'Timestamp';
type Target = ElementTarget | 'Time' | 'Binary' | 'Json';

interface CastType {
  /** The plan prints the first. */
  readonly names: readonly string[];
  readonly strict: ScalarFunction;
  readonly lenient: ScalarFunction;
  /** To an array of the type. */
  readonly array?: ScalarFunction;
}

function declareCast(spellings: string, target: Target, returns: ValueType, sizes = 0): CastType {
  const names = spellings.split(', ');
  const parameters: ValueType[] = ['any', ...Array<ValueType>(sizes).fill('number')];
  const nulls =
    target === 'Text' || target === 'Binary' ? 'strict' : target === 'Json' ? 'strictOrMore' : 'strictOrBlank';
  const keepsBigint = target === 'Integer' || target === 'Decimal';
  return {
    names,
    array:
      target === 'Time' || target === 'Binary' || target === 'Json'
        ? undefined
        : declareScalar(`CAST AS ${names[0]}[]`, `cast${target}Array`, parameters, 'any', {
            required: 1,
            nulls: 'strictOrBlank',
            shape: target === 'Text' ? 'arrayOfText' : undefined,
          }),
    strict: declareScalar(`CAST AS ${names[0]}`, `cast${target}`, parameters, returns, {
      required: 1,
      nulls,
      keepsBigint,
      asTime: target === 'Date' ? 'startOfDay' : undefined,
      cost: Number.POSITIVE_INFINITY,
    }),
    lenient: declareScalar(`TRY_CAST AS ${names[0]}`, `tryCast${target}`, parameters, returns, {
      required: 1,
      keepsBigint,
      cannotFail: target !== 'Decimal' && target !== 'Json',
    }),
  };
}

const TYPES: readonly CastType[] = [
  declareCast(
    'INTEGER, INT, SMALLINT, TINYINT, BIGINT, SIGNED, UNSIGNED, INT2, INT4, INT8, INT64',
    'Integer',
    'number',
  ),
  declareCast('DOUBLE, DOUBLE PRECISION, FLOAT, REAL, FLOAT4, FLOAT8, FLOAT64', 'Double', 'number'),
  declareCast('DECIMAL, NUMERIC', 'Decimal', 'number', 2),
  declareCast('VARCHAR, CHAR, TEXT, STRING, CHARACTER, CHARACTER VARYING, NVARCHAR, NCHAR, UUID', 'Text', 'string', 1),
  declareCast('BOOLEAN, BOOL, BIT', 'Boolean', 'boolean'),
  declareCast('DATE', 'Date', 'date'),
  declareCast('TIMESTAMP, DATETIME, TIMESTAMPTZ, DATETIME2', 'Timestamp', 'date'),
  declareCast('TIME', 'Time', 'string'),
  declareCast('BINARY', 'Binary', 'any'),
  declareCast('JSON, JSONB', 'Json', 'any'),
];

export const castTypeNames: readonly string[] = TYPES.flatMap((type: CastType): readonly string[] => type.names);

/** The operands of a cast are the value and then the type's sizes, as in `DECIMAL(5, 2)`. `INT[]` is an array. */
export function findCast(typeName: string, lenient: boolean): ScalarFunction | undefined {
  const [name, ...dimensions] = typeName.toUpperCase().split('[]');
  const found = TYPES.find((type: CastType): boolean => type.names.includes(name));
  if (dimensions.length) return lenient || dimensions.length > 1 ? undefined : found?.array;
  return found?.[lenient ? 'lenient' : 'strict'];
}
