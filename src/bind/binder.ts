import { TableAssumptions } from '../catalog/assumptions.js';
import type { Catalog } from '../catalog/index.js';
import { placeIn, sourceError } from '../errors/source-error.js';
import { asIdentifier } from '../errors/suggest.js';
import { MAX_RECURSION_ROWS, MAX_SOURCES } from '../limits.js';
import type { Name, Span, Statement } from '../parse/syntax.js';
import type { Column, Expression } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { NestedName, Relation, SharedName } from '../plan/plan.js';
import type { Table, TableAddress } from '../plan/table.js';
import type { ErrorCode } from '../runtime/query-error.js';
import type { Settings } from '../settings.js';
import type { Input } from '../types/type.js';
import { inputType } from '../types/type.js';
import { columnFor } from '../types/type-of.js';
import { dialectNamed } from './dialects/index.js';
import type { Dialect } from './dialects/standard.js';
import { findNodes } from './syntax-search.js';
import { UnknownColumns } from './unknown-columns.js';

/** What is gathered while one statement is bound. */
export class Binder {
  readonly sql: string;
  readonly functionNames: Settings['functionNames'];
  readonly dialect: Dialect;
  readonly mostSeriesRows: number;
  readonly unknownColumns: UnknownColumns = new UnknownColumns();
  readonly tables: Map<Table, TableAssumptions> = new Map();
  readonly absentTables: TableAddress[] = [];
  readonly shared: Map<SharedName, Relation> = new Map();
  readonly parameters: Set<string | number> = new Set();
  readonly properties: Map<string, NestedName> = new Map();
  /** See `Query`. */
  showsScales: boolean = false;
  /** Inside a choice between the caller's function and the built-in of a name: whether this branch is the caller's. */
  readonly ownBranches: Map<string, boolean> = new Map();
  readonly #letColumns: Map<string, Column> = new Map();
  readonly #columnTests: Map<string, Expression> = new Map();
  readonly #query: Statement['query'];
  #loneNames?: Set<string>;
  #sourceCount: number = 0;

  constructor(
    { sql, query }: Statement,
    readonly catalog: Catalog,
    settings: Settings,
    /** An enclosing query's alias takes a name before a subquery's empty table does. */
    readonly prefersAliases: boolean,
  ) {
    this.sql = sql;
    this.#query = query;
    this.functionNames = settings.functionNames;
    this.dialect = dialectNamed(settings.dialect);
    this.mostSeriesRows = settings.maxRows ?? MAX_RECURSION_ROWS;
  }

  fail(span: Span, code: ErrorCode, cause: string, hint?: string): never {
    throw sourceError(this.sql, span, code, cause, hint);
  }

  invalid(span: Span, cause: string, hint?: string): never {
    return this.fail(span, 'INVALID_QUERY', cause, hint);
  }

  noteNestedName(owner: Input, { text: name, start }: Name): void {
    const key = `${inputType(owner).id}${name}`;
    if (!this.properties.has(key)) this.properties.set(key, { owner, name, place: placeIn(this.sql, start) });
  }

  textOf(span: Span): string {
    return this.sql.slice(span.start, span.end);
  }

  assumptionsOf(table: Table): TableAssumptions {
    const assumptions = this.tables.get(table) ?? new TableAssumptions(table, this.catalog.isBeyondSchema);
    this.tables.set(table, assumptions);
    return assumptions;
  }

  /** Equal values share their column, so that the same text binds to equal expressions wherever it stands. */
  letColumn(value: Expression): Column {
    const column = this.#letColumns.get(fingerprint(value)) ?? columnFor('value', value);
    this.#letColumns.set(fingerprint(value), column);
    return column;
  }

  /** One test for each table and name, so that the same text binds to equal expressions wherever it stands. */
  columnTest(table: Table, name: string, make: () => Expression): Expression {
    const key = JSON.stringify([table.parameter ?? table.path, name]);
    const test = this.#columnTests.get(key) ?? make();
    this.#columnTests.set(key, test);
    this.assumptionsOf(table).tested.add(name);
    return test;
  }

  /** Whether the statement has the name with no qualifier anywhere. */
  isWrittenAlone(name: string): boolean {
    this.#loneNames ??= new Set(
      findNodes(this.#query, 'reference').flatMap(({ path }) => (path.length === 1 ? path[0].text.toLowerCase() : [])),
    );
    return this.#loneNames.has(name.toLowerCase());
  }

  /** A name as the query must write it, for hints. */
  readonly spell = (name: string): string => asIdentifier(name, this.dialect.doubleQuotes === 'text');

  /** Counts a table or subquery. Some are bound more than once, so the length of the text is no bound on them. */
  countSource(span: Span): void {
    if (++this.#sourceCount <= MAX_SOURCES) return;
    this.fail(span, 'LIMIT_EXCEEDED', `The query has more than ${MAX_SOURCES} tables and subqueries`, 'split it');
  }
}
