import { printable } from '../errors/printable.js';
import { QueryError } from '../runtime/query-error.js';

export interface FileErrorDetails {
  readonly line?: number;
  readonly column?: number;
  readonly hint?: string;
}

/** A fault in a user's file, as `file:line:column: cause`, which editors and terminals turn into a link. */
export function fileError(file: string, cause: string, { line, column, hint }: FileErrorDetails = {}): QueryError {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return new QueryError('INVALID_INPUT', printable(`${place}: ${cause}`), hint ? { hint: printable(hint) } : {});
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'There is no such file',
  EISDIR: 'This is a folder, not a file',
  ENOTDIR: 'A part of this path is a file, not a folder',
  EACCES: 'Permission is denied',
  ENOSPC: 'The disk is full',
};

/** Rethrows a failure of the file system in plain words, and any other error as it is. */
export function failOnFile(file: string, error: unknown): never {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) throw error;
  throw fileError(file, SYSTEM_CAUSES[String(error.code)] ?? error.message);
}
