import { fileError } from './file-error.js';
import { limitError } from './limits.js';
import type { Chunks } from './text-stream.js';

/** Tables compress 5 to 50 times, and bombs close to gzip's best, which is 1,032 times. */
const MOST_EXPANSION = 250;
const SIZE_EXEMPT_FROM_EXPANSION = 64e6;
/** A stream unpacks all that it is given at once, so a bomb must reach it in small pieces. */
const PIECE_SIZE = 1 << 14;

/** Safari's streams are not async iterables. */
export async function* chunksIn(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function* unpack(first: Uint8Array, others: AsyncIterator<Uint8Array>, file: string): AsyncIterable<Uint8Array> {
  let [packed, size, pending] = [0, 0, first];
  let failure: unknown;
  const { readable, writable } = new DecompressionStream('gzip');
  async function feed(writer: WritableStreamDefaultWriter): Promise<void> {
    for (;;) {
      for (let at = 0; at < pending.length; at += PIECE_SIZE) await writer.write(pending.slice(at, at + PIECE_SIZE));
      packed += pending.length;
      const next = await others.next().catch((error: unknown) => {
        failure = error;
      });
      if (!next || next.done) return failure ? writer.abort() : writer.close();
      pending = next.value;
    }
  }
  // A failure of the writer reaches the reader too.
  feed(writable.getWriter()).catch(() => {});
  try {
    for await (const chunk of chunksIn(readable)) {
      size += chunk.length;
      if (size > SIZE_EXEMPT_FROM_EXPANSION && size > (packed + pending.length) * MOST_EXPANSION) {
        const cause = `This file expands more than ${MOST_EXPANSION} times, as a gzip bomb does`;
        failure = limitError(file, cause, 'if you trust it, unpack it first with gunzip');
        throw failure;
      }
      yield chunk;
    }
  } catch {
    throw failure ?? fileError(file, 'This gzip file is damaged');
  }
}

/** Gzip is known by its first two bytes, whatever the file's name. */
export async function* gunzipped(bytes: Chunks<Uint8Array>, file: string): AsyncIterable<Uint8Array> {
  const chunks = (async function* (): AsyncGenerator<Uint8Array> {
    yield* bytes;
  })();
  let first: Uint8Array = new Uint8Array(0);
  while (first.length < 2) {
    const { done, value } = await chunks.next();
    if (done) break;
    first = first.length ? Uint8Array.of(first[0], ...value) : value;
  }
  if (first[0] === 0x1f && first[1] === 0x8b) return yield* unpack(first, chunks, file);
  yield first;
  yield* chunks;
}
