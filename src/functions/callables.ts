/**
 * What generated code can call. A declaration holds its function itself, and not the name of its export: in a bundle,
 * those names and the table from them to the functions would take 3 kB gzipped.
 */
import type * as forPrecompiled from '../runtime/for-precompiled.js';
import * as intrinsics from '../runtime/intrinsics.js';

export type Implementation = (...values: never[]) => unknown;

/** How code calls a SQL function, such as `DATE_TRUNC$`. No other identifier in it ends with `$`. */
export type FunctionId = `${string}$`;

/** Code that is compiled at run time has no `forPrecompiled`. */
export type RuntimeName = keyof typeof intrinsics | keyof typeof forPrecompiled | FunctionId;

const implementations: Record<FunctionId, Implementation> = { ...(intrinsics as object) };
const ids = new Map<Implementation, FunctionId>();

/** Complete once the declarations have loaded. */
export const callables = implementations as Readonly<typeof implementations> & typeof intrinsics;

/** Names the function after the first declaration that has it. */
export function register(implementation: Implementation, sqlName: string): FunctionId {
  const base = sqlName.match(/\w+/g)?.join('_') ?? 'OPERATOR';
  let id = ids.get(implementation) ?? (`${base}$` as const);
  for (let count = 2; (implementations[id] ?? implementation) !== implementation; count++) id = `${base}${count}$`;
  implementations[id] = implementation;
  ids.set(implementation, id);
  return id;
}
