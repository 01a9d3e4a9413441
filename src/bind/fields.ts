/**
 * What a table or a query offers by name. A table's columns stay behind an open `*` for as long as their positions do
 * not matter: that needs no look at every row, and works when nothing is known of the table.
 */

import { acceptsAnyName, isEmpty, isUndescribed } from '../catalog/assumptions.js';
import { spend } from '../errors/engine-limits.js';
import type { Name, Span } from '../parse/syntax.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { type Definition, type Plan, project, type Relation } from '../plan/plan.js';
import type { Table, TableColumn } from '../plan/table.js';
import { columnsOf } from '../plan/traverse.js';
import { columnFor } from '../types/type-of.js';
import type { Binder } from './binder.js';
import type { Bound } from './environment.js';

export interface NamedField {
  readonly name: string;
  readonly expression: Expression;
}

export interface OpenStar {
  readonly table: Table;
  /** Adds the column to the plan, if it is not there yet. With no argument it gives the row object. */
  readonly read: (column?: TableColumn) => Column;
  /** Columns that USING, EXCLUDE or UNPIVOT has taken away. */
  readonly except: readonly string[];
  /** It is on the side of an outer join that may be missing. */
  readonly isOptional: boolean;
}

export type Field = NamedField | OpenStar;

export function isStar(field: Field): field is OpenStar {
  return 'table' in field;
}

export function isNamed(field: Field): field is NamedField {
  return !isStar(field);
}

/** True if the table's columns are unknown, so that any name resolves. */
export function isUnknown(field: Field): field is OpenStar {
  return isStar(field) && acceptsAnyName(field.table);
}

export function isEmptyStar(field: Field): field is OpenStar {
  return isStar(field) && isEmpty(field.table);
}

export interface Match extends NamedField {
  readonly field: Field;
}

/** A match that is no field of any table. */
export function matchOf(name: string, expression: Expression): Match {
  return { name, expression, field: { name, expression } };
}

function readFrom(star: OpenStar, column: TableColumn, binder: Binder, qualifier?: string): Match {
  const { table } = star;
  if (isEmpty(table))
    return { name: column.name, expression: binder.unknownColumns.emptyColumn(star, column.name), field: star };
  binder.assumptionsOf(table).assumePresent(column.name, qualifier);
  return { name: column.name, expression: reference(star.read(column)), field: star };
}

function matching(fields: readonly Field[], test: (name: string) => boolean, binder: Binder): Match[] {
  const matches: Match[] = [];
  for (const field of fields) {
    spend(isNamed(field) ? 1 : field.table.columns.length / 4);
    if (isNamed(field)) {
      if (test(field.name)) matches.push({ name: field.name, expression: field.expression, field });
      continue;
    }
    for (const column of field.table.columns) {
      if (test(column.name) && !field.except.includes(column.name)) matches.push(readFrom(field, column, binder));
    }
  }
  return matches;
}

function describeMatch({ name, expression }: Match): string {
  const qualifier = expression.kind === 'column' ? expression.column.qualifier : undefined;
  return `\`${qualifier === undefined ? '' : `${qualifier}.`}${name}\``;
}

/** The field that is known to have the name: exactly, else ignoring case. Among several, a `preferred` star's wins. */
export function findField(
  fields: readonly Field[],
  name: Name,
  binder: Binder,
  preferred?: readonly OpenStar[],
): Match | undefined {
  const lower = name.text.toLowerCase();
  let matches = matching(fields, (candidate) => candidate === name.text, binder);
  if (matches.length === 0) matches = matching(fields, (candidate) => candidate.toLowerCase() === lower, binder);
  const chosen = matches.filter(({ field }) => isStar(field) && preferred?.some(({ read }) => read === field.read));
  if (chosen.length) matches = chosen;
  const [first] = matches;
  const rival = matches.find(
    (match) => match !== first && fingerprint(match.expression) !== fingerprint(first.expression),
  );
  if (!rival) return first;
  const [one, other] = [describeMatch(first), describeMatch(rival)];
  const hint = one === other ? 'give the tables or the columns different aliases' : `write ${one} or ${other}`;
  return binder.fail(name, 'AMBIGUOUS_COLUMN', `The name \`${name.text}\` matches more than one column`, hint);
}

/** The tables of unknown columns that may have the name. */
export function starsAccepting(fields: readonly Field[], name: Name): OpenStar[] {
  return fields.filter(isUnknown).filter((star) => !star.except.includes(name.text));
}

