/** What the query's own text shows about tables whose columns are unknown: empty ones, and undescribed ones. */

import { isEmpty } from '../catalog/assumptions.js';
import { columnsIn } from '../plan/dependencies.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import type { Table } from '../plan/table.js';
import { contains } from '../plan/traverse.js';
import { NULL } from '../types/type.js';
import type { OpenStar } from './fields.js';

/** One use of a table in FROM. Copies of a star, as for an outer join, share its `read`. */
type Use = OpenStar['read'];

/** An empty table has no spelling of its own, so a name matches in any case. */
function keyOf({ table }: OpenStar, name: string): string {
  return isEmpty(table) ? name.toLowerCase() : name;
}

export class UnknownColumns {
  /** No set of columns agrees with all the guesses. */
  isContradicted: boolean = false;
  readonly #shown: Map<Table | Use, Set<string>> = new Map();
  #lacked: ReadonlyMap<Table, ReadonlySet<string>> = new Map();
  readonly #columns: Map<Use, Map<string, Column>> = new Map();
  readonly #uses: Map<Column, Use> = new Map();

  /** Records that the star has the column. If that is more than a guess, every use of its table has it. */
  show(star: OpenStar, name: string, isCertain: boolean): void {
    const owner = isCertain ? star.table : star.read;
    this.#shown.set(owner, (this.#shown.get(owner) ?? new Set<string>()).add(keyOf(star, name)));
  }

  isCertain(star: OpenStar, name: string): boolean {
    return this.#shown.get(star.table)?.has(keyOf(star, name)) ?? false;
  }

  isShown(star: OpenStar, name: string): boolean {
    return this.isCertain(star, name) || (this.#shown.get(star.read)?.has(keyOf(star, name)) ?? false);
  }

  /** Records that the query would be ambiguous if the star's table had the column. */
  ruleOut(star: OpenStar, name: string): void {
    if (this.isRuledOut(star, name)) return;
    const names = new Set(this.#lacked.get(star.table)).add(keyOf(star, name));
    this.#lacked = new Map(this.#lacked).set(star.table, names);
  }

  /** Gives a function that forgets what is ruled out from now on, for a binding that may be discarded. */
  checkpoint(): () => void {
    const lacked = this.#lacked;
    return () => {
      this.#lacked = lacked;
    };
  }

  isRuledOut(star: OpenStar, name: string): boolean {
    return this.#lacked.get(star.table)?.has(keyOf(star, name)) ?? false;
  }

  /**
   * A column of an empty table. It is a constant NULL, so it stays readable above any operator that a `*` passed
   * through. The `let` gives it an identity, by which grouping tells it from other columns.
   */
  emptyColumn(star: OpenStar, name: string): Expression {
    const columns = this.#columns.get(star.read) ?? new Map<string, Column>();
    const column = columns.get(keyOf(star, name)) ?? { name, type: NULL };
    this.#columns.set(star.read, columns.set(keyOf(star, name), column));
    this.#uses.set(column, star.read);
    return { kind: 'let', column, operands: [literal(null), reference(column)] };
  }

  /** The use of an empty table that the column belongs to, if it belongs to one. */
  useOf(column: Column): Use | undefined {
    return this.#uses.get(column);
  }

  /** The columns that the expressions read, with those of empty tables. */
  allColumnsIn(expressions: readonly Expression[]): Set<Column> {
    return new Set([...columnsIn(expressions), ...this.emptyColumnsIn(expressions)]);
  }

  /** The columns of empty tables that the expressions read, outside their subqueries. */
  emptyColumnsIn(expressions: readonly Expression[]): Column[] {
    const found: Column[] = [];
    const collect = (part: Expression): boolean => {
      if (part.kind === 'let' && this.#uses.has(part.column)) found.push(part.column);
      return false;
    };
    if (this.#uses.size > 0) for (const expression of expressions) contains(expression, collect);
    return found;
  }
}
