import { TableAssumptions } from '../catalog/assumptions.js';
import type { Catalog } from '../catalog/index.js';
import { sourceError } from '../errors/source-error.js';
import { asIdentifier } from '../errors/suggest.js';
import { MAX_SOURCES } from '../limits.js';
import type { Span } from '../parse/syntax.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { Relation, SharedName } from '../plan/plan.js';
import type { Table } from '../plan/table.js';
import { columnFor } from '../plan/type-of.js';
import type { ErrorCode } from '../runtime/query-error.js';
import type { Settings } from '../settings.js';
import type { Finding, WarningCode } from '../warnings/warning.js';
import type { Dialect } from './dialects.js';

/** What is gathered while one statement is bound. */
export class Binder {
  readonly tables: Map<Table, TableAssumptions> = new Map();
  readonly shared: Map<SharedName, Relation> = new Map();
  readonly parameters: Set<string | number> = new Set();
  readonly findings: Finding[] = [];
  /** Inside a choice between the caller's function and the built-in of a name: whether this branch is the caller's. */
  readonly ownBranches: Map<string, boolean> = new Map();
  readonly #letColumns: Map<string, Column> = new Map();
  readonly #emptyColumns: Map<object, Map<string, Column>> = new Map();
  #sourceCount: number = 0;

  constructor(
    readonly sql: string,
    readonly catalog: Catalog,
    readonly functionNames: Settings['functionNames'],
    readonly dialect: Dialect,
  ) {}

  fail(span: Span, code: ErrorCode, cause: string, hint?: string): never {
    throw sourceError(this.sql, span, code, cause, hint);
  }

  invalid(span: Span, cause: string, hint?: string): never {
    return this.fail(span, 'INVALID_QUERY', cause, hint);
  }

  warn(span: Span, code: WarningCode, cause: string, hint: string): void {
    this.findings.push({ code, span, cause, hint });
  }

  textOf(span: Span): string {
    return this.sql.slice(span.start, span.end);
  }

  assumptionsOf(table: Table): TableAssumptions {
    const assumptions = this.tables.get(table) ?? new TableAssumptions(table);
    this.tables.set(table, assumptions);
    return assumptions;
  }

  /** Equal values share their column, so that the same text binds to equal expressions wherever it stands. */
  letColumn(value: Expression): Column {
    const column = this.#letColumns.get(fingerprint(value)) ?? columnFor('value', value);
    this.#letColumns.set(fingerprint(value), column);
    return column;
  }

  /** A column of an empty table: NULL, but not the same expression as any other, as GROUPING tells them apart. */
  emptyColumn(source: object, name: string): Expression {
    const columns = this.#emptyColumns.get(source) ?? new Map<string, Column>();
    const column = columns.get(name.toLowerCase()) ?? { name, type: 'any' };
    this.#emptyColumns.set(source, columns.set(name.toLowerCase(), column));
    return { kind: 'let', column, operands: [literal(null), reference(column)] };
  }

  /** A name as the query must write it, for hints. */
  readonly spell = (name: string): string => asIdentifier(name, this.dialect.doubleQuotes === 'text');

  /** Counts a table or subquery. Some are bound more than once, so the length of the text is no bound on them. */
  countSource(span: Span): void {
    if (++this.#sourceCount <= MAX_SOURCES) return;
    this.fail(span, 'LIMIT_EXCEEDED', `The query has more than ${MAX_SOURCES} tables and subqueries`, 'split it');
  }
}
