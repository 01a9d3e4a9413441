/** What a name with no qualifier means: a column, an alias of the select list, or a whole row. */
import { isEmpty, isUndescribed } from '../catalog/assumptions.js';
import { spend } from '../errors/engine-limits.js';
import type { Name } from '../parse/syntax.js';
import { readsAny } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { QueryError } from '../runtime/query-error.js';
import { type Aliases, chainOf, computedColumns, type Environment } from './environment.js';
import {
  assumeAbsent,
  assumeField,
  type Field,
  findField,
  isEmptyStar,
  isStar,
  isUnknown,
  knownNames,
  type Match,
  matchOf,
  type OpenStar,
  starsAccepting,
} from './fields.js';
import { columnOrElse } from './undescribed.js';
import { findWholeRow } from './whole-row.js';

export interface Meaning {
  readonly match: Match;
  /** The environment whose scope or aliases resolved the name. */
  readonly environment: Environment;
}

const STEPS_PER_REPEATED_NODE = 500;

function sizeOf({ operands }: Expression): number {
  return operands.reduce((size, operand) => size + sizeOf(operand), 1);
}

function findAlias(name: Name, { aliases, binder }: Environment, rank: Aliases['rank']): Match | undefined {
  return aliases?.rank === rank ? findField(aliases.fields, name, binder) : undefined;
}

/** False for an alias of an aggregate or a window function, in a place that allows none. */
function isUsable({ expression }: Match, { aliases, requests, allowsWindows }: Environment): boolean {
  if (!aliases?.requests || (requests && allowsWindows)) return true;
  const { windows } = aliases.requests;
  const barred = requests ? new Set(windows.map(({ call }) => call.column)) : computedColumns(aliases.requests);
  return !readsAny(expression, barred);
}

function findUsableAlias(name: Name, environment: Environment): Match | undefined {
  const alias = findAlias(name, environment, 'last');
  if (!alias || !isUsable(alias, environment)) return undefined;
  // Each use repeats the item's expression, so a chain of aliases grows much faster than its text.
  spend(STEPS_PER_REPEATED_NODE * sizeOf(alias.expression));
  return alias;
}

/** A column that the scope's tables list, or that another part of the query has shown them to have. */
function findColumn(name: Name, { scope, aliases, binder }: Environment): Match | undefined {
  const isShown = (field: Field): boolean => isUnknown(field) && binder.unknownColumns.isShown(field, name.text);
  const selected = aliases?.rank === 'before' ? aliases.stars : undefined;
  const listed = findField(scope.fields, name, binder, selected);
  if (listed && isStar(listed.field) && !selected) {
    for (const star of starsAccepting(scope.fields, name).filter(isEmptyStar))
      binder.unknownColumns.ruleOut(star, name.text);
  }
  return listed ?? assumeField(scope.fields.filter(isShown), name, binder);
}

/** In HAVING, an alias shadows an ungrouped column. */
function aliasOverUngrouped(name: Name, { expression }: Match, environment: Environment): Match | undefined {
  const { grouped, binder } = environment;
  if (!grouped) return undefined;
  const isGrouped = [...binder.unknownColumns.allColumnsIn([expression])].every((column) => grouped.has(column));
  return isGrouped ? undefined : findAlias(name, environment, 'after');
}

/** Binds the name to a table whose columns are unknown. The guess is recorded for later uses, unless another table has that name. */
function guessColumn(name: Name, environment: Environment): Match | undefined {
  const { binder, scope } = environment;
  const match = assumeField(scope.fields, name, binder);
  if (!match || !isUnknown(match.field)) return match;
  const rivals = chainOf(environment).flatMap((place) => place.scope.fields.filter((field) => field !== match.field));
  const { table } = match.field;
  const isFixed = isUndescribed(table);
  if (isFixed || !knownNames(rivals).some((other) => other.toLowerCase() === name.text.toLowerCase())) {
    binder.unknownColumns.show(
      match.field,
      name.text,
      isFixed || rivals.filter(isUnknown).every((rival) => rival.table === table),
    );
  }
  return match;
}

/** An enclosing query's column is likelier than one that would be ambiguous where its empty table is joined. */
function guessUnambiguous(name: Name, environment: Environment): Match | undefined {
  const stars = starsAccepting(environment.scope.fields, name);
  const isRepeated = (star: OpenStar): boolean =>
    isEmpty(star.table) && stars.some(({ table, read }) => table === star.table && read !== star.read);
  const isUnlikely = (star: OpenStar): boolean =>
    isRepeated(star) || environment.binder.unknownColumns.isRuledOut(star, name.text);
  return stars.every(isUnlikely) ? undefined : guessColumn(name, environment);
}

function suitsGrouping(name: Name, { isOverGroups, groupable }: Environment): boolean {
  return !isOverGroups || groupable?.has(name.text.toLowerCase()) === true;
}

