import { constants } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { QueryError } from '../runtime/query-error.js';
import { warnOfSeparateAccents } from './accents.js';
import { detectEncoding } from './encoding.js';
import { aboutFile, onFile } from './file-error.js';
import type { TextOptions } from './read-options.js';

/** Refuses a file that would not fit in one string. */
export function checkSize(file: string, size: number): void {
  if (size <= constants.MAX_STRING_LENGTH) return;
  const limit = Math.floor(constants.MAX_STRING_LENGTH / 1e6);
  throw new QueryError('LIMIT_EXCEEDED', aboutFile(file, `The file is larger than ${limit} MB`), {
    hint: 'split it, and put the parts together with UNION ALL',
  });
}

/** The text of a file's bytes, without a byte-order mark. */
export function decodeText(bytes: Buffer, file: string, options: TextOptions): string {
  const encoding = detectEncoding(bytes, file, options);
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes.
  const text = decoder.decode(bytes, { stream: encoding !== 'utf-8' }) + decoder.decode();
  // A tool that takes the first mark for text adds a second.
  const unmarked = text.replace(/^\uFEFF+/, '');
  if (options.normalize) return unmarked.normalize();
  warnOfSeparateAccents(unmarked, file, options);
  return unmarked;
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252. */
export function readTextFile(path: string, options: TextOptions = {}): string {
  const bytes = onFile(path, () => {
    checkSize(path, statSync(path).size);
    return readFileSync(path);
  });
  return decodeText(bytes, path, options);
}
