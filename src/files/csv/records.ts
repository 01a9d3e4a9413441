import Papa from 'papaparse';

export interface CsvRecord {
  readonly cells: string[];
  /** Where it starts in the text. */
  readonly offset: number;
  /** A fault in its quotes, which makes its cells meaningless. */
  readonly fault?: { readonly cause: string; readonly offset: number };
}

/** How a text is cut into cells. Its lines end in `\n`. */
export interface Syntax {
  readonly delimiter: string;
  /** Whether quotes enclose cells, or are ordinary characters. */
  readonly quoted: boolean;
}

/** Removes the spaces around cells, and keeps those inside quotes. The parser takes ` "a, b"` for two cells. */
export function trimCells(text: string, { delimiter, quoted }: Syntax): string {
  if (delimiter === ' ') return text;
  const edges = [`${delimiter} `, ` ${delimiter}`, '\n ', ' \n'];
  if (!text.startsWith(' ') && !text.endsWith(' ') && !edges.some((edge) => text.includes(edge))) return text;
  const content = `[^\\n\\u${delimiter.charCodeAt(0).toString(16).padStart(4, '0')}]`;
  const inQuotes = quoted ? '"[^"]*(?:""[^"]*)*"' : '(?!)';
  const padding = `(?<!${content})(?: *(${inQuotes})| +)|(?<! ) +(?!${content})`;
  return text.replace(new RegExp(padding, 'g'), '$1');
}

/** Calls `visit` with each record, blank ones too, until it returns false. */
export function eachRecord(text: string, syntax: Syntax, visit: (record: CsvRecord) => boolean): void {
  let offset = 0;
  Papa.parse<string[]>(text, {
    delimiter: syntax.delimiter,
    newline: '\n',
    fastMode: !syntax.quoted,
    step({ data: cells, errors: [error], meta }, parser): void {
      const fault = error && {
        cause: error.code === 'MissingQuotes' ? 'A quote is never closed' : 'A quoted cell has text after a quote',
        offset: error.index ?? offset,
      };
      if (!visit({ cells, offset, fault })) parser.abort();
      offset = meta.cursor;
    },
  });
}

/** The number of cells up to the last that holds something. */
export function extent(cells: readonly string[]): number {
  let count = cells.length;
  while (count > 0 && cells[count - 1].trim() === '') count--;
  return count;
}

const SAMPLE_RECORDS = 200;
const SAMPLE_LENGTH = 1 << 20;

export interface SampledRecord extends CsvRecord {
  readonly afterBlank: boolean;
}

/** The first records that are not blank. */
export function sampleRecords(text: string, syntax: Syntax): SampledRecord[] {
  const records: SampledRecord[] = [];
  let afterBlank = false;
  eachRecord(trimCells(text.slice(0, SAMPLE_LENGTH), syntax), syntax, (record) => {
    const isBlank = extent(record.cells) === 0;
    if (!isBlank) records.push({ ...record, afterBlank });
    afterBlank = isBlank;
    return records.length < SAMPLE_RECORDS;
  });
  return records;
}

/** The commonest number; of equally common ones, the greatest. */
export function commonest(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of numbers) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((left, right) => right[1] - left[1] || right[0] - left[0])[0]?.[0] ?? 0;
}
