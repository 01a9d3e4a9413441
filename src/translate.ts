import { bind } from './bind/index.js';
import type { Catalog } from './catalog/index.js';
import { withinLimits } from './errors/engine-limits.js';
import { optimize } from './optimize/index.js';
import type { Statement } from './parse/syntax.js';
import type { Query } from './plan/plan.js';
import { printQuery } from './plan/print.js';
import type { Settings } from './settings.js';

export interface Translation {
  readonly bound: Query;
  readonly optimized: Query;
}

/** Syntax tree → plan → optimized plan. */
export function translate(statement: Statement, catalog: Catalog, settings: Settings): Translation {
  return withinLimits(() => {
    const bound = bind(statement, catalog, settings);
    return { bound, optimized: settings.optimize ? optimize(bound) : bound };
  });
}

/** The plan before and after optimizing. */
export function describePlans({ bound, optimized }: Translation): string {
  return withinLimits(() =>
    bound === optimized
      ? printQuery(bound)
      : `-- As written\n${printQuery(bound)}\n\n-- Optimized\n${printQuery(optimized)}`,
  );
}
