import { printable } from '../errors/printable.js';
import { QueryError } from '../runtime/query-error.js';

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

/** A fault in a user's file. */
export function fileError(file: string, cause: string, details: Place & { readonly hint?: string } = {}): QueryError {
  const hint = details.hint ? { hint: printable(details.hint) } : {};
  return new QueryError('INVALID_INPUT', aboutFile(file, cause, details), hint);
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file',
  EISDIR: 'This is a folder, not a file',
  ENOTDIR: 'A part of this path is a file, not a folder',
  EEXIST: 'This is a file, not a folder',
  EACCES: 'Permission is denied',
  ENOSPC: 'The disk is full',
};

/** The error, in plain words if it is a failure of the file system. */
export function inPlainWords(file: string, error: unknown): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  return fileError(file, SYSTEM_CAUSES[String(error.code)] ?? error.message);
}

/** Runs a step on a file, and puts a failure of the file system in plain words. */
export function onFile<Result>(file: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw inPlainWords(file, error);
  }
}
