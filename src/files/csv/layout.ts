/** What the start of a CSV file shows: its syntax, its header and its columns. */
import { columnNames } from '../column-names.js';
import { aboutFile, fileError } from '../file-error.js';
import type { FileSettings, Quoting } from '../read-options.js';
import { type Text, withLineFeeds } from '../text-stream.js';
import { detectDelimiter } from './delimiter.js';
import { isData } from './first-row.js';
import { findHeader, mayBeNote } from './header.js';
import { type Head, hasHash, type SampledRecord, sampleRecords } from './sample.js';
import type { Syntax } from './scanner.js';

/** The start of a probable comment. Such a line is skipped if the file starts with comments, or if it does not fit the columns. */
export const LIKELY_COMMENT = /#(?! of )[ #\n]/y;

export interface Layout {
  readonly syntax: Syntax;
  /** The header, or the first row of a file without one. */
  readonly top: SampledRecord;
  readonly hasHeader: boolean;
  /** A name for each cell of `top`. The last ones may turn out to be only a delimiter at the end of each line. */
  readonly names: readonly string[];
  /** The first records after `top`. */
  readonly sample: readonly SampledRecord[];
  readonly warnings: readonly string[];
}

/** Whole lines from the start of the text. */
function headOf({ head, isShort }: Text): string {
  const text = withLineFeeds(head);
  const end = text.lastIndexOf('\n') + 1;
  return isShort || end === 0 ? `${text}\n` : text.slice(0, end);
}

function startOfLine(prefix: string): RegExp {
  return new RegExp(
    ` *${prefix.replace(/[^\w]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}`,
    'y',
  );
}

export function detectLayout(text: Text, quoting: Quoting, settings: FileSettings): Layout {
  const { file } = text;
  const lines = headOf(text);
  const declared = /^"?sep=([^"\n])"?[,;\t ]*\n/i.exec(lines)?.[1];
  const skipped = lines.split('\n', Math.max(settings.skip ?? 0, declared ? 1 : 0));
  const start = skipped.reduce((length, line) => length + line.length + 1, 0);
  const head: Head = { text: lines.slice(start), firstLine: skipped.length + 1, isAll: text.isShort };
  const given = settings.comment ? startOfLine(settings.comment) : undefined;
  const delimiter = settings.delimiter ?? declared ?? detectDelimiter(head, file, { quoting, comment: given });
  const records = sampleRecords(head, { delimiter, quoting, comment: given });
  if (records.length === 0) {
    throw fileError(file, 'The file is empty', { hint: 'a table without rows still needs its header' });
  }

  const isSettled = settings.header === false || settings.skip !== undefined;
  const position = isSettled ? 0 : findHeader(records, delimiter);
  const top = records[position];
  const sample = records.slice(position + 1);
  const verdict = isSettled || settings.header || position > 0 ? 'no' : isData(top, sample);
  const hasHeader = settings.header !== false && verdict !== 'yes';
  const isGuessed = !isSettled && !settings.header;
  const isComment = isGuessed && /^# (?!of )\S+ /.test(top.cells[0]);
  const isNote = isGuessed && !isComment && verdict === 'no' && position === 0 && mayBeNote(top, sample, delimiter);
  const warnings = [
    position > 0 && 'The lines above this header were skipped; --skip sets how many',
    verdict === 'yes' && 'This is data, so the columns are column1, column2, …; --no-header or --header settles it',
    verdict === 'maybe' && 'This looks like data but was read as the header; see --no-header',
    isComment && "This looks like a comment but was read as the header; --comment '#' or --header settles it",
    isNote && 'This looks like a note but was read as the header; --skip 1 or --header settles it',
  ].flatMap((message) => (message ? aboutFile(file, message, { line: top.line }) : []));

  const hasComments = position > 0 && records.slice(0, position).some(hasHash) && !hasHash(top);
  const syntax = {
    delimiter,
    quoting,
    comment: hasComments && settings.comment === undefined ? LIKELY_COMMENT : given,
  };
  const names = columnNames(top.cells.map((cell) => (hasHeader ? cell : '')));
  return { syntax, top, hasHeader, names, sample, warnings };
}
