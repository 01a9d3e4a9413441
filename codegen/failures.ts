/**
 * Failures that wait with their row (see `optimize/rules/defer-failures.ts`). They pass through filters, projections, sorts,
 * unions and inner joins, and are raised where the row would have an effect.
 */
import type { Block } from './block.js';
import * as js from './builders.js';
import { TRACE } from './trace.js';

/** Code for each of a row's failures: a `Failure`, or `undefined` where all went well. */
export type Failures = readonly js.Node[];

/** Writes the code for one row that may have failed. */
export type ConsumeDeferring = (row: Block, failures: Failures) => void;

export const ERROR: js.Name = js.name('error');

export function firstFailure(failures: Failures): js.Node {
  return failures.length ? js.chain('??', failures) : js.name('undefined');
}

export function raiseFailures(row: Block, failures: Failures): void {
  for (const code of failures) {
    const failure = code.type === 'LogicalExpression' ? row.declare('failure', code) : code;
    row.when(failure, (failed) => failed.run(js.method(failure, 'raise')));
  }
}

/** A variable with the value that `write` gives. If that throws, it keeps `fallback`, and `failure` gets the error. */
export function attempt(
  block: Block,
  hint: string,
  fallback: js.Node | undefined,
  write: (body: Block) => js.Node,
  failure?: js.Name | 'asValue',
): js.Name {
  const body = block.branch();
  const value = write(body);
  const result = block.declare(hint, fallback, 'let');
  body.run(js.assign(result, value));
  const error = block.context.sites ? js.method(TRACE, 'note', ERROR) : ERROR;
  const target = failure === 'asValue' ? result : failure;
  const keep = target && js.statement(js.assign(target, js.construct(block.context.runtime('Failure'), error)));
  block.add(keep ? js.tryCatch(body.statements, ERROR, [keep]) : js.tryCatch(body.statements, null, []));
  return result;
}

/** Consumes the row if the test holds, and also if it throws: the error then waits with the row. */
export function whenPasses(
  row: Block,
  failures: Failures,
  test: (body: Block) => js.Node,
  consume: ConsumeDeferring,
): void {
  const failure = row.declare('failure', undefined, 'let');
  row.when(attempt(row, 'passes', js.TRUE, test, failure), (passed) => consume(passed, [...failures, failure]));
}
