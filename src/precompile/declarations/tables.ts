import { acceptsAnyName } from '../../catalog/assumptions.js';
import type { Column } from '../../plan/expression.js';
import type { Query } from '../../plan/plan.js';
import type { Table, TableColumn } from '../../plan/table.js';
import { typingOfInput } from './column-typing.js';
import { printProperty } from './print-typing.js';
import { objectType, propertyName, quote } from './syntax.js';

/**
 * `Open` lets an object literal have more properties than the query needs, which an index signature alone would do at
 * the price of refusing interfaces. `Having` asks for a column without asking that every row has it.
 */
export const TABLE_TYPES = {
  Open: 'type Open<Needed> = Needed | (Needed & { readonly [name: string]: unknown });',
  Table: `type Table<Row> =
  | Iterable<Open<Row>>
  | { readonly columns: readonly string[]; readonly rows: Iterable<readonly unknown[]> };`,
  Having: `type Having<Row, Name extends string> = object & {
  readonly [Missing in Exclude<Name, Row extends unknown ? keyof Row : never>]: unknown;
};`,
};

export function isKnown(table: Table): boolean {
  return !acceptsAnyName(table);
}

function neededColumns(query: Query, table: Table, used: ReadonlySet<Column>): readonly TableColumn[] {
  const isReadWhole =
    query.output.some(({ star }) => star === table) ||
    [...used].some(({ source }) => source?.table === table && !source.column);
  if (isKnown(table) && isReadWhole) return table.allColumns();
  const columns = [...used].flatMap(({ source }) => (source?.table === table && source.column ? [source.column] : []));
  return [...new Map(columns.map((column) => [column.name, column])).values()];
}

interface Entry {
  readonly path: readonly string[];
  readonly type: string;
}

/** The type of the object that holds tables, or holds objects that do. */
function holderType(entries: readonly Entry[]): string {
  const members = [...new Set(entries.map(({ path }) => path[0]))].map((name) => {
    const inner = entries
      .filter(({ path }) => path[0] === name)
      .map(({ path, type }) => ({ path: path.slice(1), type }));
    const deeper = inner.filter(({ path }) => path.length > 0);
    const types = inner.filter(({ path }) => path.length === 0).map(({ type }) => type);
    return `${propertyName(name)}: ${(deeper.length ? [...types, holderType(deeper)] : types).join(' & ')}`;
  });
  return members.length ? `Open<${objectType(members)}>` : 'object';
}

export interface TableTypes {
  /** The type of the query's first argument. */
  readonly holder: string;
  /** The tables of `FROM ?` and `FROM :name`, by their parameter. */
  readonly inParameters: ReadonlyMap<string | number, string>;
  readonly typeParameters: readonly string[];
}

export function tableTypes(query: Query, used: ReadonlySet<Column>): TableTypes {
  const typeParameters: string[] = [];
  const rowType = (table: Table): string => {
    const columns = neededColumns(query, table, used);
    if (columns.length === 0) return 'object';
    if (isKnown(table))
      return objectType(columns.map((column) => printProperty(column.name, typingOfInput(column), 'input')));
    const name = `Row${typeParameters.length + 1}`;
    typeParameters.push(`${name} extends Having<${name}, ${columns.map((column) => quote(column.name)).join(' | ')}>`);
    return name;
  };
  const entries: Entry[] = [];
  const inParameters = new Map<string | number, string>();
  for (const table of query.tables.keys()) {
    const type = `Table<${rowType(table)}>`;
    if (table.parameter === undefined) entries.push({ path: table.path, type });
    else inParameters.set(table.parameter, type);
  }
  return { holder: holderType(entries), inParameters, typeParameters };
}
