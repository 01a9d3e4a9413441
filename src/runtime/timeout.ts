/** The `timeout` option. Queries are synchronous, so one timer serves all, and a query within a query nests. */
import { reportWork, watchWork } from './progress.js';
import { fail } from './query-error.js';

/** Reading the clock takes as long as a few rows, so it is read only once in so many steps. */
const LONGEST_STRIDE = 1024;
/** Milliseconds between readings. Where steps are slow, the stride shrinks to keep to this. */
const INTERVAL = 1;

interface Timer {
  readonly milliseconds: number;
  readonly deadline: number;
  hasExpired: boolean;
  /** Asked at each reading of the clock for another reason to stop. The command line watches memory so. */
  readonly check?: (now: number) => Error | undefined;
  failure?: Error;
}

let timer: Timer | undefined;
let lastReading = 0;
let stride = 1;
let stepsLeft = 0;

function failTimeout(expired: Timer): never {
  expired.hasExpired = true;
  if (expired.failure) throw expired.failure;
  return fail(
    'LIMIT_EXCEEDED',
    `The query ran for more than its timeout of ${expired.milliseconds} ms`,
    'narrow it, give every join a condition, or raise the timeout option',
  );
}

/** Takes the steps that a loop has made, and gives the count at which it must ask again. */
export function checkTime(steps: number): number {
  const now = performance.now();
  if (timer?.check) timer.failure ??= timer.check(now);
  if (timer && (timer.failure || now > timer.deadline)) failTimeout(timer);
  stride = now - lastReading > INTERVAL ? (stride >> 2) + 1 : Math.min(2 * stride, LONGEST_STRIDE);
  lastReading = now;
  // A new loop's steps may be far slower than the last one's.
  return steps + Math.min(steps, stride);
}

/** One of the caller's functions may take any time, so the clock is read before each call. */
export function checkingTime(own: unknown): unknown {
  // Precompiled code may only be asking whether the caller has such a function.
  if (typeof own !== 'function') return own;
  return (...values: unknown[]): unknown => {
    if (timer && performance.now() > timer.deadline) failTimeout(timer);
    return own(...values);
  };
}

/** A function's work grows with the text or the array that it gets, so a long one counts as many steps. */
export function weighed<Value>(value: Value): Value {
  if ((typeof value === 'string' || Array.isArray(value)) && value.length > 64) reportWork(value.length >> 4);
  return value;
}

function countWork(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) stepsLeft = checkTime(LONGEST_STRIDE) - LONGEST_STRIDE;
}

export function withTimeout<Result>(milliseconds: number, work: () => Result, check?: Timer['check']): Result {
  const outer = timer;
  const own = { milliseconds, deadline: performance.now() + milliseconds, hasExpired: false, check };
  const current = outer && outer.deadline < own.deadline ? outer : own;
  timer = current;
  watchWork(countWork, current.deadline);
  try {
    const result = work();
    // Code that defers a row's failure may have caught the error, and gone on with its work half done.
    return current.hasExpired ? failTimeout(current) : result;
  } finally {
    timer = outer;
    watchWork(outer && countWork, outer?.deadline);
  }
}
