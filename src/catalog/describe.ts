/** Describes one table, from its schema and its rows. */

import type { CommonOptions } from '../options.js';
import type { Storage, Table, TableAddress, TableColumn } from '../plan/table.js';
import { matchName } from '../runtime/input/table-path.js';
import { propertiesOf, valueTypeIn } from '../types/schema.js';
import { declaredStorage } from './declared-storage.js';
import type { TableForm } from './form.js';
import { NO_SAMPLE, SampledColumn, sampleAt } from './sample.js';

export type Declarations = Pick<CommonOptions, 'schema' | 'rowCounts'>;

/** Where column names come from. A table that has a schema takes names from its rows only at `beyondSchema`. */
export type Depth = 'sample' | 'allRows' | 'beyondSchema';

/** The size to plan for when none is known. */
export const USUAL_ROW_COUNT = 10_000;

export function entryFor<Entry>(
  entries: Readonly<Record<string, Entry>> = {},
  path: readonly string[],
): { path: readonly string[]; entry: Entry } | undefined {
  const names = Object.keys(entries);
  const whole = matchName(names, path.join('.'));
  if (whole !== undefined) return { path: path.length > 1 ? whole.split('.') : [whole], entry: entries[whole] };
  const last = matchName(names, path[path.length - 1]);
  return last === undefined ? undefined : { path: [...path.slice(0, -1), last], entry: entries[last] };
}

export function declaredTable({ path, parameter }: TableAddress, { schema, rowCounts }: Declarations): Table {
  const declared = entryFor(schema, path);
  const columns = propertiesOf(declared?.entry ?? {}).map(
    ({ name, nullable, declared }): TableColumn => ({
      name,
      key: name,
      type: valueTypeIn(declared),
      nullable,
      declared,
    }),
  );
  return {
    path: declared?.path ?? path,
    parameter,
    // `{}` says only that the table exists.
    knowledge: columns.length > 0 ? 'schema' : 'none',
    columns,
    declared: columns.map(({ name }) => name),
    allColumns: () => columns,
    rowCount: entryFor(rowCounts, path)?.entry ?? USUAL_ROW_COUNT,
    form: 'objects',
    isRagged: true,
    sample: NO_SAMPLE,
  };
}

/** Adds what the rows show to what is declared. */
export function withData(declared: Table, form: TableForm, depth: Depth): Table {
  const { header, length } = form;
  const positions = form.sample();
  const sample = sampleAt(form, positions);
  // Declarations are made from these types, so at build time every row counts.
  const typed =
    depth === 'beyondSchema' && !header
      ? sampleAt(
          form,
          Array.from({ length }, (_, at) => at),
        )
      : sample;
  const known = declared.declared;
  const describe = (names: readonly string[]): TableColumn[] =>
    names.map((name, at) => {
      const key = header ? header.indexOf(name) : name;
      return at < known.length ? { ...declared.columns[at], key } : new SampledColumn(name, key, typed);
    });
  let all: TableColumn[] | undefined;
  const allColumns = (): TableColumn[] => {
    all ??= describe(form.names(known));
    return all;
  };
  const { isRagged = !header } = form;
  const storage =
    form.storage &&
    ((name: string): Storage | undefined => {
      const own = form.storage?.(name);
      return (
        own &&
        declaredStorage(
          declared.columns.find((column) => column.name === name),
          own,
        )
      );
    });
  const common = {
    ...declared,
    ...form.shownTypes?.(),
    allColumns,
    form: form.name,
    isRagged,
    storage,
    rowCount: length,
    sample,
  };
  const showsColumns = length > 0 || form.names([]).length > 0;
  if (declared.knowledge === 'schema' && !(depth === 'beyondSchema' && showsColumns))
    return { ...common, knowledge: 'schema', columns: describe(known) };
  if (header || (storage && length + allColumns().length > 0))
    return { ...common, knowledge: 'header', columns: allColumns() };
  const columns = depth !== 'sample' || sample.length === length ? allColumns() : describe(form.names([], positions));
  return { ...common, knowledge: length ? 'sample' : 'empty', columns };
}
