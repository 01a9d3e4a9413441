/** Follows an expression back to the sample, through projections, groups, unions and WITH queries. */
import type { ScalarFunction } from '../functions/declaration.js';
import { fold } from '../optimize/fold.js';
import { columnsIn, hasSubquery, remembered } from '../plan/dependencies.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import type { AggregateCall, Plan, Query } from '../plan/plan.js';
import { isObject } from '../runtime/input/columns.js';
import { isNull } from '../runtime/values.js';

type Values = readonly unknown[];

const MOST_VALUES = 256;
const NONE: Values = [];
const CHEAP_TEXT_FUNCTIONS =
  /^(SUBSTR|[LR]?TRIM$|LEFT$|RIGHT$|MID$|SPLIT_PART$|(LOWER|UPPER|[LU]CASE|(DAY|MONTH)NAME)$)/;

/** Reads no getter: the query may never reach this object, and a getter may load data or throw. */
function storedProperty(owner: unknown, name: string | number): unknown {
  return isObject(owner) ? Object.getOwnPropertyDescriptor(owner, name)?.value : undefined;
}

function withoutNulls(values: Values): Values {
  return values.filter((value) => !isNull(value));
}

function elementsOf(values: Values): Values {
  return withoutNulls(values.flatMap((value) => (Array.isArray(value) ? value.slice(0, MOST_VALUES) : [value])));
}

function asTexts(values: Values): Values {
  return values.some(isObject) ? NONE : values.map(String);
}

/** The operands of a CASE without its conditions. */
export function resultsOfCase(operands: readonly Expression[]): Expression[] {
  return operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1);
}

export class SampledValues {
  readonly #query: Query;
  readonly #parameters: unknown;
  /** For a column that no scan reads, the expressions whose values it carries on. */
  readonly #sources: Map<Column, readonly Expression[]> = new Map();
  /** For a column of UNNEST, its list. */
  readonly #lists: Map<Column, Expression> = new Map();
  readonly #calls: Map<Column, AggregateCall> = new Map();
  readonly #letColumns: Set<Column> = new Set();

  constructor(query: Query, parameters: unknown) {
    this.#query = query;
    this.#parameters = parameters;
  }

  /** Notes where the node's columns come from. Every node must be noted before values are asked for. */
  note(plan: Plan): void {
    const sources = this.#sources;
    if (plan.kind === 'project' || plan.kind === 'aggregate') {
      for (const { column, expression } of plan.kind === 'project' ? plan.definitions : plan.keys)
        sources.set(column, [expression]);
    }
    if (plan.kind === 'aggregate' || plan.kind === 'window') {
      for (const call of plan.calls) {
        const { column, callee, operands } = call;
        this.#calls.set(column, call);
        if (callee.returns === 'first' && callee.parameters[0] === 'any') sources.set(column, [operands[0]]);
      }
    } else if (plan.kind === 'unnest') {
      this.#lists.set(plan.columns[0], plan.list);
    } else if (plan.kind === 'setOperation' || plan.kind === 'recursion') {
      for (const [at, column] of plan.columns.entries())
        sources.set(
          column,
          plan.arms.map((arm) => reference(arm.columns[at])),
        );
    } else if (plan.kind === 'sharedScan') {
      const shared = this.#query.shared.get(plan.source);
      for (const [at, column] of plan.columns.entries())
        if (shared) sources.set(column, [reference(shared.columns[plan.positions[at]])]);
    }
  }

  noteLet(column: Column, value: Expression): void {
    this.#sources.set(column, [value]);
    this.#letColumns.add(column);
  }

  sourcesOf(column: Column): readonly Expression[] {
    return this.#sources.get(column) ?? [];
  }

  /** The aggregate or window function that computes the column. */
  callOf(column: Column): AggregateCall | undefined {
    return this.#calls.get(column);
  }

  /** The expression behind a column that the binder made, for BETWEEN or for a sort key, and the query does not name. */
  written(expression: Expression): Expression {
    const isMade = expression.kind === 'column' && (!expression.span || this.#letColumns.has(expression.column));
    const [source] = (isMade && this.#sources.get(expression.column)) || [];
    return source ? this.written(source) : expression;
  }

  readonly #ofColumn: (column: Column) => Values = remembered((column: Column): Values => {
    const { source } = column;
    if (source?.column) return withoutNulls(source.table.sample.values(source.column.name));
    const list = this.#lists.get(column);
    return list
      ? elementsOf(this.of(list).filter(Array.isArray)).slice(0, MOST_VALUES)
      : this.#ofAny(this.#sources.get(column) ?? []);
  });

