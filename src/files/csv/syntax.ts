import { describe } from '../../runtime/query-error.js';
import { fileError } from '../file-error.js';
import { commonest, eachRecord, type Syntax, sampleRecords } from './records.js';

interface Fit {
  readonly delimiter: string;
  /** The lines of the records that it cuts into the same number of cells. */
  readonly count: number;
  readonly width: number;
}

function measure(text: string, delimiter: string): Fit {
  const sample = sampleRecords(text, { delimiter, quoted: true });
  const records = sample.filter(({ cells }) => cells.length > 1 || cells[0][0] !== '#');
  const width = commonest(records.map(({ cells }) => cells.length).filter((length) => length > 1));
  const fitting = records.filter(({ cells, fault }) => cells.length === width && !fault);
  // In a file of one column, a few values may hold the character.
  const plausible = records[0]?.cells.length > 1 || fitting.length * 2 > records.length;
  const count = fitting.reduce((lines, { cells }) => lines + cells.join('').split('\n').length, 0);
  return { delimiter, width, count: plausible ? count : 0 };
}

function detectDelimiter(text: string, file: string): string {
  const namedAsTabs = /\.(tsv|tab)$/i.test(file);
  const fits = ['\t', ',', ';', '|'].map((delimiter) => measure(text, delimiter));
  // Values often hold commas and semicolons, and hardly ever tabs.
  const [tabs] = fits;
  const [best, second] = fits.sort((left, right) => right.count - left.count || right.width - left.width);
  if (tabs.count > 0 && (namedAsTabs || tabs.count === best.count)) return '\t';
  if (best.count === 0) return namedAsTabs ? '\t' : ',';
  if (best.count > second.count || best.width > second.width) return best.delimiter;
  const cause = `Either ${describe(best.delimiter)} or ${describe(second.delimiter)} could separate the cells`;
  throw fileError(file, cause, { hint: `say which, as in --delimiter '${best.delimiter}'` });
}

/** Spreadsheets quote the cells of a TSV file, and databases don't. Only the latter leave quotes that don't pair up. */
function quotesPairUp(text: string): boolean {
  let paired = true;
  if (/(^|[\t\n])"/.test(text)) {
    eachRecord(text, { delimiter: '\t', quoted: true }, ({ fault }) => {
      paired = fault === undefined;
      return paired;
    });
  }
  return paired;
}

export function detectSyntax(text: string, file: string, delimiter: string = detectDelimiter(text, file)): Syntax {
  return { delimiter, quoted: delimiter !== '\t' || quotesPairUp(text) };
}
