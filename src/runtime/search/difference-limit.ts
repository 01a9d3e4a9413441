import { DAY } from '../scalar/calendar.js';
import { tryDuration, tryTime } from '../scalar/instants.js';
import { isNull, toNumber } from '../values.js';

/** Far more than the rounding error of a subtraction, as a share of its operands. */
const SLACK = 2 ** -48;
const LATEST_TIME = 8.64e15;

function numberLimit(base: number, width: number, direction: number): number {
  const limit = base + direction * (width + (Math.abs(base) + Math.abs(width)) * SLACK);
  return Number.isNaN(limit) ? direction * Infinity : limit;
}

/**
 * A value that `x` cannot pass if `direction * (x - base)` is at most `sign * width`, which for dates is in days. It
 * errs on the wide side, as the subtraction is rounded.
 */
export function differenceLimit(base: unknown, width: unknown, direction: number, sign: number): unknown {
  // No index can place an object, so every row is then a candidate.
  if (tryDuration(base) !== null || tryDuration(width) !== null) return {};
  const size = isNull(base) ? null : toNumber(width);
  if (size === null) return null;
  const time = tryTime(base);
  if (time === null) {
    const number = toNumber(base);
    return number === null ? null : numberLimit(number, sign * size, direction);
  }
  const limit = numberLimit(time, sign * size * DAY + 2, direction);
  return new Date(Math.max(Math.min(limit, LATEST_TIME), -LATEST_TIME));
}
