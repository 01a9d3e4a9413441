/** Sorting times and numbers into buckets of one width. */

import { fail } from '../query-error.js';
import { isNull, toNumber } from '../values.js';
import { DAY, monthNumber } from './calendar.js';
import { dateAt, readPreciseTime, readTime } from './instants.js';
import { addMonths, type Interval, readInterval } from './intervals.js';
import { atTimeZone, fromTimeZone } from './zones.js';

/** DuckDB and TimescaleDB count months from 1 January 2000, and other widths from Monday the 3rd. */
const MONTH_ORIGIN = 946_684_800_000;
const MONDAY_ORIGIN = 946_857_600_000;

/** The start of the bucket that holds the time. A third argument is the start of some bucket, or the zone whose clocks count. */
export function timeBucket(width: unknown, value: unknown, ...origin: unknown[]): Date | null {
  if (isNull(width) || isNull(value) || origin.some(isNull)) return null;
  const [zone] = origin;
  if (typeof zone === 'string' && /^[a-z+-]/i.test(zone)) return bucketInZone(width, value, zone);
  const interval = readInterval(width);
  const time = readTime(value);
  const start = origin.length ? readTime(origin[0]) : interval?.months ? MONTH_ORIGIN : MONDAY_ORIGIN;
  if (!interval || time === null || start === null) return null;
  const { months, rest: milliseconds } = interval;
  if (months ? milliseconds || months < 0 : milliseconds <= 0) {
    fail('INVALID_QUERY', "A bucket's width must be positive, and either months or a fixed length");
  }
  if (!months) return dateAt(start + Math.floor((time - start) / milliseconds) * milliseconds);
  const passed = Math.floor((monthNumber(time) - monthNumber(start)) / months) * months;
  const bucket = addMonths(start, passed);
  return dateAt(bucket > time ? addMonths(start, passed - months) : bucket);
}

function bucketInZone(width: unknown, value: unknown, zone: string): Date | null {
  const clock = atTimeZone(value, zone);
  const start = timeBucket(width, clock);
  if (!start || !clock) return null;
  // An hour that the clocks repeat is two buckets, each with its own offset.
  const isShort = (readInterval(width) as Interval).length < DAY;
  return isShort
    ? dateAt((readPreciseTime(value) as number) - (clock.getTime() - start.getTime()))
    : fromTimeZone(start, zone);
}

/** From 1 to `count` within the bounds, 0 before them and `count + 1` from the second on. */
export function widthBucket(...values: unknown[]): number | null {
  const numbers = values.some(isNull) ? [null] : values.map(toNumber);
  if (numbers.includes(null)) return null;
  const [number, from, to, size] = numbers as number[];
  const count = Math.trunc(size);
  if (count < 1 || from === to || !Number.isFinite(from - to + count)) {
    fail('INVALID_QUERY', 'WIDTH_BUCKET needs two different finite bounds, and a count from 1');
  }
  return Math.min(Math.max(Math.floor((count * (number - from)) / (to - from)) + 1, 0), count + 1);
}
