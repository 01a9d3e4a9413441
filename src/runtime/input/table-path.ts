import { columnNames, isObject, matchIgnoringCase, readColumn } from './columns.js';

/** The name itself if it is among the names, else the only one that matches ignoring case. */
export function matchName(names: readonly string[], name: string): string | undefined {
  if (names.includes(name)) return name;
  const matches = matchIgnoringCase(names, name);
  return matches.length === 1 ? matches[0] : undefined;
}

export interface PathEnd {
  /** The steps that exist, as the data spells them. All of them, if the table does. */
  readonly path: readonly string[];
  /** What those steps lead to. */
  readonly value: unknown;
}

export function childNames(value: unknown): string[] {
  return isObject(value) && !(Symbol.iterator in value) ? columnNames([value]) : [];
}

export function followPath(tables: unknown, written: readonly string[]): PathEnd {
  const path: string[] = [];
  let value = tables;
  for (const step of written) {
    const name = matchName(childNames(value), step);
    if (name === undefined) break;
    path.push(name);
    value = readColumn(value, name);
  }
  return { path, value };
}
