import * as runtime from '../runtime/index.js';
import type { Implementation } from './callables.js';
import type { ScalarFunction, TypeName } from './declaration.js';
import { declareScalar, EXACT, type Facts, TOTAL } from './declare-scalar.js';

interface CastType {
  /** The plan prints the first. */
  readonly names: readonly string[];
  readonly strict: ScalarFunction;
  readonly lenient: ScalarFunction;
  /** To an array of the type. */
  readonly array?: ScalarFunction;
}

/** `facts` are the CAST's. Unless they say otherwise, only NULL and blank text give NULL. */
function declareCast(
  spellings: string,
  [strict, lenient, array]: readonly Implementation[],
  returns: TypeName,
  facts: Facts = {},
): CastType {
  const names = spellings.split(', ');
  const { keepsBigint, scaleArgument, takesDecimals, takesDates, parameters = ['any'] } = facts;
  const declare = (name: string, run: Implementation, type: TypeName, rest: Facts): ScalarFunction =>
    declareScalar(name, run, parameters, type, { required: 1, ...rest });
  // ROUND's limits hold for a scale, and JSON text has its own.
  const cannotFail = parameters.length < 3 && names[0] !== 'JSON';
  return {
    names,
    strict: declare(`CAST AS ${names[0]}`, strict, returns, { ...TOTAL, cost: Number.POSITIVE_INFINITY, ...facts }),
    lenient: declare(`TRY_CAST AS ${names[0]}`, lenient, returns, {
      keepsBigint,
      cannotFail,
      scaleArgument,
      takesDecimals,
      takesDates,
    }),
    array:
      array &&
      declare(`CAST AS ${names[0]}[]`, array, 'array', {
        ...TOTAL,
        shape: { elements: returns },
      }),
  };
}

const OF_DATES: Facts = { takesDates: true };
const TO_TIMESTAMP = [runtime.castTimestamp, runtime.tryCastTimestamp, runtime.castTimestampArray];

const TYPES: readonly CastType[] = [
  declareCast(
    'INTEGER, INT, SMALLINT, TINYINT, BIGINT, SIGNED, UNSIGNED, INT2, INT4, INT8, INT64',
    [runtime.castInteger, runtime.tryCastInteger, runtime.castIntegerArray],
    'integer',
    { ...EXACT, takesDecimals: true },
  ),
  declareCast(
    'DOUBLE, DOUBLE PRECISION, FLOAT, REAL, FLOAT4, FLOAT8, FLOAT64',
    [runtime.castDouble, runtime.tryCastDouble, runtime.castDoubleArray],
    'number',
  ),
  declareCast('DECIMAL, NUMERIC', [runtime.castDecimal, runtime.tryCastDecimal, runtime.castDecimalArray], 'decimal', {
    takesDecimals: true,
    parameters: ['any', 'number', 'number'],
    scaleArgument: 2,
  }),
  declareCast(
    'VARCHAR, CHAR, TEXT, STRING, CHARACTER, CHARACTER VARYING, NVARCHAR, NCHAR, UUID',
    [runtime.castText, runtime.tryCastText, runtime.castTextArray],
    'string',
    { nulls: 'strict', parameters: ['string', 'number'] },
  ),
  declareCast('BOOLEAN, BOOL, BIT', [runtime.castBoolean, runtime.tryCastBoolean, runtime.castBooleanArray], 'boolean'),
  declareCast('DATE', [runtime.castDate, runtime.tryCastDate, runtime.castDateArray], 'day', {
    ...OF_DATES,
    asTime: runtime.startOfDay,
  }),
  declareCast('TIMESTAMP, DATETIME, DATETIME2', TO_TIMESTAMP, 'clock', OF_DATES),
  declareCast('TIMESTAMPTZ', TO_TIMESTAMP, 'date', OF_DATES),
  declareCast('TIME', [runtime.castTime, runtime.tryCastTime], 'time', OF_DATES),
  declareCast('INTERVAL', [runtime.readInterval, runtime.tryCastInterval], 'interval', { parameters: ['interval'] }),
  declareCast('BINARY', [runtime.castBinary, runtime.tryCastBinary], 'any', { nulls: 'strict' }),
  declareCast('JSON, JSONB', [runtime.castJson, runtime.tryCastJson], 'json', { nulls: 'strictOrMore' }),
];

/** The casts to an integer of the dialects that round, where the standard ones cut. */
export const ROUNDING_CASTS: CastType = declareCast(
  'ROUNDED INTEGER',
  [runtime.castRounded, runtime.tryCastRounded],
  'integer',
  {
    ...EXACT,
    takesDecimals: true,
  },
);

/** The same, but a float that is half-way goes to the even integer. */
export const NEAREST_CASTS: CastType = declareCast(
  'NEAREST INTEGER',
  [runtime.castNearest, runtime.tryCastNearest],
  'integer',
  { ...EXACT, takesDecimals: true },
);

export const castTypeNames: readonly string[] = TYPES.flatMap((type: CastType): readonly string[] => type.names);

/** The operands of a cast are the value and then the type's sizes, as in `DECIMAL(5, 2)`. `INT[]` is an array. */
export function findCast(typeName: string, lenient: boolean): ScalarFunction | undefined {
  const [name, ...dimensions] = typeName.toUpperCase().split('[]');
  const found = TYPES.find((type: CastType): boolean => type.names.includes(name));
  if (dimensions.length) return lenient || dimensions.length > 1 ? undefined : found?.array;
  return found?.[lenient ? 'lenient' : 'strict'];
}
