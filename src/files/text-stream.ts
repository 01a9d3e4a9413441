/** A file's bytes as chunks of text. */
import { describe, fail } from '../runtime/query-error.js';
import { choice, fileError } from './file-error.js';
import { gunzipped } from './gzip.js';
import type { ReadOptions } from './read-options.js';

export type Chunks<Chunk> = AsyncIterable<Chunk> | Iterable<Chunk>;

/** A file, wherever it is stored. It is read once. */
export interface Source {
  /** Names it in messages. Its extension, before any `.gz`, tells the format. */
  readonly name: string;
  readonly bytes: Chunks<Uint8Array>;
}

/** A file's text, with each line end as `\n`. Most chunks end with one. */
export interface Text {
  readonly file: string;
  /** The start, up to a million characters or more past any skipped lines, from which the layout is detected. */
  readonly head: string;
  /** True if `head` is all of it. */
  readonly isShort: boolean;
  /** All the text, `head` included. */
  readonly chunks: Chunks<string>;
}

const HEAD_LENGTH = 1 << 20;
const LINE_FEED = 10;

/** Gives the text of each chunk in turn. A call without one ends the file. */
export function decoderFor(file: string, encoding: string = 'utf-8'): (chunk?: Uint8Array) => string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    return fail(
      'INVALID_INPUT',
      `There is no encoding ${describe(encoding)}`,
      'use a name such as windows-1250 or shift_jis',
    );
  }
  return (chunk) => {
    try {
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      // UTF-16 and most binary formats are full of these.
      if (!text.includes('\0\0') && !/^(\0[^\0]|[^\0]\0){2}/.test(text)) return text;
    } catch {}
    const choices = [
      choice({ encoding: 'windows-1252' }, 'reads what Excel saves in the West'),
      choice({ encoding: 'utf-16le' }, 'reads UTF-16'),
    ];
    const hint = 'or name its own encoding, or save it as text in UTF-8';
    throw fileError(file, `This is not text in ${decoder.encoding.toUpperCase()}`, { choices, hint });
  };
}

/** Joins letters and their separate accents. `normalize` alone would also replace rare ideographs and signs. */
export function withJoinedAccents(text: string): string {
  if (!/[\p{M}\u1161-\u11c2]/u.test(text)) return text;
  return text.replace(/(?<!\\)\p{L}[\p{M}\u1161-\u11c2]+/gu, (letter) => letter.normalize());
}

/** What is held back at the end of a chunk: a CR may start a CRLF, and a letter's accent may be in the next chunk. */
const UNFINISHED = /(?:\r{1,2}|[^\r][\p{M}\u1161-\u11c2]*)$/u;

async function* chunksOf(
  { name, bytes }: Source,
  { encoding, normalize = true, checkMemory }: ReadOptions,
): AsyncGenerator<string> {
  const decode = decoderFor(name, encoding);
  const cleaned = (text: string): string => {
    const lines = text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
    return normalize ? withJoinedAccents(lines) : lines;
  };
  let unread: Uint8Array = new Uint8Array(0);
  let rest = '';
  for await (const chunk of gunzipped(bytes, name)) {
    // Bytes are cut at the end of a line, as V8 scans a string slowly once it is cut or joined.
    const end = chunk.lastIndexOf(LINE_FEED) + 1 || chunk.length;
    const lines = new Uint8Array(unread.length + end);
    lines.set(unread);
    lines.set(chunk.subarray(0, end), unread.length);
    unread = Uint8Array.from(chunk.subarray(end));
    const text = rest + decode(lines);
    const cut = text.lastIndexOf('\n') + 1 || text.length - (UNFINISHED.exec(text.slice(-32))?.[0].length ?? 0);
    rest = text.slice(cut);
    if (cut > 0) yield cleaned(text.slice(0, cut));
    checkMemory?.(name);
  }
  yield cleaned(rest + decode(unread) + decode());
}

export async function openText(source: Source, options: ReadOptions): Promise<Text> {
  const chunks = chunksOf(source, options);
  let head = '';
  let linesToSkip = options.skip ?? 0;
  for (let skipped = 0; head.length < skipped + HEAD_LENGTH; ) {
    const { done, value } = await chunks.next();
    if (done) {
      // Text that is pasted from a chat comes in a Markdown fence. Blank lines keep the others' numbers.
      head = /^```\w*(\n.*\n)```\s*$/s.exec(head)?.[1] ?? head;
      return { file: source.name, head, isShort: true, chunks: [head] };
    }
    // The decoder drops one byte-order mark, and a file that was converted may have two.
    head = head ? head + value : value.replace(/^\ufeff/, '');
    const lines = linesToSkip > 0 ? value.split('\n').length - 1 : 0;
    linesToSkip -= lines;
    if (lines > 0) skipped = head.length;
  }
  async function* all(): AsyncIterable<string> {
    yield head;
    yield* chunks;
  }
  return { file: source.name, head, isShort: false, chunks: all() };
}

/** A copy of a piece of a chunk. In V8 a slice of 13 characters or more keeps its whole chunk in memory. */
export function detached(piece: string): string {
  return piece.length < 13 ? piece : ` ${piece}`.slice(1);
}
