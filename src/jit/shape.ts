/** Decides whether generated code suits the tables of a call. A shape holds names and sizes, and no rows. */

import { type Checks, checksOf, isSameList, lacksAbsent, passesChecks } from '../catalog/assumptions.js';
import type { TableForm } from '../catalog/form.js';
import type { Query } from '../plan/plan.js';
import type { ShownTraits } from '../plan/table.js';
import { type Assumptions, type FormName, MANY_ROWS, type Table, type TableAddress } from '../plan/table.js';
import { findExpression } from '../plan/traverse.js';
import type { CallTables } from './call-tables.js';

export interface TableShape extends TableAddress {
  readonly rowCount: number;
  readonly form: FormName;
  readonly header?: readonly string[];
  readonly layout?: string;
  /** The types that the code relies on, and the snapshots that are known to have them. */
  readonly shownTraits?: ShownTraits;
  readonly fitting?: WeakSet<object>;
  readonly checks: Checks;
  /** The absent names are looked for before the query runs, and not by its scans. */
  readonly isCheckedFirst: boolean;
}

type Input = TableForm['input'];

/** A table this many times larger or smaller than planned may call for another plan. */
const SIZE_TOLERANCE = 4;

/** Past this many, one pass over each row's keys is faster than a test for each name. */
const MOST_NAMES_CHECKED_INLINE = 32;

export function callsOwnFunction(query: Query): boolean {
  return findExpression(query, ({ kind }) => kind === 'userCall') !== undefined;
}

/**
 * Divides the checks between the shapes, which are tested before a call, and the query's own scans. A check that fails
 * in a scan restarts the query, so none is left there if that would call the caller's functions twice.
 */
export function splitChecks(query: Query, tables?: CallTables): { shapes: TableShape[]; query: Query } {
  const inline = new Map<Table, Assumptions>();
  const mayNotRestart = [...query.tables.values()].some(({ absent }) => absent.size) && callsOwnFunction(query);
  const shapes = [...query.tables].map(([table, assumptions]): TableShape => {
    const { path, parameter, rowCount, form } = table;
    const isCheckedFirst = mayNotRestart || assumptions.absent.size > MOST_NAMES_CHECKED_INLINE;
    inline.set(table, isCheckedFirst ? { ...assumptions, absent: new Set() } : assumptions);
    const { header, layout } = tables?.load(table) ?? {};
    return {
      path,
      parameter,
      rowCount,
      form,
      header: header?.slice(),
      layout,
      shownTraits: table.shownTraits,
      fitting: table.shownTraits && new WeakSet(),
      checks: checksOf(table, assumptions),
      isCheckedFirst,
    };
  });
  return { shapes, query: { ...query, tables: inline } };
}

/** Whether a table that is checked before the query, or one that is checked by its scans, has a name assumed absent. */
export function hasUnseenColumn(shapes: readonly TableShape[], tables: CallTables, isCheckedFirst: boolean): boolean {
  return shapes.some(
    (shape) => shape.isCheckedFirst === isCheckedFirst && !lacksAbsent(shape.checks, tables.load(shape) as TableForm),
  );
}

function hasColumns(shape: TableShape, form: TableForm): boolean {
  const { form: name, header, layout, shownTraits = [], fitting, checks, isCheckedFirst } = shape;
  if (form.name !== name) return false;
  if (fitting?.has(form.input)) return true;
  if (layout !== undefined)
    return form.layout === layout && form.hasTraits?.(shownTraits) === true && !!fitting?.add(form.input);
  if (form.header) return isSameList(form.header, header);
  return passesChecks(checks, form) && (!isCheckedFirst || lacksAbsent(checks, form));
}

function hasSizes(shapes: readonly TableShape[], inputs: readonly Input[]): boolean {
  if (shapes.length === 1) return shapes[0].rowCount > MANY_ROWS;
  return shapes.every(({ rowCount }, at) => {
    const ratio =
      Math.max(inputs[at].length, MANY_ROWS / SIZE_TOLERANCE) / Math.max(rowCount, MANY_ROWS / SIZE_TOLERANCE);
    return ratio <= SIZE_TOLERANCE && ratio >= 1 / SIZE_TOLERANCE;
  });
}

/** The input for each table, if code for these shapes suits them. */
export function inputsFor(shapes: readonly TableShape[], tables: CallTables): Input[] | undefined {
  const inputs = new Array<Input>(shapes.length);
  let isLarge = false;
  for (let at = 0; at < shapes.length; at++) {
    const form = tables.load(shapes[at]);
    if (!form || !hasColumns(shapes[at], form)) return undefined;
    inputs[at] = form.input;
    isLarge ||= form.length > MANY_ROWS;
  }
  // Any plan will do for small tables.
  return !isLarge || hasSizes(shapes, inputs) ? inputs : undefined;
}
