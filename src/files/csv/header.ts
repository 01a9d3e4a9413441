/** Finds the record that names the columns, if there is one. */
import { columnKinds, holdsData, isTyped, kindOf, YEAR } from './cell-kinds.js';
import { commonest, hasHash, type SampledRecord } from './sample.js';

/** At most this many lines are tried as the header. */
const MOST_NOTES = 30;
/** Prose has a space after its commas, and most tables have none. */
function isSpaced({ source }: SampledRecord, delimiter: string): boolean {
  return source.replace(/"[^"]*"/g, '').includes(`${delimiter} `);
}

/** Whether the header could be a title or a comment above the real one. */
export function mayBeTitle(top: SampledRecord, below: readonly SampledRecord[], delimiter: string): boolean {
  if (/^# (?!of )\S+ /.test(top.cells[0])) return true;
  const [next, ...rows] = below;
  if (rows.length === 0 || !next.cells.slice(0, next.extent).every((cell) => kindOf(cell) === 'text')) return false;
  // Words above a column of numbers or dates may be its name, its unit or a stray value.
  if (rows.length > 1 && columnKinds(next.extent, rows).some(isTyped)) return true;
  const isProse = top.cells.some((cell) => cell.includes(' ')) && isSpaced(top, delimiter);
  return /^# (?!of )/.test(top.source) || (isProse && !below.slice(0, 2).some((row) => isSpaced(row, delimiter)));
}

/** The first record that has enough cells to be the header. */
function firstFullRecord(records: readonly SampledRecord[], usual: number): number {
  // The first name is blank above an index column.
  const filled = ({ cells }: SampledRecord): number => cells.filter((cell, index) => cell !== '' || index === 0).length;
  // A line that starts with # is a note, unless it has a cell for each column.
  const isFull = (record: SampledRecord): boolean => filled(record) > (hasHash(record) ? usual - 1 : usual / 2);
  const widest = records.find(({ extent }) => extent >= usual);
  const candidate = widest?.afterBlank && isFull(widest) ? widest : records.find(isFull);
  return candidate && !holdsData(candidate) ? records.indexOf(candidate) : 0;
}

/** Whether the records from `first` up to `header` are notes, though they hold the delimiter. */
function areNotes(records: readonly SampledRecord[], first: number, header: number, delimiter: string): boolean {
  const { cells, afterBlank } = records[header];
  const kinds = columnKinds(cells.length, records.slice(header + 1));
  // Words above a column of numbers or dates are probably its name, but may be its unit or a stray value.
  const named = kinds.filter((kind, column) => isTyped(kind) && kindOf(cells[column]) === 'text').length;
  const isTableSpaced = records.slice(header, header + 2).some((record) => isSpaced(record, delimiter));
  return records.slice(first, header).every((record) => {
    const hasWords = record.cells.some((cell) => cell.includes(' '));
    const isProse = hasWords && isSpaced(record, delimiter) && !isTableSpaced;
    const isComment = hasHash(record) && hasWords && !record.cells[0].startsWith('# of ');
    const fits = record.cells.length === cells.length;
    if (named === 0) return isProse ? isComment || !fits : isComment && !fits;
    const isLabel = record.cells[0].endsWith(':') || (hasWords && record.cells[0].includes(': ') && named > 1);
    const isDated = record.cells.some((cell, column) => kindOf(cell) === 'date' && kinds[column] !== 'date');
    const isTitle = record.cells.length < cells.length || (afterBlank && named > 1);
    return isProse || isComment || isLabel || isTitle || (isDated && named > 1);
  });
}

/** The position of the record that names the columns: the first, unless titles and notes stand above one that clearly does. */
export function findHeader(records: readonly SampledRecord[], delimiter: string): number {
  const rows = records.filter((record) => !hasHash(record));
  const usual = commonest(rows.map(({ extent }) => extent));
  const width = commonest(rows.map(({ cells }) => cells.length));
  const first = firstFullRecord(records, usual);
  let header = first;
  for (let at = first + 1, tries = 1; at < records.length - 1 && tries < MOST_NOTES; at++) {
    const record = records[at];
    // Of a block of comments, only the last line can be the header.
    if (hasHash(record) && hasHash(records[at + 1])) continue;
    tries++;
    const isName = (cell: string, column: number): boolean =>
      kindOf(cell) === 'text' || YEAR.test(cell) || (cell === '' && (column === 0 || column >= usual));
    const hasNames = record.cells.every(isName);
    const couldBe = hasNames && record.cells.length === width && !record.isFaulty;
    if (couldBe && areNotes(records, header, at, delimiter)) header = at;
  }
  return header;
}
