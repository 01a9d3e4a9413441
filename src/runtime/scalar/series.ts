/** GENERATE_SERIES. */
import { add, multiply } from '../arithmetic.js';
import { reportWork } from '../progress.js';
import { fail } from '../query-error.js';
import { isNull, type Numeric, toNumeric } from '../values.js';
import { AVERAGE_MONTH } from './calendar.js';
import { readTime, tryTime } from './instants.js';
import { addMonths, readInterval } from './intervals.js';

/** Gives the next value, or `undefined` after the last. */
type Series = () => Numeric | Date | undefined;

const EMPTY: Series = (): undefined => undefined;

function checkStep(size: number): void {
  if (!size || !Number.isFinite(size)) fail('INVALID_QUERY', `The step of GENERATE_SERIES cannot be ${size}`);
}

/** Each date is the one before plus the step, as in PostgreSQL: monthly from 31 January, the day falls to 29 and stays. */
function dateSeries(start: unknown, stop: unknown, step: unknown): Series {
  const first = readTime(start);
  const last = readTime(stop);
  const interval = readInterval(step);
  if (first === null || last === null || !interval) return EMPTY;
  const direction = interval.months * AVERAGE_MONTH + interval.rest;
  checkStep(direction);
  let next = first;
  return (): Date | undefined => {
    if (!(direction > 0 ? next <= last : next >= last)) return undefined;
    const date = new Date(next);
    next = addMonths(next, interval.months) + interval.rest;
    return date;
  };
}

/** 0.1 + 2 × 0.1 is just above 0.3 as a double, and the series must still reach 0.3. */
function numberAt(first: Numeric, index: number, step: Numeric): Numeric {
  if (typeof first !== 'number' || typeof step !== 'number') return add(first, multiply(index, step)) as Numeric;
  if (step % 1 === 0 && first % 1 === 0) return first + index * step + 0;
  const size = Math.max(Math.abs(first), Math.abs(index * step), Math.abs(step));
  return Number((first + index * step).toFixed(Math.min(Math.max(14 - Math.floor(Math.log10(size)), 0), 100))) + 0;
}

function numberSeries(start: unknown, stop: unknown, step: unknown): Series {
  const [first, last, stride] = [start, stop, step].map(toNumeric);
  if (first === null || last === null || stride === null) return EMPTY;
  if (!Number.isFinite(Number(first))) fail('INVALID_QUERY', `GENERATE_SERIES cannot start at ${first}`);
  checkStep(Number(stride));
  let index = 0;
  return (): Numeric | undefined => {
    const value = numberAt(first, index++, stride);
    return (stride > 0 ? value <= last : value >= last) ? value : undefined;
  };
}

/** Both ends are included, and the step is 1 or a day unless given. Asking for more than `limit` values fails. */
export function createSeries(limit: number, start: unknown, stop: unknown, ...step: unknown[]): Series {
  if ([start, stop, ...step].some(isNull)) return EMPTY;
  const next =
    tryTime(start) === null ? numberSeries(start, stop, step[0] ?? 1) : dateSeries(start, stop, step[0] ?? '1 day');
  let count = 0;
  return (): ReturnType<Series> => {
    reportWork();
    const value = next();
    if (value !== undefined && ++count > limit) {
      fail(
        'LIMIT_EXCEEDED',
        `GENERATE_SERIES went past ${limit} rows`,
        'take a larger step, or set the maxRows option',
      );
    }
    return value;
  };
}
