/** The rows of DESCRIBE and SHOW TABLES. No query is run for them: its types follow from those of the columns that it reads. */
import type { TableForm } from '../catalog/form.js';
import { runTimeCatalog } from '../catalog/index.js';
import { withinLimits } from '../errors/engine-limits.js';
import type { Statement } from '../parse/syntax.js';
import type { Table, TableAddress } from '../plan/table.js';
import * as rules from '../runtime/types/arithmetic.js';
import * as traits from '../runtime/types/traits.js';
import { traitsOf } from '../runtime/types/value-traits.js';
import type { Settings } from '../settings.js';
import { bindWithFallback } from '../translate.js';
import type { Type } from '../types/type.js';
import { type Described, labelOf } from './columns.js';
import { columnsOf, tablesIn } from './index.js';

/** The tables of a call. */
interface Tables {
  readonly tables: unknown;
  load(address: TableAddress): TableForm | undefined;
}

export function listTables(tables: unknown): string[][] {
  return tablesIn(tables)
    .map(([path]) => path.join('.'))
    .sort()
    .map((name) => [name]);
}

function typeText({ label, elements }: Pick<Described, 'label' | 'elements'>): string {
  return elements ? `${typeText(elements)}[]` : label;
}

/** As in DuckDB, any column of a query may be NULL. Only a table's rows show that one is not. */
export function listColumns(statement: Statement, settings: Settings, given: Tables): string[][] {
  const catalog = runTimeCatalog(given.tables, settings, (address) => given.load(address), 'allRows');
  const { output } = withinLimits(() => bindWithFallback(statement, catalog, { ...settings, rowMode: 'array' }));
  const isTable = statement.query.describes === 'table';
  const tables = new Map<Table, Map<string, Described>>();
  /** What the values show, if the type is that of an input. */
  const shown = ({ input }: Type): Described | undefined => {
    if (!input || !('table' in input) || !input.column) return undefined;
    const columns = tables.get(input.table) ?? columnsOf(given.load(input.table) as TableForm);
    tables.set(input.table, columns);
    return input.steps.reduce(
      (owner, step) => (step === null ? owner?.elements : owner?.properties?.get(step)),
      columns.get(input.column.name),
    );
  };
  const isDeclared = (type: Type): boolean => type.traits !== traits.ANY_INPUT;
  const traitsIn = (type: Type): number => {
    const { parts, rule } = type.combination ?? {};
    if (parts)
      return rule
        ? rules[rule](traitsIn(parts[0]), traitsIn(parts[1]))
        : parts.reduce((all, part) => all | traitsIn(part), 0);
    const values = isDeclared(type) ? undefined : shown(type)?.values;
    return values?.reduce((all: number, value) => all | traitsOf(value), 0) ?? type.traits;
  };
  const nameOf = (type: Type): string => {
    const column = isDeclared(type) ? undefined : shown(type);
    if (column) return typeText(column);
    return type.traits === traits.ARRAY && type.inner ? `${nameOf(type.inner(null))}[]` : labelOf(traitsIn(type));
  };
  // The `*` of an empty table stays, and has no columns.
  return output
    .filter(({ star }) => !star)
    .map(({ name, column: { type } }) => [
      name,
      nameOf(type),
      isTable && shown(type)?.isNullable === false ? 'NO' : 'YES',
    ]);
}
