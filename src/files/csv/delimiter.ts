import { describe } from '../../runtime/query-error.js';
import { choice, fileError } from '../file-error.js';
import { countLineFeeds } from '../lines.js';
import { commonest, type Head, hasHash, sampleRecords } from './sample.js';
import type { Syntax } from './scanner.js';

interface Fit {
  readonly delimiter: string;
  /** The number of lines in the records that the delimiter cuts into `width` cells. */
  readonly count: number;
  readonly width: number;
}

function measure(head: Head, syntax: Syntax): Fit {
  const all = sampleRecords(head, syntax);
  // Many comments with commas must not outvote the rows. The last of them may be the header.
  const start = Math.max(all.findIndex((record) => !hasHash(record)) - 1, 0);
  const records = all.slice(start).filter(({ cells }) => cells.length > 1 || cells[0][0] !== '#');
  const width = commonest(records.map(({ cells }) => cells.length).filter((length) => length > 1));
  const fitting = records.filter(({ cells, isFaulty }) => cells.length === width && !isFaulty);
  // In a file of one column, a few values may hold the character.
  const plausible = records[0]?.cells.length > 1 || fitting.length * 2 > records.length;
  const count = fitting.reduce((lines, { source }) => lines + countLineFeeds(source) + 1, 0);
  return { delimiter: syntax.delimiter, width, count: plausible ? count : 0 };
}

export function detectDelimiter(head: Head, file: string, syntax: Omit<Syntax, 'delimiter'>): string {
  const namedAsTabs = /\.(tsv|tab)(\.gz)?$/i.test(file);
  const fits = ['\t', ',', ';', '|'].map((delimiter) => measure(head, { ...syntax, delimiter }));
  // Values often hold commas and semicolons, and hardly ever tabs.
  const [tabs] = fits;
  const [best, second] = fits.sort((left, right) => right.count - left.count || right.width - left.width);
  if (tabs.count > 0 && (namedAsTabs || tabs.count === best.count)) return '\t';
  if (best.count === 0) return namedAsTabs ? '\t' : ',';
  if (best.count > second.count || best.width > second.width) return best.delimiter;
  const cause = `Either ${describe(best.delimiter)} or ${describe(second.delimiter)} could separate the cells`;
  throw fileError(file, cause, {
    choices: [best, second].map(({ delimiter }) => choice({ delimiter }, `parts them at ${describe(delimiter)}`)),
  });
}
