/**
 * UNNEST and GENERATE_SERIES in the select list. As in PostgreSQL they multiply the rows as late as they can, and
 * several run side by side, the shorter ones padded with NULLs.
 */

import { operators } from '../functions/operators.js';
import { ZIP } from '../functions/table.js';
import type { Span } from '../parse/syntax.js';
import { columnsIn, readsAny } from '../plan/dependencies.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { type Definition, type Plan, project } from '../plan/plan.js';
import { columnsOf } from '../plan/traverse.js';
import { TYPES } from '../types/type.js';
import { columnFor } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { computedColumns, type Requests } from './environment.js';
import { crossJoin } from './join.js';
import type { Stage } from './stage.js';

/** `column` is each element of the list that `expression` gives. */
interface Expansion extends Definition {
  readonly span: Span;
}

/** Makes the list depend on an input column, so that the optimizer keeps the input as the outer loop and in order. */
function expand(input: Plan, list: Expression, element: Column): Plan {
  const operand = list.kind === 'call' ? list.operands[0] : undefined;
  const expression = operand ?? list;
  const column = columnFor('list', expression);
  const read = operand ? { ...list, operands: [reference(column), ...list.operands.slice(1)] } : reference(column);
  return crossJoin(project(input, [{ column, expression }]), { kind: 'unnest', list: read, columns: [element] });
}

function expandTogether(input: Plan, lists: readonly Definition[]): Plan {
  if (lists.length === 1) return expand(input, lists[0].expression, lists[0].column);
  const tuple: Column = { name: 'tuple', type: TYPES.any };
  const zipped: Expression = { kind: 'call', callee: ZIP, operands: lists.map(({ expression }) => expression) };
  const definitions = lists.map(({ column }, at): Definition => {
    const operands = [reference(tuple), literal(at + 1)];
    return { column, expression: { kind: 'call', callee: operators.subscript, operands } };
  });
  return project(expand(input, zipped, tuple), definitions);
}

export class Expansions {
  #pending: Expansion[] = [];

  constructor(
    readonly binder: Binder,
    readonly requests: Requests,
  ) {}

  /** An element of the list. The same list written twice is expanded once. */
  request(list: Expression, column: Column, span: Span): Expression {
    const same = this.#pending.find(({ expression }) => fingerprint(expression) === fingerprint(list));
    if (!same) this.#pending.push({ column, expression: list, span });
    return reference(same?.column ?? column);
  }

  /** Expands the lists whose elements the next clause reads. */
  addFor(stage: Stage, readers: readonly Expression[]): Stage {
    if (this.#pending.length === 0) return stage;
    const read = columnsIn(readers);
    return this.#add(
      stage,
      this.#pending.filter(({ column }) => read.has(column)),
    );
  }

  addRest(stage: Stage): Stage {
    return this.#add(stage, this.#pending);
  }

  #add(before: Stage, wanted: readonly Expansion[]): Stage {
    if (wanted.length === 0) return before;
    // One list may be made from the elements of another.
    const { plan, rewrite } = this.addFor(
      before,
      wanted.map(({ expression }) => expression),
    );
    const due = wanted.filter((expansion) => this.#pending.includes(expansion));
    this.#pending = this.#pending.filter((expansion) => !due.includes(expansion));
    const later = computedColumns(this.requests);
    for (const column of columnsOf(plan)) later.delete(column);
    const early = due.find(({ expression }) => readsAny(expression, later));
    if (early) {
      this.binder.invalid(
        early.span,
        'These rows are used before their list is computed',
        'expand the list in a subquery',
      );
    }
    const lists = due.map(({ column, expression }) => ({ column, expression: rewrite(expression) }));
    return { plan: expandTogether(plan, lists), rewrite };
  }
}
