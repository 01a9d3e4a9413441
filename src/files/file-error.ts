import { printable } from '../errors/printable.js';
import { QueryError } from '../runtime/query-error.js';
import type { FileOptions } from './read-options.js';

export interface Place {
  readonly line?: number;
  readonly column?: number;
}

/** The line and column of a position in text. */
export function placeAt(text: string, offset: number): Required<Place> {
  const lineEnd = /\r\n?|\n/g;
  let line = 1;
  let lineStart = 0;
  while (lineEnd.test(text) && lineEnd.lastIndex <= offset) {
    line++;
    lineStart = lineEnd.lastIndex;
  }
  return { line, column: offset - lineStart + 1 };
}

/** `file:line:column: message`, which editors and terminals turn into a link. */
export function aboutFile(file: string, message: string, { line, column }: Place = {}): string {
  return printable(`${[file, line, column].filter((part) => part !== undefined).join(':')}: ${message}`);
}

/** A way to settle what a file leaves open. */
export interface Choice {
  /** To add to those that the file was read with. */
  readonly options: FileOptions;
  /** What they do, as in `reads the day first`. */
  readonly effect: string;
}

/** A fault in a user's file, or a doubt about it. */
export interface FileError extends QueryError {
  readonly choices?: readonly Choice[];
}

export function choice(options: FileOptions, effect: string): Choice {
  return { options, effect };
}

/** The part of a hint that offers the choices. */
export function offer(choices: readonly Choice[], spell: (options: FileOptions) => string = JSON.stringify): string {
  return printable(choices.map(({ options, effect }) => `${spell(options)} ${effect}`).join('; '));
}

export function fileError(
  file: string,
  cause: string,
  details: Place & { readonly hint?: string; readonly choices?: readonly Choice[] } = {},
): FileError {
  const { choices = [] } = details;
  const hint = [offer(choices), printable(details.hint ?? '')].filter(Boolean).join('; ');
  const error = new QueryError('INVALID_INPUT', aboutFile(file, cause, details), hint ? { hint } : {});
  return choices.length ? Object.assign(error, { choices }) : error;
}
