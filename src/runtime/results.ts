/** Result rows whose columns are only known when the query runs. */
import { getterNames, type Row, readColumn } from './input/columns.js';
import { isNull, orNull } from './values.js';

/** A repeated name gets `_2`, `_3`, skipping any that another column has. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}_${count}`)) count++;
    counts.set(name, count);
    const unique = count > 1 ? `${name}_${count}` : name;
    taken.add(unique);
    return unique;
  });
}

/** Finishes `{ ...row }` as the result of `SELECT *`: adds the getters, and makes every NULL `null`. */
export function completeRow(copy: Record<string, unknown>, row: Row): Row {
  if (Object.getPrototypeOf(row) !== Object.prototype) for (const name of getterNames(row)) copy[name] = row[name];
  for (const name in copy) if (isNull(copy[name])) copy[name] = null;
  return copy;
}

/** Each part is a column's name, or the names under a `*`. The builder takes a value or a table's row for each. */
export function rowBuilder(
  parts: readonly (string | readonly string[])[],
  asArray: boolean,
): ((sources: readonly unknown[]) => unknown) & { width: number } {
  const names = uniqueNames(parts.flat());
  // Every copy owns all the names from the start, so that `__proto__` is assigned like any other.
  const template = Object.fromEntries(names.map((name) => [name, null]));
  const build = (sources: readonly unknown[]): unknown => {
    const values: unknown[] = [];
    parts.forEach((part, at) => {
      if (typeof part === 'string') values.push(orNull(sources[at]));
      else for (const name of part) values.push(orNull(readColumn(sources[at], name)));
    });
    if (asArray) return values;
    const row: Record<string, unknown> = { ...template };
    for (let at = 0; at < names.length; at++) row[names[at]] = values[at];
    return row;
  };
  return Object.assign(build, { width: names.length });
}
