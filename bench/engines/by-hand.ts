import type { Call, Prepare, Tables } from '../types.js';

export function loadLoops(tables: Tables): Prepare {
  return ({ name, loops }) => {
    if (!loops) throw new Error(`${name} has no plain loops`);
    return (params) => loops(tables, params);
  };
}

export function loadKept(tables: Tables): Prepare {
  return ({ name, kept }) => {
    if (!kept) throw new Error(`${name} has no code that keeps its Maps`);
    return kept(tables) as Call;
  };
}
