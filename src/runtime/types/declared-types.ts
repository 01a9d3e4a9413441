/** The types that a schema and a snapshot's `types` can name. */
import type * as readers from './declared.js';
import * as traits from './traits.js';

const SPELLED = traits.INSTANCE | traits.WHOLE | traits.BIGINT | traits.ANY_NUMERAL;

/** What a value may be once it has been read. */
export const DECLARED_TRAITS = {
  number: traits.FLOAT,
  string: traits.PLAIN_TEXT,
  boolean: traits.BOOLEAN,
  bigint: traits.BIGINT,
  date: traits.INSTANT,
  integer: SPELLED | traits.INTEGER_TEXT,
  decimal: SPELLED | traits.EXACT | traits.NUMERAL_TEXT,
  day: traits.INSTANCE | traits.DAYS,
  time: traits.INSTANCE | traits.TIME_TEXT,
} as const;

export type DeclaredName = keyof typeof DECLARED_TRAITS;

/** The runtime's function that reads each. */
export const READERS = {
  number: 'asNumber',
  string: 'asString',
  boolean: 'asBoolean',
  bigint: 'asBigint',
  date: 'asDate',
  integer: 'asInteger',
  decimal: 'asDecimal',
  day: 'asDay',
  time: 'asTime',
} as const satisfies Record<DeclaredName, keyof typeof readers>;

/** These only say how to read a value, which comes back as it went in. The others convert it. */
export function keepsValues(name: DeclaredName | 'any'): boolean {
  return name === 'integer' || name === 'decimal' || name === 'day' || name === 'time' || name === 'any';
}
