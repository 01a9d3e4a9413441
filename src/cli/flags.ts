import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FileOptions } from '../files/read-options.js';
import type { CommonOptions } from '../options.js';
import { DIALECT_NAMES } from '../settings.js';

export type FileFlags = FileOptions;

export interface CompilerFlags
  extends Pick<CommonOptions, 'dialect' | 'optimize' | 'maxRows' | 'maxRecursion' | 'timeout'> {
  readonly debug?: boolean;
}

export interface PlanningFlags extends Pick<CommonOptions, 'rowCounts'> {
  readonly schema?: string;
}

export function repeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function count(least: number): (text: string) => number {
  return (text) => {
    const number = /^\d[\d_]*$/.test(text) ? Number(text.replaceAll('_', '')) : Number.NaN;
    if (Number.isSafeInteger(number) && number >= least) return number;
    throw new InvalidArgumentError(`It must be a whole number, ${least} or more.`);
  };
}

function rowCount(text: string, earlier: Readonly<Record<string, number>> = {}): Record<string, number> {
  const [, table, rows] = /^(.+)=(.*)$/.exec(text) ?? [];
  if (!table) throw new InvalidArgumentError('Write it as in orders=50000.');
  return { ...earlier, [table]: count(0)(rows) };
}

function delimiter(text: string): string {
  const character = text === 'tab' || text === '\\t' ? '\t' : text;
  if (/^[^"\r\n\ufeff]$/.test(character)) return character;
  throw new InvalidArgumentError('It must be one character other than a quote, or the word tab.');
}

function encoding(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new InvalidArgumentError('Use a name such as windows-1250, iso-8859-15, macintosh, shift_jis or gbk.');
  }
}

export function addPlanningFlags(command: Command): void {
  command
    .option('--schema <file>', 'tables and their columns, as JSON: {"users": {"id": "number"}}')
    .option('--row-counts <table=rows>', 'the expected size of a table, for planning (repeatable)', rowCount);
}

export function addCompilerFlags(command: Command): void {
  command
    .optionsGroup('Compiler:')
    .addOption(new Option('--dialect <engine>', 'whose meaning wins where engines differ').choices(DIALECT_NAMES))
    .option('--debug', 'print the SQL, the plans and the generated JavaScript to standard error')
    .option('--no-optimize', 'skip the optimizer')
    .option('--max-rows <count>', 'fail when a run holds more rows than this', count(1))
    .option('--max-recursion <count>', 'the most rounds of one WITH RECURSIVE', count(1))
    .option(
      '--timeout <milliseconds>',
      'fail when the query runs longer than this, not counting the reading of files',
      count(1),
    );
}

export function addFileFlags(command: Command): void {
  command
    .optionsGroup('Reading files (detected unless given):')
    .option('--encoding <name>', 'the encoding of all files, if it is not UTF-8', encoding)
    .option('--no-normalize', 'leave a letter and its separate accent as two characters')
    .option('--delimiter <character>', 'what separates CSV cells, such as ";" or tab', delimiter)
    .addOption(
      new Option('--quotes <style>', 'how a quoted cell holds a quote').choices(['doubled', 'backslash', 'none']),
    )
    .option('--comment <prefix>', 'drop the lines that start with this, such as "#"')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']))
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2024').choices(['dmy', 'mdy']))
    .option('--skip <lines>', 'the number of lines above the header', count(0))
    .option('--footer <rows>', 'the number of rows at the end that are no data', count(0))
    .option('--header', 'the first row names the columns, even if it looks like data')
    .option('--no-header', 'the first row is data; columns are column1, column2, …')
    .option('--pad-rows', 'fill short rows with NULL')
    .option('--text <column>', 'keep a column as text, or "*" for all (repeatable)', repeated)
    .option('--null <cell>', 'a cell that stands for NULL, such as "-" (repeatable)', repeated);
}
