import { type Column, compare, type Expression } from '../../plan/expression.js';
import { notNullWhenAll } from '../../plan/null-rejection.js';
import type {
  Aggregate,
  AggregateCall,
  Definition,
  Join,
  Plan,
  PlanOf,
  Query,
  Relation,
  SharedName,
  SortKey,
  WindowCall,
} from '../../plan/plan.js';
import type { Table } from '../../plan/table.js';
import { typingInRow, typingOfColumn } from './column-typing.js';
import { conditionTyping, narrowed, type Scope, signatureTyping, typingOf } from './expression-typing.js';
import { elementTyping } from './nested.js';
import { ParameterTypes } from './parameters.js';
import { printTyping } from './print-typing.js';
import { isKnown } from './tables.js';
import { objectOf, recordOf, type Typing, typing, UNKNOWN, union, withNullable } from './typing.js';

function rowTyping(table: Table): Typing {
  if (!isKnown(table)) return recordOf(UNKNOWN);
  return objectOf(table.allColumns().map((column) => [column.name, typingInRow(column)]));
}

/**
 * Works out the typing of each column and parameter of a bound query. A column's typing changes on the way up the plan
 * (an outer join adds NULL, a filter may remove it), so after the walk it is the one that the result has.
 */
export class Inference implements Scope {
  readonly parameters = new ParameterTypes();
  /** The columns that the query reads. */
  readonly used = new Set<Column>();
  private readonly typings = new Map<Column, Typing>();
  private readonly relations = new Map<SharedName, readonly Typing[]>();

  constructor(query: Query) {
    // The first walk finds what the parameters meet, and the second what follows from their types.
    for (let walk = 0; walk < 2; walk++) {
      for (const [name, relation] of query.shared) this.relations.set(name, this.relation(relation));
      this.visit(query.root);
    }
    for (const { column } of query.output) this.read(column);
  }

  readonly read = (column: Column): Typing => {
    this.used.add(column);
    return this.typings.get(column) ?? UNKNOWN;
  };

  readonly define = (column: Column, typing: Typing): void => {
    this.typings.set(column, typing);
  };

  /** Returns the columns that the plan yields. */
  readonly visit = (plan: Plan): readonly Column[] => {
    switch (plan.kind) {
      case 'scan':
        return this.defineAll(plan.columns, (at) => {
          const { column } = plan.columns[at].source ?? {};
          return column ? typingOfColumn(column) : rowTyping(plan.table);
        });
      case 'sharedScan':
      case 'workingScan':
        return this.defineAll(plan.columns, (at) => this.relations.get(plan.source)?.[plan.positions[at]] ?? UNKNOWN);
      case 'values':
        return this.defineAll(plan.columns, (at) => union(plan.rows.map((row) => typingOf(row[at], this))));
      case 'unnest': {
        const element = elementTyping(typingOf(plan.list, this));
        return this.defineAll(plan.columns, (at) => (at === 0 ? element : typing('number')));
      }
      case 'join':
        return this.join(plan);
      case 'aggregate':
        return this.aggregate(plan);
      case 'setOperation':
        return this.setOperation(plan);
      case 'recursion':
        return this.recursion(plan);
      default:
        return this.overInput(plan, this.visit(plan.input));
    }
  };

  private overInput(
    plan: PlanOf<'filter' | 'project' | 'distinct' | 'sort' | 'limit' | 'top' | 'window'>,
    columns: readonly Column[],
  ): readonly Column[] {
    if ('orderBy' in plan) this.sortKeys(plan.orderBy);
    if ('partitionBy' in plan) for (const expression of plan.partitionBy) typingOf(expression, this);
    switch (plan.kind) {
      case 'filter':
        this.conditions(plan.conditions, columns);
        return columns;
      case 'project':
        return columns.concat(this.definitions(plan.definitions));
      case 'distinct':
        plan.columns.forEach(this.read);
        return columns;
      case 'limit':
        this.counts([plan.count, plan.offset]);
        return columns;
      case 'window':
        return columns.concat(plan.calls.map((call) => this.windowCall(call)));
      case 'sort':
      case 'top':
        return columns;
    }
  }

  private defineAll(columns: readonly Column[], typingAt: (position: number) => Typing): readonly Column[] {
    for (const [at, column] of columns.entries()) this.define(column, typingAt(at));
    return columns;
  }