/** Takes the name as a column of a table that accepts any. */
export function assumeField(
  fields: readonly Field[],
  name: Name,
  binder: Binder,
  qualifier?: string,
): Match | undefined {
  const stars = starsAccepting(fields, name);
  if (stars.length > 1 && isUndescribed(stars[0].table)) {
    const cause = `Cannot tell which table has the column \`${name.text}\``;
    const hint = `write its table first, as in \`${stars[0].read().qualifier}.${name.text}\`, or add a schema or samples`;
    binder.fail(name, 'AMBIGUOUS_COLUMN', cause, hint);
  }
  if (stars.length === 0) return undefined;
  const star = stars.find((one) => binder.unknownColumns.isShown(one, name.text)) ?? stars[0];
  return readFrom(star, { name: name.text, key: name.text, type: 'any', nullable: true }, binder, qualifier);
}

/** Records that the name was resolved in the belief that these tables, apart from that of `match`, lack it. */
export function assumeAbsent(fields: readonly Field[], name: string, match: Match | undefined, binder: Binder): void {
  const { isAheadOfTime, isBeyondSchema } = binder.catalog;
  // Only an exact match among these same fields wins over a column in another case, and not one beyond a schema.
  const wins = !isBeyondSchema && match?.name === name && fields.includes(match.field) && !isUnknown(match.field);
  // Precompiled code has fixed its case.
  const isExact = isAheadOfTime || wins;
  for (const field of fields) {
    if (!isStar(field) || field.except.includes(name)) continue;
    if (match?.name === name && isStar(match.field) && match.field.table === field.table) continue;
    const assumptions = binder.assumptionsOf(field.table);
    assumptions.assumeAbsent(name);
    if (!isExact) for (const spelling of [name, match?.name ?? name]) assumptions.assumeAbsentInAnyCase(spelling);
  }
}

export function knownNames(fields: readonly Field[]): string[] {
  return [
    ...new Set(fields.flatMap((field) => (isStar(field) ? field.table.columns.map(({ name }) => name) : [field.name]))),
  ];
}

/** Gives every column its position. Only the `*` of an empty table stays, as it stands for any number of NULLs. */
export function closeFields(fields: readonly Field[], span: Span, binder: Binder): Field[] {
  return fields.flatMap((field): Field[] => {
    if (isNamed(field) || isEmpty(field.table)) return [field];
    const { table } = field;
    if (isUndescribed(table)) {
      const cause = `The columns of \`${table.path.join('.')}\` must be known here, because their positions matter`;
      binder.invalid(span, cause, 'list the columns by name, or add a schema or samples');
    }
    const columns = table.allColumns();
    spend(20 * columns.length);
    binder.assumptionsOf(table).exactly = columns.map(({ name }) => name);
    return columns
      .filter(({ name }) => !field.except.includes(name))
      .map((column) => ({ name: column.name, expression: reference(field.read(column)) }));
  });
}

/** Replaces each empty table's `*` with nameless NULLs. The first `*` gets as many as it takes to reach the width. */
export function padFields(fields: readonly Field[], width: number): NamedField[] {
  const first = fields.findIndex(isStar);
  const others = width >= fields.length ? 1 : 0;
  const spare = others ? width - fields.length + 1 : width - fields.filter(isNamed).length;
  spend(width);
  return fields.flatMap((field, at) =>
    isNamed(field)
      ? [field]
      : Array.from({ length: at === first ? spare : others }, () => ({ name: '', expression: literal(null) })),
  );
}

/** Makes each field a column of the plan's own rows. */
export function toRelation(plan: Plan, fields: readonly NamedField[]): Relation {
  const own = columnsOf(plan);
  const definitions: Definition[] = [];
  const columns = fields.map(({ name, expression }) => {
    if (expression.kind === 'column' && own.has(expression.column)) return expression.column;
    definitions.push({ column: columnFor(name, expression), expression });
    return definitions[definitions.length - 1].column;
  });
  return { plan: project(plan, definitions), columns };
}

/** The query's result by position, which must have the given width. */
export function withWidth(bound: Bound, width: number, span: Span, binder: Binder, what: string): Relation {
  const fields = padFields(closeFields(bound.fields, span, binder), width);
  if (fields.length === width) return toRelation(bound.plan, fields);
  return binder.invalid(span, `${what} must have ${width} column${width === 1 ? '' : 's'}, not ${fields.length}`);
}

export function fieldsOf(columns: readonly Column[]): NamedField[] {
  return columns.map((column) => ({ name: column.name, expression: reference(column) }));
}

/** Applies a list of column names, as in `AS t(a, b)`. Further columns keep theirs. */
export function renameFields(
  fields: readonly Field[],
  names: readonly Name[] | undefined,
  binder: Binder,
): readonly Field[] {
  if (!names) return fields;
  const open = closeFields(fields, names[0], binder);
  const closed = padFields(open, Math.max(names.length, open.length));
  if (closed.length < names.length) {
    binder.invalid(names[closed.length], `${names.length} names are given for ${closed.length} columns`);
  }
  const renamed = closed.map((field, at) => ({ ...field, name: names[at]?.text ?? field.name }));
  // An empty table may have further columns.
  return [...renamed.filter(({ name }, at) => name || at < names.length), ...open.filter(isStar)];
}
