/** Finds the expression and the cell behind a TYPE error. */
import type { TableForm } from '../catalog/form.js';
import type { Span } from '../parse/syntax.js';
import type { TableAddress } from '../plan/table.js';
import { readProperty } from '../runtime/input/columns.js';
import { describe, type ErrorInput, type QueryError } from '../runtime/query-error.js';
import type { Place } from '../runtime/trace.js';
import { isNull } from '../runtime/values.js';
import { sourceError } from './source-error.js';

/** A column that an expression reads. `position` picks its row among the site's, and is -1 if the row is unknown. */
export interface SiteInput {
  readonly table: TableAddress;
  readonly column: readonly string[];
  readonly position: number;
}

/** The expressions that one call into the runtime works for. A sort has several. */
export type Site = readonly { readonly span: Span; readonly inputs: readonly SiteInput[] }[];

/** Whether the value is the one at fault. Every TYPE message shows that value, and may show a sound number or date too. */
function isCulprit(value: unknown, cause: string): boolean {
  if (isNull(value) || !` ${cause} `.replaceAll(', ', ' ').includes(` ${describe(value).replaceAll(', ', ' ')} `))
    return false;
  return typeof value === 'string' || !cause.includes('"');
}

function findCell(
  { table, column, position }: SiteInput,
  [, ...rows]: Place,
  form: TableForm,
  cause: string,
): ErrorInput | undefined {
  const isAtFault = (index: number): boolean =>
    isCulprit(column.slice(1).reduce(readProperty, form.cell(index, column[0])), cause);
  const known = rows[position];
  const [first, end] = position < 0 ? [0, form.length] : typeof known === 'number' ? [known, known + 1] : [0, 0];
  for (let index = first; index < end; index++)
    if (isAtFault(index)) return { table: table.path.join('.'), index, column: column.join('.') };
  return undefined;
}

/** The error again, with its place in the SQL and, if the value came straight from a table, its place there. */
export function locate(
  error: QueryError,
  sql: string,
  site: Site,
  place: Place,
  load: (table: TableAddress) => TableForm,
): QueryError {
  const [cause] = error.message.split('\n');
  for (const { span, inputs } of site) {
    for (const candidate of inputs) {
      const input = findCell(candidate, place, load(candidate.table), cause);
      if (!input) continue;
      const placed = `${cause}, in ${input.table}[${input.index}].${input.column}`;
      return Object.assign(sourceError(sql, span, 'TYPE', placed, error.hint), { input });
    }
  }
  return site.length ? sourceError(sql, site[0].span, 'TYPE', cause, error.hint) : error;
}
