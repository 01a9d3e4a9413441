/** Decides between a built-in function and the export of that name in the module of the `functions` option. */
import type { FunctionModule } from '../settings.js';

/** Gives the names that a module exports, or `undefined` if it cannot tell. */
export type ExportsReader = (specifier: string) => readonly (string | undefined)[] | undefined;

export function functionModule(exported: ReturnType<ExportsReader>): FunctionModule {
  return (name: string): ReturnType<FunctionModule> => exported?.includes(name) ?? 'maybe';
}
