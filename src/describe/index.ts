/** `describe`: the tables of a call, for a program and for a prompt. */
import { formOf, type TableForm } from '../catalog/form.js';
import { SnapshotColumns } from '../catalog/snapshot-form.js';
import { printable } from '../errors/printable.js';
import { asIdentifier } from '../errors/suggest.js';
import type { Schema } from '../options.js';
import { isObject, readColumn } from '../runtime/input/columns.js';
import { childNames } from '../runtime/input/table-path.js';
import { describe as describeValue, fail } from '../runtime/query-error.js';
import { isMap, isPlainObject, isPromise } from '../runtime/realms.js';
import { toText } from '../runtime/values.js';
import { checkOptionNames, readCount } from '../settings.js';
import { type Described, describeValues, schemaOf } from './columns.js';

export interface Description {
  /** It can be passed as the option `schema`, and changes no result on these tables. */
  readonly schema: Schema;
  readonly text: string;
}

export interface DescribeOptions {
  /** The text lists the values of each column that has at most this many. By default it shows no data. */
  readonly values?: number;
}

const LONGEST_VALUE = 60;

/** @internal The tables by their paths. Whatever else the object holds is passed over. */
export function tablesIn(tables: unknown): [path: string[], table: unknown][] {
  const found: [string[], unknown][] = [];
  const holders = new Map<unknown, string[]>([[tables, []]]);
  for (const [holder, above] of holders) {
    for (const name of childNames(holder)) {
      const [value, path] = [readColumn(holder, name), [...above, name]];
      const isList = isObject(value) && Symbol.iterator in value && !isMap(value) && !ArrayBuffer.isView(value);
      const isTable = isList || (isObject(value) && Array.isArray(value.columns) && Array.isArray(value.rows));
      if (isTable && (!Array.isArray(value) || value.length === 0 || isObject(value[0]))) found.push([path, value]);
      else if (isPlainObject(value) && !holders.has(value)) holders.set(value, path);
    }
  }
  return found;
}

/** @internal */
export function columnsOf(table: TableForm): Map<string, Described> {
  const declared = table instanceof SnapshotColumns ? table.input.declaredTypes : undefined;
  const cellsOf = (name: string): unknown[] => Array.from({ length: table.length }, (_, at) => table.cell(at, name));
  return new Map(table.names([]).map((name) => [name, describeValues(cellsOf(name), declared?.get(name))]));
}

function listed({ values, label }: Described, most: number): string {
  const texts = new Set<string>();
  for (const value of /^(any|array|object)$/.test(label) || most === 0 ? [] : values)
    if (texts.add(toText(value) as string).size > most) return '';
  const literal = (text: string): string =>
    /^(boolean|integer|double|decimal)$/.test(label) && text.trim() ? text : `'${text.replaceAll("'", "''")}'`;
  const isShort = texts.size > 0 && [...texts].every(({ length }) => length <= LONGEST_VALUE);
  return isShort ? `; values: ${[...texts].map(literal).join(', ')}` : '';
}

function linesOf(path: string, column: Described, most: number): string[] {
  const { label, isNullable, elements, properties = [] } = column;
  return [
    `  ${path}: ${label}${isNullable ? ' or NULL' : ''}${listed(column, most)}`,
    ...(elements ? linesOf(`${path}[]`, elements, most) : []),
    ...[...properties].flatMap(([name, inner]) => linesOf(`${path}.${asIdentifier(name)}`, inner, most)),
  ];
}

/** Reads every value of the tables. */
export function describe(tables: object, options: DescribeOptions = {}): Description {
  checkOptionNames(options, ['values']);
  const most = readCount(options.values ?? 0, 'values');
  if (!isObject(tables) || Symbol.iterator in tables || isPromise(tables))
    fail(
      'INVALID_INPUT',
      `The tables must be a plain object, not ${describeValue(tables)}`,
      'name each table, as in { users: rows }',
    );
  const described = tablesIn(tables).map(([path, given]) => {
    const table = formOf(given, path.join('.'));
    const columns = columnsOf(table);
    const title = `${path.map((name) => asIdentifier(name)).join('.')}: ${table.length} ${table.length === 1 ? 'row' : 'rows'}`;
    const lines = [title, ...[...columns].flatMap(([name, column]) => linesOf(asIdentifier(name), column, most))];
    return { name: path.join('.'), schema: schemaOf(columns), text: lines.map(printable).join('\n') };
  });
  return {
    schema: Object.fromEntries(described.map(({ name, schema }) => [name, schema])),
    text: described.map(({ text }) => text).join('\n\n'),
  };
}
