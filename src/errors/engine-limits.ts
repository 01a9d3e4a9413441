import { MAX_STEPS } from '../limits.js';
import { isFromCaller } from '../runtime/failures.js';
import { fail, QueryError } from '../runtime/query-error.js';

const SPLIT = 'split it into several queries';

/** The classes and messages of V8, SpiderMonkey and JavaScriptCore. */
const CEILINGS =
  /^(Range|Internal|Syntax)Error (Maximum call stack size|too much recursion|Invalid (string|array|typed array) length|Array buffer allocation failed|(Map|Set) maximum size exceeded|Too many (arguments|variables))/;

let stepsLeft: number = Number.POSITIVE_INFINITY;

/** Counts work against the allowance of the enclosing `withinLimits`. */
export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0) fail('LIMIT_EXCEEDED', 'The query is too complex to compile', SPLIT);
}

/** Turns the engine's own ceilings, such as the depth of its stack, into LIMIT_EXCEEDED. Other errors stay as they are. */
export function asLimitError(error: unknown): unknown {
  // An error from a row's getter or iterator is unlikely to match the engine's in both class and message.
  const isCeiling =
    error instanceof Error && !isFromCaller(error) && CEILINGS.test(`${error.constructor.name} ${error.message}`);
  if (!isCeiling) return error;
  const details = { hint: SPLIT, cause: error };
  return new QueryError(
    'LIMIT_EXCEEDED',
    `The query is too large for the JavaScript engine: ${error.message}`,
    details,
  );
}

export function withinLimits<Result>(work: () => Result): Result {
  // A row's getter may run a query of its own.
  const outer = stepsLeft;
  stepsLeft = MAX_STEPS;
  try {
    return work();
  } catch (error) {
    throw asLimitError(error);
  } finally {
    stepsLeft = outer;
  }
}
