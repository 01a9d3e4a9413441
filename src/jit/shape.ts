/** What generated code takes for granted about its tables. It holds names and sizes, and no rows. */
import type { TableForm } from '../catalog/form.js';
import type { Query } from '../plan/plan.js';
import { type Assumptions, type FormName, MANY_ROWS, type Table } from '../plan/table.js';
import { isObject } from '../runtime/input/columns.js';
import type { CallTables } from './call-tables.js';

export interface TableShape {
  readonly path: readonly string[];
  readonly rowCount: number;
  readonly mustBeEmpty: boolean;
  readonly form: FormName;
  readonly header?: readonly string[];
  readonly declared: readonly string[];
  readonly present: readonly string[];
  readonly absent: readonly string[];
  readonly exactly?: readonly string[];
  readonly known: readonly string[];
  /** The absent names in lower case, which a new column must not have in any case. */
  readonly avoided: readonly string[];
}

/** A table this many times larger or smaller than planned may call for another plan. */
const SIZE_TOLERANCE = 4;

/** More names than this are looked for once before the query, and not in each row as it is read. */
const MOST_NAMES_CHECKED_INLINE = 16;

function shapeOf(table: Table, { present, absent, exactly }: Assumptions, header: TableShape['header']): TableShape {
  const { path, rowCount, knowledge, declared } = table;
  const known = table.columns.map(({ name }) => name);
  return {
    path,
    rowCount,
    mustBeEmpty: knowledge === 'empty',
    form: table.form,
    header: header && [...header],
    declared,
    present: [...present].filter((name) => !declared.includes(name)),
    absent: [...absent].filter((name) => !known.includes(name)),
    known,
    avoided: [...absent].map((name) => name.toLowerCase()),
    exactly,
  };
}

/** Shares the checks out between the shapes, which come before the code, and the query's own loops. */
export function splitChecks(query: Query, tables?: CallTables): { shapes: TableShape[]; query: Query } {
  const inline = new Map<Table, Assumptions>();
  const shapes = [...query.tables].map(([table, assumptions]): TableShape => {
    const shape = shapeOf(table, assumptions, tables?.load(table.path)?.header);
    const isInline = shape.absent.length <= MOST_NAMES_CHECKED_INLINE;
    inline.set(table, { ...assumptions, absent: new Set(isInline ? shape.absent : []) });
    return isInline ? { ...shape, absent: [] } : shape;
  });
  return { shapes, query: { ...query, tables: inline } };
}

function isSame(names: readonly string[] | undefined, others: readonly string[] | undefined): boolean {
  return names?.length === others?.length && !names?.some((name, at) => name !== others?.[at]);
}

function hasAvoidedName({ known, avoided }: TableShape, row: object): boolean {
  let at = 0;
  for (const name in row)
    if (name !== known[at++] && avoided.includes(name.toLowerCase()) && !known.includes(name)) return true;
  return false;
}

function hasColumns(shape: TableShape, form: TableForm): boolean {
  if (form.name !== shape.form) return false;
  if (form.header) return isSame(form.header, shape.header);
  if (form.length > 0) {
    const first = (form.input as readonly unknown[])[0];
    if (shape.mustBeEmpty || !isObject(first) || Array.isArray(first)) return false;
    if (shape.avoided.length > 0 && hasAvoidedName(shape, first)) return false;
    for (const name of shape.present) if (!Object.hasOwn(first, name) && !form.has(name)) return false;
  }
  if (!shape.exactly && shape.absent.length === 0) return true;
  const names = form.names(shape.declared);
  return shape.exactly ? isSame(names, shape.exactly) : !names.some((name) => shape.absent.includes(name));
}

function hasSizes(shapes: readonly TableShape[], inputs: readonly TableForm['input'][]): boolean {
  if (shapes.length === 1) return shapes[0].rowCount > MANY_ROWS;
  return shapes.every(({ rowCount }, at) => {
    const ratio =
      Math.max(inputs[at].length, MANY_ROWS / SIZE_TOLERANCE) / Math.max(rowCount, MANY_ROWS / SIZE_TOLERANCE);
    return ratio <= SIZE_TOLERANCE && ratio >= 1 / SIZE_TOLERANCE;
  });
}

/** The rows of each table, if code for these shapes suits them. */
export function inputsFor(shapes: readonly TableShape[], tables: CallTables): TableForm['input'][] | undefined {
  const inputs = new Array<TableForm['input']>(shapes.length);
  let isLarge = false;
  for (let at = 0; at < shapes.length; at++) {
    const data = tables.load(shapes[at].path);
    if (!data || !hasColumns(shapes[at], data)) return undefined;
    inputs[at] = data.input;
    isLarge ||= data.length > MANY_ROWS;
  }
  // Any plan will do for small tables.
  return !isLarge || hasSizes(shapes, inputs) ? inputs : undefined;
}
