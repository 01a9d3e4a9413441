/** The text of the values whose type decides how they are written. */
import { isDate, plain } from '../realms.js';
import { isDays, readSpan } from '../scalar/intervals.js';
import { isNull } from '../values.js';
import { calendarDay } from './days.js';
import type { TypePair } from './shown-type.js';
import { DAY, DAYS, EXACT, FLOAT, SPAN, WALL_CLOCK, WHOLE } from './traits.js';

/** A day is `2024-03-05`. A day that an interval has moved is one while it has no time. Any other value stays as it is. */
export function dayText(types: TypePair, value: unknown): unknown {
  if (!isDate(value) || isNull(value)) return value;
  const { left } = types;
  if (!left.isAll(DAYS | WALL_CLOCK) || (left.traits & WALL_CLOCK && !(left.traits & DAY))) return value;
  const [day, clock] = (calendarDay(types, value) as Date).toISOString().split('T');
  return clock === '00:00:00.000Z' ? day : value;
}

/** A difference of times as the interval that it is. Any other value stays as it is. */
export function spanAsInterval({ left }: TypePair, value: unknown): unknown {
  return isDays(value) && left.isAll(SPAN | WHOLE) && left.traits & SPAN ? readSpan(value) : value;
}

/** `dayText`, and a difference of times as PostgreSQL writes an interval. */
export function spanText(types: TypePair, value: unknown): unknown {
  const read = spanAsInterval(types, value);
  return read === value ? dayText(types, value) : plain(read);
}

/** A float as DuckDB writes it: `2.0`, `1e+16`, `1e-05`. Any other value stays as it is. */
export function floatText({ left }: TypePair, value: unknown): unknown {
  if (typeof value !== 'number' || !left.isAll(FLOAT | WHOLE | EXACT) || !(left.traits & FLOAT)) return value;
  const size = Math.abs(value);
  if (size === Infinity) return value < 0 ? '-inf' : 'inf';
  if (size >= 1e16 || (size > 0 && size < 1e-4)) return value.toExponential().replace(/-(?=\d$)/, '-0');
  return Number.isInteger(value) ? `${value}.0` : value;
}
