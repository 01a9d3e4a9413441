import { type CsvRecord, commonest, extent, type SampledRecord } from './records.js';

/** Years are left out: they often name columns. */
export function holdsData(cells: readonly string[]): boolean {
  return cells.some((cell) => /^[-+]?\d[\d.,]*$|^\d{4}-\d\d-\d\d/.test(cell) && !/^(19|20)\d\d$/.test(cell));
}

/** The record that names the columns: the first, unless titles and notes stand above a row that is clearly it. */
export function findHeader(records: readonly SampledRecord[]): CsvRecord | undefined {
  const hasHash = ({ cells }: CsvRecord): boolean => cells[0].startsWith('#');
  const usual = commonest(records.filter((record) => !hasHash(record)).map(({ cells }) => extent(cells)));
  // The first name is blank above an index column.
  const filled = ({ cells }: CsvRecord): number => cells.filter((cell, index) => cell !== '' || index === 0).length;
  // A line that starts with # is a note, unless it has a cell for each column.
  const isFull = (record: CsvRecord): boolean => filled(record) > (hasHash(record) ? usual - 1 : usual / 2);
  const widest = records.find(({ cells }) => extent(cells) >= usual);
  const candidate = widest?.afterBlank && isFull(widest) ? widest : records.find(isFull);
  return candidate && !holdsData(candidate.cells) ? candidate : records[0];
}

/** Names for all cells of the header, with `column3` for a blank one and `name_2` for a repeat. */
export function columnNames(header: readonly string[]): string[] {
  const written = header.map((cell) => cell.replace(/\s+/g, ' ').trim());
  const reserved = new Set(written);
  const names = new Set<string>();
  for (const [index, cell] of written.entries()) {
    const base = cell || `column${index + 1}`;
    let name = base;
    for (let suffix = 2; names.has(name) || (name !== cell && reserved.has(name)); suffix++) name = `${base}_${suffix}`;
    names.add(name);
  }
  return [...names];
}
