/** Finds the record that names the columns, if there is one. */
import { isTimeOfDay, looksLikeDate } from '../date-spellings.js';
import { isNullWord } from '../numbers.js';
import { commonest, hasHash, type SampledRecord } from './sample.js';

type Kind = 'number' | 'date' | 'time' | 'boolean' | 'identifier' | 'text' | 'missing';

/** Notes that have as many cells as the header are looked for this far. */
const MOST_NOTES = 30;
/** An e-mail address, a URL, a UUID or a hash. */
const IDENTIFIER = /^([^\s@]{1,64}@[^\s@]+\.\w+|https?:\/\/\S+|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12,44})$/i;
const YEAR = /^(19|20)\d\d$/;

function kindOf(cell: string | undefined): Kind {
  if (!cell || isNullWord(cell)) return 'missing';
  if (/^[-+]?\p{Sc}?\d[\d.,]*(e[-+]?\d+)?$/iu.test(cell)) return 'number';
  if (/^\d{4}-\d\d-\d\d/.test(cell) || looksLikeDate(cell)) return 'date';
  if (isTimeOfDay(cell)) return 'time';
  if (/^(true|false)$/i.test(cell)) return 'boolean';
  return IDENTIFIER.test(cell) ? 'identifier' : 'text';
}

/** The kind that all cells of each column have; `text` where they differ. */
function columnKinds(width: number, records: readonly SampledRecord[]): Kind[] {
  const rows = records.filter((record) => !hasHash(record));
  return Array.from({ length: width }, (_, column): Kind => {
    let common: Kind = 'missing';
    for (const { cells } of rows) {
      const kind = kindOf(cells[column]);
      if (kind === 'missing' || kind === common) continue;
      if (kind === 'text' || common !== 'missing') return 'text';
      common = kind;
    }
    return common;
  });
}

function isTyped(kind: Kind): boolean {
  return kind !== 'text' && kind !== 'missing';
}

/** Years are left out: they often name columns. */
function holdsData({ cells }: SampledRecord): boolean {
  return cells.some((cell) => /^[-+]?\d[\d.,]*$|^\d{4}-\d\d-\d\d/.test(cell) && !YEAR.test(cell));
}

/** Prose has a space after its commas, and most tables have none. */
function isSpaced({ source }: SampledRecord, delimiter: string): boolean {
  return source.replace(/"[^"]*"/g, '').includes(`${delimiter} `);
}

/** Whether the header could be a note above the real one, where no column of numbers or dates settles that. */
export function mayBeNote(top: SampledRecord, below: readonly SampledRecord[], delimiter: string): boolean {
  if (below.length < 2 || !below[0].cells.every((cell) => kindOf(cell) === 'text')) return false;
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

function isMonotonic(cells: readonly string[]): boolean {
  const steps = cells.slice(1).map((cell, at) => Math.sign(Number.parseFloat(cell) - Number.parseFloat(cells[at])));
  return steps.length > 0 && steps.every((step) => step !== 0 && step === steps[0]);
}

/** Whether the first record is a row like those below it: `yes`, `maybe` or `no`. */
export function isData(top: SampledRecord, below: readonly SampledRecord[]): 'yes' | 'maybe' | 'no' {
  const cells = top.cells.slice(0, top.extent);
  const kinds = columnKinds(cells.length, below);
  // A year names a column, unless the column holds years.
  const own = cells.map((cell, column): Kind => {
    const isName = YEAR.test(cell) && !below.every((row) => YEAR.test(row.cells[column] ?? ''));
    return isName ? 'text' : kindOf(cell);
  });
  // A blank first cell is the name of an index column. Any other may be a missing value.
  const isGap = (column: number): boolean => column > 0 && own[column] === 'missing';
  const differs = kinds.some((kind, column) => isTyped(kind) && own[column] !== kind && !isGap(column));
  if (differs || hasHash(top)) return holdsData(top) ? 'maybe' : 'no';
  // Numbers that name columns, such as sizes or hours, come in order.
  if (cells.every((cell) => kindOf(cell) === 'number') && isMonotonic(cells)) return holdsData(top) ? 'maybe' : 'no';
  const alike = kinds.filter((kind, column) => isTyped(kind) && !isGap(column));
  const numbers = cells.filter((_, column) => kinds[column] === 'number' && !isGap(column));
  const isScale = isMonotonic(numbers) && (numbers.length > 2 || kinds[0] !== 'number');
  const hasRowNumber = kinds[0] === 'number' && cells.length > 1;
  const hasMeasure = numbers.some((cell) => /^-|[.,]/.test(cell));
  // Times of day may name the columns of a timetable, but not its first.
  const isNeverName = (kind: Kind): boolean => kind !== 'number' && (kind !== 'time' || kinds[0] === 'time');
  if (alike.some(isNeverName) || (!isScale && (hasRowNumber || hasMeasure))) return 'yes';
  const others = below.filter(({ source }) => source !== top.source);
  const recurs = cells.some((cell, column) => cell !== '' && others.some((row) => row.cells[column] === cell));
  return holdsData(top) || recurs || alike.includes('time') ? 'maybe' : 'no';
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
