/** Reads `.sql` and schema files, and words the failures of the file system. */
import { readFileSync, statSync } from 'node:fs';
import { fileError } from '../files/file-error.js';
import { checkSize } from '../files/limits.js';
import { decoderFor } from '../files/text-stream.js';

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

export function readTextFile(path: string, encoding?: string): string {
  const bytes = onFile(path, () => {
    checkSize(path, statSync(path).size);
    return readFileSync(path);
  });
  const decode = decoderFor(path, encoding);
  return decode(bytes) + decode();
}
