/** Finds the expression and the cell behind a TYPE error. */

import { sourceError } from '../errors/source-error.js';
import type { Span } from '../parse/syntax.js';
import type { TableAddress } from '../plan/table.js';
import { readProperty } from '../runtime/input/columns.js';
import { describe, type ErrorInput, type QueryError } from '../runtime/query-error.js';
import type { Place } from '../runtime/trace.js';
import { isNull } from '../runtime/values.js';
import type { TableForm } from './form.js';

/** The step of a path that stands for each element of an array. */
export const ELEMENT = '[]';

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

/** The path from the value to the one at fault. A path that ends at an array is tried on its elements, as for `tags[1]`. */
function pathToCulprit(value: unknown, steps: readonly string[], cause: string): string[] | undefined {
  const [step, ...rest] = steps;
  if (step === undefined && isCulprit(value, cause)) return [];
  if (step !== undefined && step !== ELEMENT) {
    const path = pathToCulprit(readProperty(value, step), rest, cause);
    return path && [step, ...path];
  }
  for (const [at, element] of Array.isArray(value) ? value.entries() : []) {
    const path = step ? pathToCulprit(element, rest, cause) : isCulprit(element, cause) && [];
    if (path) return [`${at}`, ...path];
  }
  return undefined;
}

function findCell(
  { table, column: [name, ...steps], position }: SiteInput,
  [, ...rows]: Place,
  form: TableForm,
  cause: string,
): ErrorInput | undefined {
  const candidates = position < 0 ? Array(form.length).keys() : [rows[position]].flat();
  for (const index of candidates) {
    // An outer join gives NULL for the position of a missing row.
    if (typeof index !== 'number') continue;
    const path = pathToCulprit(form.cell(index, name), steps, cause);
    if (path) return { table: table.path.join('.'), index, column: [name, ...path].join('.') };
  }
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
