import { callables, type FunctionId, type RuntimeName } from '../src/functions/callables.js';
import * as runtime from '../src/runtime/index.js';

/** The name under which `rowjit/runtime` exports what the code calls. Only precompiled modules need this. */
export function exportNameOf(name: RuntimeName): string {
  const exported = Object.entries(runtime).find(([key, value]) =>
    name.endsWith('$') ? value === callables[name as FunctionId] : key === name,
  );
  return exported?.[0] ?? name;
}
