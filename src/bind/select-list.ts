import type * as syntax from '../parse/syntax.js';
import { readsAny } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { QueryError } from '../runtime/query-error.js';
import type { Binder } from './binder.js';
import { type Aliases, computedColumns, type Environment, type Requests } from './environment.js';
import { bindExpression } from './expression.js';
import { closeFields, type Field, isNamed, isStar, type NamedField, padFields } from './fields.js';
import { matchExpressions, needsMatching } from './matching.js';
import { bindStar } from './star.js';
import { namesIn, positionsIn } from './syntax-search.js';

/** The name that an expression has of its own. */
function ownName(node: syntax.Expression, namesCalls: boolean): string | undefined {
  if (node.kind === 'reference') return node.path[node.path.length - 1].text;
  if (node.kind === 'property') return node.name.text;
  if (namesCalls && (node.kind === 'call' || node.kind === 'comprehension') && node.name)
    return node.name.quoted ? node.name.text : node.name.text.toLowerCase();
  return namesCalls && node.kind === 'cast' ? ownName(node.operand, true) : undefined;
}

export function nameOf({ alias, expression }: syntax.Item, binder: Binder): string {
  return alias?.text ?? ownName(expression, binder.dialect.namesCalls) ?? binder.textOf(expression);
}

/** What a query selects, and what GROUP BY and ORDER BY can say to mean one of its items. */
export class SelectList {
  /** The items that have an alias. */
  readonly aliased: NamedField[] = [];
  /** Casts that a dialect names after the column that they read. */
  readonly #namedAfterColumn: Set<Field> = new Set();
  #items: readonly syntax.Item[] = [];
  #byFingerprint?: ReadonlyMap<string, Expression>;
  #redefined?: readonly string[];

  constructor(
    public fields: readonly Field[],
    readonly span: syntax.Span,
    readonly binder: Binder,
    readonly requests?: Requests,
  ) {}

  static bind(select: syntax.Select, outer: Environment): SelectList {
    const { binder, requests } = outer;
    const list = new SelectList([], select.items.find((item) => item.kind === 'star') ?? select, binder, requests);
    list.#items = select.items.flatMap((item): readonly syntax.Item[] =>
      item.kind === 'item' ? [item] : (item.replace ?? []),
    );
    const written = list.#items.flatMap(({ alias }) => alias?.text ?? []);
    const environment: Environment = { ...outer, aliases: { fields: list.aliased, rank: 'last', requests, written } };
    list.fields = select.items.flatMap((item) => {
      if (item.kind === 'star') return bindStar(item, environment);
      const field = { name: nameOf(item, binder), expression: bindExpression(item.expression, environment) };
      if (item.alias) list.aliased.push(field);
      else if (item.expression.kind === 'cast') list.#namedAfterColumn.add(field);
      return [field];
    });
    if (list.fields.length === 0) binder.invalid(list.span, 'EXCLUDE leaves nothing to select');
    return list;
  }

  get named(): NamedField[] {
    return this.fields.filter(isNamed);
  }

  aliases(rank: Aliases['rank']): Aliases {
    const { requests, fields } = this;
    return { fields: rank === 'last' ? this.aliased : this.named, rank, requests, stars: fields.filter(isStar) };
  }

  close(): void {
    this.fields = closeFields(this.fields, this.span, this.binder);
  }

  /** The `*` of an empty table is taken to be just wide enough for the positions that the clause uses. */
  #itemAt(position: number, keys: readonly syntax.GroupItem[], isGroupBy: boolean): NamedField | undefined {
    this.close();
    if (this.fields.every(isNamed)) return this.named[position - 1];
    const fields = [...this.fields];
    const computed = isGroupBy && this.requests && computedColumns(this.requests);
    const isComputed = (field: Field): boolean => !!computed && isNamed(field) && readsAny(field.expression, computed);
    while (isComputed(fields[fields.length - 1])) fields.pop();
    const width = positionsIn(keys).reduce((most, at) => Math.max(most, at), fields.length);
    return padFields(fields, width)[position - 1];
  }

  #sameItem(key: Expression): Expression | undefined {
    if (key.kind === 'literal' || (key.kind === 'column' && key.column.source)) return undefined;
    this.#byFingerprint ??= new Map(this.named.map(({ expression }) => [fingerprint(expression), expression]));
    const same = this.#byFingerprint.get(fingerprint(key));
    if (same || !needsMatching(key, this.requests)) return same;
    return [...this.#byFingerprint.values()].find(
      (item) => matchExpressions(key, item, this.binder, this.requests)?.length === 0,
    );
  }

  /** In `SELECT -a AS a … ORDER BY -a` the key repeats the item, so its `a` is the column and not the alias. */
  #repeatedItem(node: syntax.Expression, environment: Environment): Expression | undefined {
    if (node.kind === 'reference' || environment.aliases?.rank !== 'before') return undefined;
    if (!this.#redefined) {
      const read = namesIn(this.#items.map(({ expression }) => (expression.kind === 'reference' ? [] : expression)));
      this.#redefined = this.#items
        .flatMap(({ alias }) => alias?.text.toLowerCase() ?? [])
        .filter((name) => read.has(name));
    }
    const names = this.#redefined.length ? namesIn(node) : undefined;
    if (!this.#redefined.some((name) => names?.has(name))) return undefined;
    try {
      return this.#sameItem(bindExpression(node, { ...environment, aliases: this.aliases('after') }));
    } catch (error) {
      // Bound to the source columns the key may be ambiguous, in which case it repeats no item.
      if (error instanceof QueryError && error.code !== 'LIMIT_EXCEEDED') return undefined;
      throw error;
    }
  }

  /** One of a clause's `keys`: a position, an item written again, or else any expression. */
  bindKey(node: syntax.Expression, keys: readonly syntax.GroupItem[], environment: Environment): Expression {
    if (node.kind === 'literal' && typeof node.value === 'number') {
      const field = this.#itemAt(node.value, keys, environment.clause === 'GROUP BY');
      if (field) return field.expression;
      const range = `the select list has ${this.named.length} column${this.named.length === 1 ? '' : 's'}`;
      return this.binder.invalid(node, `${environment.clause} ${node.value} is no position: ${range}`);
    }
    const repeated = this.#repeatedItem(node, environment);
    if (repeated) return repeated;
    if (node.kind === 'reference') return bindExpression(node, environment);
    // In `SELECT at::date … ORDER BY at::time`, the name is the column's.
    const { aliases } = environment;
    const fields = aliases?.fields.filter((field) => !this.#namedAfterColumn.has(field)) ?? [];
    const key = bindExpression(node, { ...environment, aliases: aliases && { ...aliases, fields } });
    return this.#sameItem(key) ?? key;
  }
}
