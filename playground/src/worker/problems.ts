/** Puts the library's errors in the page's terms. */
import { QueryError, query } from 'rowjit';
import { choice, type FileError, offer } from '../../../src/files/file-error.js';
import { type DataFile, EXAMPLE_SOURCE, type NamedTable, type Problem } from '../messages.js';
import { dataOf } from './tables.js';

const LABEL: RegExp = /^#(\d+) /;

/** A message tells its file only by name, and two files may share one. So the reader is given the id in the name. */
export function labelOf({ id, name }: DataFile): string {
  return `#${id} ${name}`;
}

export function noteOf(message: string): Problem {
  const source = LABEL.exec(message)?.[1];
  return { severity: 'warning', message: message.replace(LABEL, ''), source: source ? Number(source) : undefined };
}

/** The choices become buttons, so the hint need not spell them as options. */
function withoutOffer({ message, hint = '' }: QueryError, offered: string): string {
  const rest = hint.slice(offered.length).replace(/^; (or )?/, '');
  return message.replace(`\nHint: ${hint}`, () => rest && `\nHint: ${rest}`);
}

export function problemOf(error: unknown): Problem {
  if (!(error instanceof QueryError)) return { severity: 'error', message: String(error) };
  const { message, line, column, choices }: FileError = error;
  const rest = choices ? withoutOffer(error, offer(choices)) : message;
  return { ...noteOf(rest), severity: 'error', line, column, choices };
}

/** A file's cell that does not convert raises an error without choices, though the option `null` would settle it. */
export function strayChoice(error: unknown, tables: readonly NamedTable[]): Pick<Problem, 'source' | 'choices'> {
  const input = error instanceof QueryError && error.hint?.startsWith('TRY_CAST') ? error.input : undefined;
  const table = tables.find(({ name }) => name.join('.') === input?.table);
  if (!input?.column || !table || table.source === EXAMPLE_SOURCE) return {};
  const [row] = query<Record<string, unknown>>('SELECT * FROM t LIMIT 1 OFFSET ?', { t: dataOf(table, true) }, [
    input.index,
  ]);
  const cell = row?.[input.column];
  return typeof cell === 'string'
    ? { source: table.source, choices: [choice({ null: [cell] }, 'reads it as NULL')] }
    : {};
}
