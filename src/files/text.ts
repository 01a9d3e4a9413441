import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { failOnFile } from './file-error.js';

function detect(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file in UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function readTextFile(path: string): string {
  try {
    const bytes = readFileSync(path);
    const decoder = new TextDecoder(detect(bytes));
    // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    return failOnFile(path, error);
  }
}
