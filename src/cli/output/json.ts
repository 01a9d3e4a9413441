import { printable } from '../../errors/printable.js';
import { jsonOf, type Printer, type Row } from './values.js';

/** The escapes of `printable` are JSON's too, so they lose nothing. */
function objectWriter(columns: readonly string[]): (row: Row) => string {
  const keys = columns.map((column, index) => `${index > 0 ? ',' : ''}${jsonOf(column)}:`);
  return (row) => {
    let members = '';
    for (let index = 0; index < keys.length; index++) members += keys[index] + jsonOf(row[index]);
    return printable(`{${members}}`);
  };
}

export function ndjsonPrinter(columns: readonly string[]): Printer {
  const objectOf = objectWriter(columns);
  return { start: '', row: (row) => `${objectOf(row)}\n`, end: () => '' };
}

export function jsonPrinter(columns: readonly string[]): Printer {
  const objectOf = objectWriter(columns);
  return {
    start: '[',
    row: (row, index) => `${index > 0 ? ',' : ''}\n  ${objectOf(row)}`,
    end: (count) => (count > 0 ? '\n]\n' : ']\n'),
  };
}
