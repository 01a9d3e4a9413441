/** Finds how a file uses quotes, by reading it in each likely way until one fits all its rows. */
import { QueryError } from '../../runtime/query-error.js';
import type { NameMatcher } from '../column-names.js';
import { aboutFile } from '../file-error.js';
import { feedLines } from '../lines.js';
import type { Quoting, ReadOptions } from '../read-options.js';
import type { Text } from '../text-stream.js';
import { type Grid, GridReader, type Selection, SwallowedRows } from './grid.js';
import { detectLayout, type Layout } from './layout.js';

const LONG_ROW_HINT = 'look there for a quote that is never closed, or for missing line breaks';

function isTooLong(error: unknown): boolean {
  return error instanceof QueryError && error.code === 'LIMIT_EXCEEDED';
}

function isMisreading(error: unknown): boolean {
  return error instanceof SwallowedRows || error instanceof QueryError;
}

/**
 * Reads a file with doubled quotes, and if that fails, in the other ways that its text suggests. Spreadsheets quote the
 * cells of a TSV file and databases don't, so there the last resort is to take quotes as ordinary characters.
 */
export async function readGrid(text: Text, match: NameMatcher, isKept: Selection, options: ReadOptions): Promise<Grid> {
  const { file } = text;
  const readerFor = (layout: Layout, checksSwallowedRows: boolean): GridReader =>
    new GridReader(file, { ...layout, names: match(layout.names) }, isKept, checksSwallowedRows, options);
  const read = async (reader: GridReader): Promise<Grid> => {
    await feedLines(text, reader, LONG_ROW_HINT);
    return reader.finish();
  };
  const layout = detectLayout(text, options.quotes ?? 'doubled', options);
  const isTsv = layout.syntax.delimiter === '\t';
  const first = readerFor(layout, isTsv && !options.quotes);
  let failure: unknown;
  try {
    return await read(first);
  } catch (error) {
    if (options.quotes || !isMisreading(error)) throw error;
    failure = error;
  }

  const swallowed = failure instanceof SwallowedRows ? failure : undefined;
  const warning = (message: string): string[] => (swallowed ? [aboutFile(file, message, swallowed)] : []);
  let reached = first.line;
  const others: Quoting[] = [];
  if (first.hasBackslashQuote && !swallowed) others.push('backslash');
  if (isTsv && (first.isAtDoubtfulQuote || isTooLong(failure))) others.push('none');
  for (const quoting of others) {
    let reader: GridReader | undefined;
    try {
      reader = readerFor(detectLayout(text, quoting, isTsv ? { ...options, delimiter: '\t' } : options), false);
      const grid = await read(reader);
      const doubt = warning('This quote was read as an ordinary character; --quotes none or doubled settles it');
      return { ...grid, warnings: [...grid.warnings, ...doubt] };
    } catch (error) {
      if (!isMisreading(error)) throw error;
      // The reading that gets further is the likelier, and its fault the real one.
      if (reader && reader.line > reached) [failure, reached] = [error, reader.line];
    }
  }
  if (swallowed) {
    const grid = await read(readerFor(layout, false));
    const doubt = warning('This quoted cell holds lines that look like rows; --quotes none or doubled settles it');
    return { ...grid, warnings: [...grid.warnings, ...doubt] };
  }
  for (const message of layout.warnings) options.warn?.(message);
  throw failure;
}
