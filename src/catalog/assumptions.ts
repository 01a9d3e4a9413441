/**
 * What code assumes about its tables, and the check of that. A sample can miss a column, so the binder records here
 * each fact that a name's meaning relied on. Only this file and the catalog read `Table.knowledge`.
 */
import type { Assumptions, Table } from '../plan/table.js';
import type { TableForm } from './form.js';

/** The table has no rows and no header, so every name is one of its columns and holds NULL. */
export function isEmpty(table: Table): boolean {
  return table.knowledge === 'empty';
}

/** Nothing is known of the table, so names are taken as written and checked on each call. */
export function isUndescribed(table: Table): boolean {
  return table.knowledge === 'none';
}

export function acceptsAnyName(table: Table): boolean {
  return isEmpty(table) || isUndescribed(table);
}

/** Whether rows that the binder has not seen may have other columns. */
function mayHaveMore(table: Table): boolean {
  return table.knowledge === 'sample' || isUndescribed(table);
}

function isListed(table: Table, name: string): boolean {
  return table.columns.some((column) => column.name === name);
}

/** A scan can test for a given name at almost no cost, but reading every key of every row would double its time. */
function usualSpellings(name: string): string[] {
  const [first, rest] = [name.slice(0, 1), name.slice(1)];
  const lastWord = /(?<=[a-z][A-Z])([a-z]+|[A-Z]+)$/;
  return [
    name.toLowerCase(),
    name.toUpperCase(),
    first.toLowerCase() + rest,
    first.toUpperCase() + rest,
    // `userId` and `userID`.
    name.replace(lastWord, (end) => end.toLowerCase()),
    name.replace(lastWord, (end) => end.toUpperCase()),
  ];
}

export class TableAssumptions implements Assumptions {
  readonly present: Set<string> = new Set();
  readonly qualifiers: Map<string, string> = new Map();
  readonly absent: Set<string> = new Set();
  readonly absentInAnyCase: Set<string> = new Set();
  readonly tested: Set<string> = new Set();
  readonly isEmpty?: boolean;
  exactly?: readonly string[];
  readonly #table: Table;

  constructor(table: Table, isBeyondSchema?: boolean) {
    this.#table = table;
    // An empty table binds names by other rules, so code is not shared between the two.
    if (isEmpty(table) || table.knowledge === 'sample') this.isEmpty = isEmpty(table);
    // This table is described by its schema alone because it is empty. With rows it may have more columns, and needs new code.
    if (isBeyondSchema && table.knowledge === 'schema') this.isEmpty = true;
  }

  assumePresent(name: string, qualifier?: string): void {
    if (!mayHaveMore(this.#table) || this.#table.declared.includes(name)) return;
    if (this.present.has(name) && this.qualifiers.get(name) !== qualifier) this.qualifiers.delete(name);
    else if (qualifier) this.qualifiers.set(name, qualifier);
    this.present.add(name);
  }

  assumeAbsent(name: string): void {
    if (mayHaveMore(this.#table) && !isListed(this.#table, name)) this.absent.add(name);
  }

  /** Assumes that no unseen row spells the name in another case. */
  assumeAbsentInAnyCase(name: string): void {
    if (!mayHaveMore(this.#table)) return;
    this.absentInAnyCase.add(name.toLowerCase());
    for (const spelling of usualSpellings(name)) this.assumeAbsent(spelling);
  }
}

/** Assumptions in the form that cached code keeps: names only, as a `Table` refers to rows. */
export interface Checks {
  readonly isEmpty?: boolean;
  /** In the order of the table's columns. */
  readonly present: readonly string[];
  readonly absent: readonly string[];
  readonly absentInAnyCase: readonly string[];
  readonly exactly?: readonly string[];
  readonly declared: readonly string[];
  /** The columns that the binder saw. */
  readonly listed: readonly string[];
}

export function checksOf(table: Table, { isEmpty, present, absent, absentInAnyCase, exactly }: Assumptions): Checks {
  const listed = table.columns.map(({ name }) => name);
  return {
    isEmpty,
    present: [...new Set([...listed.filter((name) => present.has(name)), ...present])],
    absent: [...absent],
    absentInAnyCase: [...absentInAnyCase],
    exactly,
    declared: table.declared,
    listed: absentInAnyCase.size ? listed : [],
  };
}

export function isSameList(names: readonly string[] | undefined, others: readonly string[] | undefined): boolean {
  return names?.length === others?.length && !names?.some((name, at) => name !== others?.[at]);
}

/** Whether the given rows, or all, lack the names that are assumed absent. */
export function lacksAbsent(checks: Checks, form: TableForm, positions?: readonly number[]): boolean {
  const { absent, absentInAnyCase, listed } = checks;
  if (absent.length === 0 && absentInAnyCase.length === 0) return true;
  const isAbsent = (name: string): boolean =>
    absent.includes(name) || (absentInAnyCase.includes(name.toLowerCase()) && !listed.includes(name));
  return !form.names([], positions).some(isAbsent);
}

/** Everything but `absent`, which the scans test in each row: see `codegen/absent-columns.ts`. */
export function passesChecks(checks: Checks, form: TableForm): boolean {
  if (checks.isEmpty === form.length > 0) return false;
  const { present } = checks;
  if (present.length > 0 && !form.firstRowHas?.(present) && !present.every((name) => form.has(name))) return false;
  const mayHaveOtherCase = checks.absentInAnyCase.length > 0 && !form.sampleHasOnly?.(checks.listed);
  if (mayHaveOtherCase && !lacksAbsent(checks, form, form.sample())) return false;
  return !checks.exactly || isSameList(form.names(checks.declared), checks.exactly);
}
