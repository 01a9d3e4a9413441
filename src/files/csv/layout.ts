/** What the start of a CSV file shows: its syntax, its header and its columns. */
import { describe } from '../../runtime/query-error.js';
import { columnNames } from '../column-names.js';
import { type Choice, choice, fileError } from '../file-error.js';
import type { FileOptions } from '../read-options.js';
import type { Text } from '../text-stream.js';
import { detectDelimiter } from './delimiter.js';
import { isData } from './first-row.js';
import { findHeader, mayBeTitle } from './header.js';
import { detectQuoting } from './quoting.js';
import { commonest, type Head, type SampledRecord, sampleRecords } from './sample.js';
import type { Syntax } from './scanner.js';

export interface Layout {
  readonly syntax: Syntax;
  /** The header, or the first row of a file without one. */
  readonly top: SampledRecord;
  readonly hasHeader: boolean;
  /** A name for each cell of `top`. The last ones may turn out to be only a delimiter at the end of each line. */
  readonly names: readonly string[];
  /** The first records after `top`. */
  readonly sample: readonly SampledRecord[];
  /** Whether titles or comments were found above `top`. */
  readonly hasTitle: boolean;
}

/** Whole lines from the start of the text. */
function headOf({ head, isShort }: Text): string {
  const end = head.lastIndexOf('\n') + 1;
  return isShort || end === 0 ? `${head}\n` : head.slice(0, end);
}

function startOfLine(prefix: string): RegExp {
  return new RegExp(
    ` *${prefix.replace(/[^\w]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)}`,
    'y',
  );
}

/** Refuses a first line that could be two things. */
function checkTop(file: string, top: SampledRecord, mayBeData: boolean, mayBeAbove: boolean): void {
  if (!mayBeData && !mayBeAbove) return;
  const choices: Choice[] = [choice({ header: true }, 'reads it as the header')];
  if (mayBeData) choices.push(choice({ header: false }, 'reads it as data'));
  choices.push(choice({ skip: top.line }, 'passes over it'));
  const cause = `${describe(top.source)} could be the header, or ${mayBeData ? 'a row of data' : 'a title above it'}`;
  throw fileError(file, cause, { line: top.line, choices });
}

export function detectLayout(text: Text, options: FileOptions): Layout {
  const { file } = text;
  const lines = headOf(text);
  const declared = /^"?sep=([^"\n])"?[,;\t ]*\n/i.exec(lines)?.[1];
  const skipped = lines.split('\n', Math.max(options.skip ?? 0, declared ? 1 : 0));
  const start = skipped.reduce((length, line) => length + line.length + 1, 0);
  const head: Head = { text: lines.slice(start), firstLine: skipped.length + 1, isAll: text.isShort };
  const comment = options.comment ? startOfLine(options.comment) : undefined;
  const quoting = options.quotes ?? 'doubled';
  const delimiter = options.delimiter ?? declared ?? detectDelimiter(head, file, { quoting, comment });
  const assumed = { delimiter, quoting, comment };
  const width = commonest(sampleRecords(head, assumed).map(({ cells }) => cells.length));
  const syntax = options.quotes
    ? assumed
    : { ...assumed, quoting: detectQuoting(head.text, head.isAll, assumed, width) };
  const records = sampleRecords(head, syntax);
  if (records.length === 0) {
    throw fileError(file, 'The file is empty', { hint: 'a table without rows still needs its header' });
  }

  const isSettled = options.header === false || options.skip !== undefined;
  const position = isSettled ? 0 : findHeader(records, delimiter);
  const top = records[position];
  const sample = records.slice(position + 1);
  const isGuessed = !isSettled && !options.header;
  const verdict = isGuessed && position === 0 ? isData(top, sample) : 'no';
  const hasHeader = options.header !== false && verdict !== 'yes';
  if (isGuessed && hasHeader) checkTop(file, top, verdict === 'maybe', mayBeTitle(top, sample, delimiter));
  const names = columnNames(top.cells.map((cell) => (hasHeader ? cell : '')));
  return { syntax, top, hasHeader, names, sample, hasTitle: position > 0 };
}
