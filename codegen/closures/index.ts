/** Runs the generated syntax tree without `new Function`. */
import type * as tree from 'estree';
import { GLOBALS } from '../keywords.js';
import { Scope } from './scope.js';
import { functionFor } from './statements.js';

type Callable = (...values: unknown[]) => unknown;

export function asClosure(query: tree.FunctionDeclaration, runtime: Readonly<Record<string, unknown>>): Callable {
  const scope = new Scope((name) => (Object.hasOwn(runtime, name) ? runtime[name] : GLOBALS.get(name)));
  const make = functionFor(query, scope);
  return (...values) => (make(scope.frame.slice()) as Callable)(...values);
}
