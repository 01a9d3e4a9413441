import { bind } from './bind/index.js';
import type { Catalog } from './catalog/index.js';
import { withinLimits } from './errors/engine-limits.js';
import { optimize } from './optimize/index.js';
import { hasRecursion, inlineShared } from './optimize/rules/inline-shared.js';
import type { Statement } from './parse/syntax.js';
import { literal } from './plan/expression.js';
import type { Plan, Query } from './plan/plan.js';
import { printQuery } from './plan/print.js';
import { QueryError } from './runtime/query-error.js';
import type { Settings } from './settings.js';

export interface Translation {
  readonly bound: Query;
  readonly optimized: Query;
}

/** A query that does not bind may do so with what the catalog's fallback knows. */
export function bindWithFallback(statement: Statement, catalog: Catalog, settings: Settings): Query {
  try {
    return bind(statement, catalog, settings);
  } catch (error) {
    const isInQuery = error instanceof QueryError && error.line !== undefined && error.code !== 'LIMIT_EXCEEDED';
    const fallback = isInQuery && catalog.fallback?.();
    if (!fallback) throw error;
    return withinLimits(() => bindWithFallback(statement, fallback, settings));
  }
}

/** The limit goes straight above a sort, which then keeps only so many rows. */
function limited(plan: Plan, count: number): Plan {
  return plan.kind === 'project'
    ? { ...plan, input: limited(plan.input, count) }
    : { kind: 'limit', input: plan, count: literal(count) };
}

/** Syntax tree → plan → optimized plan. */
export function translate(statement: Statement, catalog: Catalog, settings: Settings): Translation {
  return withinLimits(() => {
    const whole = bindWithFallback(statement, catalog, settings);
    const bound = settings.limit === undefined ? whole : { ...whole, root: limited(whole.root, settings.limit) };
    if (settings.optimize) return { bound, optimized: optimize(bound) };
    // A LIMIT can end an endless recursion only if the two are in one plan.
    const plain = [...bound.shared.values()].some(({ plan }) => hasRecursion(plan)) ? inlineShared(bound) : bound;
    return { bound: plain, optimized: plain };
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
