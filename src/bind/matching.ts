/**
 * Finds an expression that the query has written twice, as in the select list and in GROUP BY. Fingerprints do that
 * for most. They fail where each occurrence binds to a new object: a subquery, RANDOM(), or a `?`.
 */
import { spend } from '../errors/engine-limits.js';
import { declareScalar } from '../functions/declare-scalar.js';
import { readsAny, remembered } from '../plan/dependencies.js';
import { type Column, connect, type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { Definition, SharedName } from '../plan/plan.js';
import { contains, substitute } from '../plan/traverse.js';
import { isSameParameter } from '../runtime/index.js';
import type { Binder } from './binder.js';
import type { Requests } from './environment.js';

export type Rewrite = (expression: Expression) => Expression;

type Node = Readonly<Record<string, unknown>>;

/** Two `?` that stand in the same place, and so must be given the same value. */
type ParameterPair = readonly [Expression, Expression];

const SAME_PARAMETER = declareScalar('SAME_PARAMETER', isSameParameter, ['any', 'any', 'boolean'], 'boolean', {
  nulls: 'never',
});

/** Properties that say where or how a node was written, not what it computes. */
const IGNORED: ReadonlySet<string> = new Set(['span', 'alias', 'reading', 'distinctBy']);

/** The aggregate, GROUPING or window function that gives the column. */
function requestFor(column: Column, requests?: Requests): Node | undefined {
  if (!requests || column.source) return undefined;
  const { aggregates, groupings, windows } = requests;
  const gives = (call: { readonly column: Column }): boolean => call.column === column;
  const window = windows.find(({ call }) => gives(call));
  const call = window && { ...window.call, window: [window.partitionBy, window.orderBy] };
  return (call ?? aggregates.find(gives) ?? groupings.find(gives)) as Node | undefined;
}

/** Compares two bound trees, in which the columns and WITH queries that each defines may differ in identity. */
class Comparison {
  readonly parameters: ParameterPair[] = [];
  readonly #pairs: Map<object, object> = new Map();
  #outside?: Set<Column>;

  constructor(
    readonly roots: readonly Expression[],
    readonly binder: Binder,
    readonly requests?: Requests,
  ) {}

  /** `key` names the property that holds the two values in their parent nodes. */
  same(one: unknown, other: unknown, key: string): boolean {
    spend(1);
    if (one === other) return true;
    if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
    if (Array.isArray(one) && Array.isArray(other)) {
      return one.length === other.length && one.every((item, at) => this.same(item, other[at], key));
    }
    switch (key) {
      case 'column':
      case 'columns':
        return this.#sameColumn(one as Column, other as Column);
      case 'source': {
        const { shared } = this.binder;
        const isPaired = this.#pairs.get(one) === other;
        return (
          isPaired ||
          (this.#pair(one, other) && this.same(shared.get(one as SharedName), shared.get(other as SharedName), ''))
        );
      }
      case 'table':
        return false;
      case 'value':
        return one.valueOf() === other.valueOf();
      default:
        return this.#sameNode(one as Node, other as Node);
    }
  }

  #sameNode(one: Node, other: Node, skipped?: string): boolean {
    if (one.kind !== other.kind) return false;
    if (one.kind === 'parameter' && one.key !== other.key && typeof one.key === 'number') {
      return this.parameters.push([one as Expression, other as Expression]) > 0;
    }
    const isSame = (key: string): boolean =>
      key === skipped ||
      IGNORED.has(key) ||
      (key === 'type' && 'operands' in one) ||
      this.same(one[key], other[key], key);
    return Object.keys({ ...one, ...other }).every(isSame);
  }

  #pair(one: object, other: object): boolean {
    if (this.#pairs.has(one) || this.#pairs.has(other)) return this.#pairs.get(one) === other;
    this.#pairs.set(one, other).set(other, one);
    return true;
  }

  #sameColumn(one: Column, other: Column): boolean {
    this.#outside ??= this.binder.unknownColumns.allColumnsIn(this.roots);
    if (one.source?.column?.name !== other.source?.column?.name) return false;
    if (!this.#outside.has(one) && !this.#outside.has(other)) return this.#pair(one, other);
    const [call, otherCall] =
      one.name === other.name ? [requestFor(one, this.requests), requestFor(other, this.requests)] : [];
    if (!call || !otherCall) return false;
    const parts = [call, otherCall].flatMap((node) => findExpressions(node));
    for (const column of this.binder.unknownColumns.allColumnsIn(parts)) this.#outside.add(column);
    return this.#sameNode(call, otherCall, 'column');
  }
}

/** The outermost expressions in a call. */
function findExpressions(part: unknown): Expression[] {
  if (typeof part !== 'object' || part === null) return [];
  if ('kind' in part && 'operands' in part) return [part as Expression];
  return Object.entries(part).flatMap(([key, child]) =>
    key === 'column' || key === 'callee' || IGNORED.has(key) ? [] : findExpressions(child),
  );
}

/** Whether two occurrences of the same text may have different fingerprints, for a reason other than `?`. */
export function needsMatching(expression: Expression, requests?: Requests): boolean {
  return contains(expression, (part) => {
    if (part.kind !== 'column')
      return part.kind === 'subquery' || (part.kind === 'call' && part.callee.changes === 'call');
    const request = requestFor(part.column, requests);
    // Each GROUPING is a request of its own.
    return !!request && (!request.callee || findExpressions(request).some((inner) => needsMatching(inner, requests)));
  });
}

/** Undefined if the expressions differ. Otherwise the pairs of parameters that must be equal for them to match. */
export function matchExpressions(
  one: Expression,
  other: Expression,
  binder: Binder,
  requests?: Requests,
): readonly ParameterPair[] | undefined {
  if (one.kind !== other.kind) return undefined;
  const comparison = new Comparison([one, other], binder, requests);
  return comparison.same(one, other, '') ? comparison.parameters : undefined;
}

/** Replaces each of the definitions' expressions with its column. */
export function reuse(definitions: readonly Definition[]): Rewrite {
  // A constant is the definition only where an alias or a position names it, not wherever its value is written.
  const keyOf = (part: Expression): unknown => (part.kind === 'literal' ? part : fingerprint(part));
  const columns = new Map(definitions.map(({ column, expression }) => [keyOf(expression), reference(column)]));
  // A subquery is known by its plan, so one that an alias repeats must be rewritten only once.
  const rewriteOnce = remembered((subquery: Expression) =>
    substitute(subquery, (part) => (part === subquery ? undefined : replace(part))),
  );
  const replace = (part: Expression): Expression | undefined =>
    columns.get(keyOf(part)) ?? (part.kind === 'subquery' ? rewriteOnce(part) : undefined);
  return (expression: Expression): Expression => substitute(expression, replace);
}

interface Candidate {
  readonly column: Column;
  readonly parameters: readonly ParameterPair[];
}

/** The first candidate whose `?` are given the same values as the expression's. The call fails if there is none. */
function chooseByParameters(candidates: readonly Candidate[]): Expression {
  const certain = candidates.find(({ parameters }) => parameters.length === 0);
  if (certain) return reference(certain.column);
  const operands = candidates.flatMap(({ column, parameters }, at) => {
    const isLast = literal(at === candidates.length - 1);
    const tests = parameters.map(
      (pair): Expression => ({ kind: 'call', callee: SAME_PARAMETER, operands: [...pair, isLast] }),
    );
    return [connect('and', tests), reference(column)];
  });
  return { kind: 'case', operands: [...operands, operands[operands.length - 1]] };
}

/** As `reuse`, above an operator that drops the `lost` columns. A part that reads one is also matched by its structure. */
export function reuseAbove(
  definitions: readonly Definition[],
  lost: ReadonlySet<Column>,
  binder: Binder,
  requests: Requests,
): Rewrite {
  const exact = reuse(definitions);
  const needsLost = (expression: Expression): boolean => readsAny(exact(expression), lost);
  const replace = (part: Expression): Expression | undefined => {
    const candidates = definitions.flatMap(({ column, expression }) => {
      const parameters = matchExpressions(part, expression, binder, requests);
      return parameters ? [{ column, parameters }] : [];
    });
    return candidates.length && needsLost(part) ? chooseByParameters(candidates) : undefined;
  };
  return (expression: Expression): Expression => {
    const rewritten = exact(expression);
    return readsAny(rewritten, lost) ? exact(substitute(expression, replace)) : rewritten;
  };
}
