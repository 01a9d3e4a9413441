/** The bytes of files and of standard input. All that reading needs of Node is here. */
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { inPlainWords, onFile } from '../precompile/text-file.js';

export const STANDARD_INPUT = '-';

/** The text of a chunk this small is freed by V8's minor collections. A longer string would wait for a full one. */
const CHUNK_SIZE = 1 << 16;

export function nameOfPath(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

/** 0 for a pipe. */
export function sizeAt(path: string): number {
  return path === STANDARD_INPUT ? 0 : onFile(path, () => statSync(path).size);
}

/** A stream would wait for a worker thread at every chunk, which adds a fifth to the time. */
function* chunksOfFile(path: string): Iterable<Uint8Array> {
  const descriptor = openSync(path, 'r');
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
      const size = readSync(descriptor, chunk);
      if (size === 0) return;
      yield chunk.subarray(0, size);
    }
  } finally {
    closeSync(descriptor);
  }
}

export async function* bytesAt(path: string, stdin: Readable): AsyncIterable<Uint8Array> {
  try {
    yield* path === STANDARD_INPUT ? stdin : statSync(path).isFile() ? chunksOfFile(path) : createReadStream(path);
  } catch (error) {
    throw inPlainWords(nameOfPath(path), error);
  }
}