  private definitions(definitions: readonly Definition[]): readonly Column[] {
    const columns = definitions.map(({ column }) => column);
    return this.defineAll(columns, (at) => typingOf(definitions[at].expression, this));
  }

  private setNullable(columns: readonly Column[], nullable: boolean): void {
    this.defineAll(columns, (at) => withNullable(this.typings.get(columns[at]) ?? UNKNOWN, nullable));
  }

  private relation({ plan, columns }: Relation): Typing[] {
    this.visit(plan);
    return columns.map(this.read);
  }

  private sortKeys(keys: readonly SortKey[]): void {
    for (const { expression } of keys) typingOf(expression, this);
  }

  private counts(counts: readonly (Expression | undefined)[]): void {
    for (const count of counts) {
      if (!count) continue;
      this.parameters.meets(count, typing('number'));
      typingOf(count, this);
    }
  }

  /** Conditions say something of the `filtered` columns only: one of an outer query or a preserved side keeps its NULLs. */
  private conditions(conditions: readonly Expression[], filtered: readonly Column[]): void {
    for (const condition of conditions) conditionTyping(condition, this);
    const notNull = new Set(notNullWhenAll(conditions));
    this.setNullable(
      filtered.filter((column) => notNull.has(column)),
      false,
    );
  }

  private join(plan: Join): readonly Column[] {
    const left = this.visit(plan.left);
    const right = this.visit(plan.right);
    const both = left.concat(right);
    const conditions = plan.conditions.concat(plan.keys.map((key) => compare('=', key.left, key.right)));
    this.conditions(conditions, plan.type === 'inner' ? both : []);
    if (plan.type === 'left' || plan.type === 'full') this.setNullable(plan.type === 'left' ? right : both, true);
    return both;
  }

  private call(call: AggregateCall, mayHaveNoRows: boolean): Column {
    const { column, callee, operands, orderBy, filter } = call;
    this.sortKeys(orderBy);
    if (filter) conditionTyping(filter, this);
    const result = signatureTyping(callee, operands, narrowed(this, notNullWhenAll(filter ? [filter] : [])));
    const skipsAll = callee.skipsNulls === true && typingOf(operands[0], this).nullable;
    const ofNothing = (mayHaveNoRows || filter !== undefined || skipsAll) && callee.nulls !== 'never';
    this.define(column, withNullable(result, result.nullable || ofNothing));
    return column;
  }

  private windowCall(call: WindowCall): Column {
    const { from, to } = call.frame;
    this.counts([from.offset, to.offset]);
    return this.call(call, from.side === 'following' || to.side === 'preceding');
  }

  private aggregate({ input, keys, sets, calls, groupings }: Aggregate): readonly Column[] {
    this.visit(input);
    const columns = this.definitions(keys);
    const overAll = sets.some((set) => set.length === 0);
    const results = calls.map((call) => this.call(call, overAll));
    this.setNullable(
      columns.filter((_, at) => !sets.every((set) => set.includes(at))),
      true,
    );
    return columns.concat(
      results,
      this.defineAll(
        groupings.map(({ column }) => column),
        () => typing('number'),
      ),
    );
  }

  private setOperation({ operator, arms, columns }: PlanOf<'setOperation'>): readonly Column[] {
    const typings = arms.map((arm) => this.relation(arm));
    return this.defineAll(columns, (at) => {
      const each = typings.map((arm) => arm[at]);
      if (operator === 'union') return union(each);
      return operator === 'except'
        ? each[0]
        : withNullable(
            each[0],
            each.every(({ nullable }) => nullable),
          );
    });
  }

  /** Typings only widen from round to round, and their size is bounded, so this ends. */
  private recursion({ source, arms, columns }: PlanOf<'recursion'>): readonly Column[] {
    const print = (typings: readonly Typing[]): string => typings.map((each) => printTyping(each)).join();
    let known: readonly Typing[];
    let next = this.relation(arms[0]);
    do {
      known = next;
      this.relations.set(source, known);
      next = this.relation(arms[1]).map((typing, at) => union([known[at], typing]));
    } while (print(next) !== print(known));
    return this.defineAll(columns, (at) => known[at]);
  }
}
