/** Opens files and standard input for the readers. All that reading needs of Node is here. */
import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { fileError, inPlainWords, onFile } from '../files/file-error.js';
import { limitError } from '../files/limits.js';
import type { Source } from '../files/text-stream.js';

export const STANDARD_INPUT = '-';

/** The text of a chunk this small is freed by V8's minor collections. A longer string would wait for a full one. */
const CHUNK_SIZE = 1 << 16;

/** Tables compress 5 to 50 times, and bombs close to gzip's best, which is 1,032 times. */
const MOST_EXPANSION = 250;
const SIZE_EXEMPT_FROM_EXPANSION = 64e6;

export interface StoredSource extends Source {
  /** In bytes as stored. Unknown for a pipe. */
  readonly size?: number;
}

/** Told after each chunk how many stored bytes this pass over the file has read. */
export type OnRead = (source: StoredSource, bytes: number) => void;

type Bytes = AsyncIterable<Uint8Array>;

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

/** A pipe can be read only once, so its bytes are kept for a reader that starts again. */
function replayable(open: () => Bytes): () => Bytes {
  const kept: Uint8Array[] = [];
  let stream: AsyncIterator<Uint8Array> | undefined;
  return async function* (): Bytes {
    stream ??= open()[Symbol.asyncIterator]();
    for (let at = 0; ; at++) {
      if (at === kept.length) {
        const { done, value } = await stream.next();
        if (done) return;
        kept.push(value);
      }
      yield kept[at];
    }
  };
}

async function* gunzipped(compressed: Bytes, name: string): Bytes {
  const gunzip = createGunzip({ chunkSize: CHUNK_SIZE });
  let size = 0;
  try {
    // A failure of either stream reaches this loop.
    for await (const chunk of pipeline(Readable.from(compressed), gunzip, () => {})) {
      size += chunk.length;
      if (size > SIZE_EXEMPT_FROM_EXPANSION && size > gunzip.bytesWritten * MOST_EXPANSION) {
        const cause = `This file expands more than ${MOST_EXPANSION} times, as a gzip bomb does`;
        throw limitError(name, cause, 'if you trust it, unpack it first with gunzip');
      }
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && String(error.code).startsWith('Z_'))) throw error;
    throw fileError(name, `This gzip file is damaged: ${error.message}`);
  }
}

/** Gzip is known by its first two bytes, whatever the file's name. */
async function* unpacked(stored: Bytes, name: string): Bytes {
  const chunks = stored[Symbol.asyncIterator]();
  let first: Uint8Array = new Uint8Array(0);
  while (first.length < 2) {
    const { done, value } = await chunks.next();
    if (done) break;
    first = Buffer.concat([first, value]);
  }
  async function* all(): Bytes {
    try {
      yield first;
      yield* { [Symbol.asyncIterator]: () => chunks };
    } finally {
      await chunks.return?.();
    }
  }
  yield* first[0] === 0x1f && first[1] === 0x8b ? gunzipped(all(), name) : all();
}

export function openSource(path: string, stdin: Readable, onRead: OnRead): StoredSource {
  const name = path === STANDARD_INPUT ? '<stdin>' : path;
  const stats = path === STANDARD_INPUT ? undefined : onFile(path, () => statSync(path));
  const reopen = stats?.isFile()
    ? () => chunksOfFile(path)
    : replayable(() => (stats ? createReadStream(path) : stdin));
  let bytes = 0;
  async function* counted(): Bytes {
    bytes = 0;
    try {
      for await (const chunk of reopen()) {
        bytes += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw inPlainWords(name, error);
    }
  }
  const source: StoredSource = {
    name,
    size: stats?.isFile() ? stats.size : undefined,
    async *open(): Bytes {
      for await (const chunk of unpacked(counted(), name)) {
        yield chunk;
        onRead(source, bytes);
      }
    },
  };
  return source;
}
