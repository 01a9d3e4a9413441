/** @typedef {{ name: string, kind: 'integer' | 'number' | 'text' | 'mixed' }} Column */

/**
 * The narrowest type of each column, for the engines that need tables declared.
 * @type {(rows: import('../types.mjs').Row[]) => Column[]}
 */
export function columnsOf(rows) {
  const columns = Object.keys(rows[0]).map((name) => ({ name, integers: true, numbers: true, texts: true }));
  for (const row of rows) {
    for (const column of columns) {
      const value = row[column.name];
      if (value === null) continue;
      column.texts &&= typeof value === 'string';
      column.numbers &&= typeof value === 'number';
      column.integers &&= column.numbers && (value | 0) === value;
    }
  }
  return columns.map(({ name, integers, numbers, texts }) => ({
    name,
    kind: integers ? 'integer' : numbers ? 'number' : texts ? 'text' : 'mixed',
  }));
}
