import type { Row } from '../types.js';

interface Column {
  readonly name: string;
  readonly kind: 'integer' | 'number' | 'text' | 'mixed';
}

/** The narrowest type of each column, for the engines that need tables declared. */
export function columnsOf(rows: Row[]): Column[] {
  const columns = Object.keys(rows[0]).map((name) => ({ name, integers: true, numbers: true, texts: true }));
  for (const row of rows) {
    for (const column of columns) {
      const value = row[column.name];
      if (value === null) continue;
      column.texts &&= typeof value === 'string';
      column.numbers &&= typeof value === 'number';
      column.integers &&= column.numbers && (Number(value) | 0) === value;
    }
  }
  return columns.map(({ name, integers, numbers, texts }) => ({
    name,
    kind: integers ? 'integer' : numbers ? 'number' : texts ? 'text' : 'mixed',
  }));
}