/** An alias that is given twice is ambiguous in later clauses, so the name must be an empty table's column, in the select list too. */
function guessOverRepeatedAlias(name: Name, environment: Environment): Match | undefined {
  const uses = environment.aliases?.written?.filter((alias) => alias === name.text) ?? [];
  const mayBeColumn = environment.scope.fields.some(isEmptyStar) && suitsGrouping(name, environment);
  return uses.length > 1 && mayBeColumn ? guessUnambiguous(name, environment) : undefined;
}

/** If none of a query's tables has known columns, the name is taken as theirs and not as an outer query's, unless it would be ungrouped. */
function claimForUnknown(name: Name, environment: Environment): Match | undefined {
  const { scope, isOverGroups } = environment;
  const stars = scope.fields.filter(isUnknown);
  if (stars.length === 0 || stars.length < scope.fields.length) return undefined;
  if (!suitsGrouping(name, environment)) return undefined;
  const other = findWholeRow(name, environment) ?? findUsableAlias(name, environment);
  const [star] = stars;
  if (other && (stars.length > 1 || isEmpty(star.table))) return undefined;
  if (!other || isOverGroups) return guessUnambiguous(name, environment);
  const outer = chainOf(environment)
    .slice(1)
    .flatMap((place) => place.scope.fields);
  return {
    ...matchOf(name.text, columnOrElse(star, name.text, other.expression, outer, environment.binder)),
    field: star,
  };
}

function findInScope(name: Name, environment: Environment): Match | undefined {
  const column = findColumn(name, environment);
  if (column) return column;
  const alias = findAlias(name, environment, 'after');
  if (!alias && environment.binder.prefersAliases && chainOf(environment).some((place) => findUsableAlias(name, place)))
    return undefined;
  if (!alias)
    return environment.prefersEmptyTable ? guessUnambiguous(name, environment) : claimForUnknown(name, environment);
  return (isUsable(alias, environment) ? undefined : guessColumn(name, environment)) ?? alias;
}

function failUnusableAlias(name: Name, environment: Environment): undefined {
  if (!findAlias(name, environment, 'last') || environment.clause !== 'WHERE') return undefined;
  const cause = `WHERE cannot use \`${name.text}\`, which is computed from many rows`;
  return environment.binder.invalid(name, cause, 'test an aggregate in HAVING, and a window function in QUALIFY');
}

function resolve(name: Name, innermost: Environment, mayBeText: boolean): Meaning | undefined {
  const { binder } = innermost;
  const passed: (readonly Field[])[] = [];
  const chain = chainOf(innermost);
  const settle = (match: Match | undefined): void => {
    // A column that the schema omits loses to any other table's, so then every scope must lack the name.
    const rivals = binder.catalog.isBeyondSchema ? chain.map(({ scope }) => scope.fields) : passed;
    for (const fields of rivals) assumeAbsent(fields, name.text, match, binder);
  };
  for (const environment of chain) {
    const preferred = findAlias(name, environment, 'before');
    if (!preferred) passed.push(environment.scope.fields);
    const match = preferred ?? findInScope(name, environment);
    if (!match) continue;
    const { field } = match;
    const isSameTable = (other: Field): boolean =>
      isEmptyStar(other) && isEmptyStar(field) && other.table === field.table;
    // A nearer use of that table was passed over for the sake of its grouping, but would have the column too.
    if (innermost.isOverGroups && passed.slice(0, -1).some((fields) => fields.some(isSameTable)))
      binder.unknownColumns.isContradicted = true;
    settle(match);
    return { match: aliasOverUngrouped(name, match, environment) ?? match, environment };
  }
  // The fallbacks apply only where the name means nothing else. An aggregate reports an unusable alias in its arguments itself.
  const lastResorts = [
    findWholeRow,
    guessOverRepeatedAlias,
    findUsableAlias,
    ...(mayBeText ? [] : [guessUnambiguous, guessColumn]),
    (_: Name, place: Environment) => failUnusableAlias(name, place) ?? findAlias(name, place, 'last'),
  ];
  for (const find of lastResorts) {
    for (const environment of chain) {
      const match = find(name, environment);
      if (!match) continue;
      settle(match);
      return { match, environment };
    }
  }
  settle(undefined);
  return undefined;
}

/** `mayBeText` is set for a name in double quotes that is text unless it names something. */
export function resolveUnqualified(name: Name, innermost: Environment, mayBeText: boolean): Meaning | undefined {
  try {
    return resolve(name, innermost, mayBeText);
  } catch (error) {
    if (!(error instanceof QueryError && error.code === 'AMBIGUOUS_COLUMN')) throw error;
    // A column of a nearer, empty table would hide the aliases or outer columns that clash.
    const chain = chainOf(innermost);
    for (const [at, environment] of chain.entries()) {
      if (findColumn(name, environment)) break;
      const match = environment.scope.fields.some(isEmptyStar) && guessColumn(name, environment);
      if (!match) continue;
      for (const { scope } of chain.slice(0, at + 1)) assumeAbsent(scope.fields, name.text, match, innermost.binder);
      return { match, environment };
    }
    throw error;
  }
}