  /** The values of something that is one of several expressions. One unknown part makes the whole unknown. */
  #ofAny(choices: readonly Expression[]): Values {
    const parts = choices.filter((choice) => choice.kind !== 'literal' || choice.value !== null).map(this.of);
    if (parts.some((part) => part.length === 0)) return NONE;
    return parts.flatMap((part) => part.slice(0, Math.ceil(MOST_VALUES / parts.length)));
  }

  /** The values of a function that only hands on its arguments or their parts. Undefined for any other. */
  #ofCall({ name, returns }: ScalarFunction, [first, second, ...rest]: readonly Expression[]): Values | undefined {
    if (name === 'NULLIF') return this.of(first).filter((value) => second.kind !== 'literal' || value !== second.value);
    if (name === 'JSON_UNQUOTE') return asTexts(this.of(first));
    if (name === 'JSON_ENTRIES' && !second) {
      const lists = this.of(first).filter(Array.isArray);
      return lists.map((list) => list.slice(0, MOST_VALUES).map((value, key) => ({ key, value })));
    }
    if (name === 'GENERATE_SERIES') {
      // The start and the step show whether it counts in integers.
      const numbers = this.#ofAny([second, ...rest.slice(1)]);
      return numbers.every(Number.isInteger) ? [numbers] : NONE;
    }
    if (!/^(->>?|JSON_EXTRACT)$/.test(name) || second.kind !== 'literal' || rest.length) return undefined;
    const names = `${second.value}`.replace(/^\$\./, '').split('.');
    const members = withoutNulls(this.of(first).map((owner) => names.reduce(storedProperty, owner)));
    return returns === 'string' ? asTexts(members) : members;
  }

  readonly of: (expression: Expression) => Values = remembered((expression: Expression): Values => {
    const { operands } = expression;
    if (expression.kind === 'column') return this.#ofColumn(expression.column);
    if (expression.kind === 'parameter') return withoutNulls([storedProperty(this.#parameters, expression.key)]);
    if (expression.kind === 'property')
      return withoutNulls(this.of(operands[0]).map((owner) => storedProperty(owner, expression.name)));
    const passedOn = expression.kind === 'call' && this.#ofCall(expression.callee, operands);
    if (passedOn) return passedOn;
    if (expression.kind === 'case') return this.#ofAny(resultsOfCase(operands));
    if (expression.kind === 'let') return this.of(operands[1]);
    if (expression.kind === 'coalesce') return this.#ofAny(operands);
    if (expression.kind === 'subquery')
      return expression.test === 'scalar' ? this.#ofColumn(expression.columns[0]) : NONE;
    if (hasSubquery(expression) || columnsIn([expression]).size > 0) return NONE;
    const folded = fold(expression);
    return folded.kind === 'literal' ? withoutNulls([folded.value]) : NONE;
  });

  /** Only functions that are quick and hardly grow their text are run, as the query may never pass them these values. */
  readonly textsOf = (expression: Expression): Values => {
    const [source, ...others] = expression.kind === 'column' ? this.sourcesOf(expression.column) : [];
    if (source && others.length === 0) return this.textsOf(source);
    if (expression.kind !== 'call' || !CHEAP_TEXT_FUNCTIONS.test(expression.callee.name))
      return elementsOf(this.of(expression));
    const [text, ...rest] = expression.operands;
    const apply = (value: unknown): Expression =>
      fold({ ...expression, operands: [literal(typeof value === 'string' ? value : null), ...rest] });
    return this.textsOf(text)
      .map(apply)
      .flatMap((result) => (result.kind === 'literal' ? [result.value] : []));
  };

  /** The values of the items of an IN list, where a parameter may hold many. */
  ofItems(items: readonly Expression[]): Values {
    return elementsOf(items.slice(0, MOST_VALUES).flatMap(this.of)).slice(0, MOST_VALUES);
  }
}
