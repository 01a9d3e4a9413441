/** Makes generated code callable: through `new Function`, or as closures. */
import { asClosure } from '../../codegen/closures/index.js';
import type { Generated } from '../../codegen/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import { callables } from '../functions/callables.js';
import { tryFunction } from '../runtime/eval.js';
import type { Trace } from '../runtime/trace.js';

export type Runner = (
  tables: readonly unknown[],
  parameters: unknown,
  functions: unknown,
  trace?: Trace,
  profile?: object,
) => unknown[];

export function instantiate({ tree, print }: Generated, mayCompile: boolean = true): Runner {
  return withinLimits(
    () => ((mayCompile && tryFunction(['runtime'], print)?.(callables)) || asClosure(tree, callables)) as Runner,
  );
}

/** Closures are ready sooner, so they answer the first calls of a query that has little to do. */
const CALLS_BEFORE_COMPILING = 2;

export function instantiateLater(generated: Generated): Runner {
  let pending: Generated | undefined = generated;
  let run = instantiate(generated, false);
  let calls = 0;
  return (tables, parameters, functions, trace) => {
    if (pending && calls++ === CALLS_BEFORE_COMPILING) [run, pending] = [instantiate(pending), undefined];
    return run(tables, parameters, functions, trace);
  };
}
