/** A file's bytes as chunks of text. */
import { decodeUtf8 } from './bytes.js';
import { CodePageGuess } from './code-page.js';
import { evidentEncoding, LINE_FEED, overridesUtf8, warnOfUnusedEncoding, withoutByteOrderMarks } from './encoding.js';
import { LONGEST_ROW } from './limits.js';
import type { ReadOptions, TextOptions } from './read-options.js';

export type Chunks<Chunk> = AsyncIterable<Chunk> | Iterable<Chunk>;

/** A file, wherever it is stored. */
export interface Source {
  /** Names it in messages. Its extension, before any `.gz`, tells the format. */
  readonly name: string;
  /** Its content from the start. A reader opens it again when a late row overturns a guess. */
  open(): Chunks<Uint8Array> | Chunks<string>;
}

/** A file's text. No chunk ends within a character or a line end, and most end at the end of a line. */
export interface Text {
  readonly file: string;
  /** The start, up to a million characters or more past any skipped lines, from which the layout is detected. */
  readonly head: string;
  /** True if `head` is all of it. */
  readonly isShort: boolean;
  /** All the text, `head` included. */
  readonly chunks: () => Chunks<string>;
}

const HEAD_LENGTH = 1 << 20;
/** The encoding is judged on at least this many bytes. */
const FIRST_BYTES = 4096;
/** The most bytes of one character in UTF-8. */
const LONGEST_SEQUENCE = 4;

class NotUtf8 extends Error {}

function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/**
 * Where to cut bytes, at `least` or later, so that no UTF-8 sequence is split: after the last line, or else before the
 * last character.
 */
function cutOfBytes(bytes: Uint8Array, least: number): number {
  const afterLine = bytes.lastIndexOf(LINE_FEED) + 1;
  if (afterLine > least) return afterLine;
  let cut = bytes.length - 1;
  while (cut > bytes.length - LONGEST_SEQUENCE && (bytes[cut] & 0xc0) === 0x80) cut--;
  return cut;
}

/** Chunks that end between characters, and where possible between lines: V8 scans a string slowly once it is joined to another. */
async function* wholeCharacters(source: Source): AsyncIterable<Uint8Array | string> {
  let rest: Uint8Array = new Uint8Array(0);
  let isFirst = true;
  for await (const chunk of source.open()) {
    if (typeof chunk === 'string') {
      yield chunk;
      continue;
    }
    rest = joinBytes(rest, chunk);
    const least = isFirst ? FIRST_BYTES : 0;
    if (rest.length < least + LONGEST_SEQUENCE) continue;
    const cut = cutOfBytes(rest, least);
    isFirst = false;
    yield rest.subarray(0, cut);
    rest = rest.subarray(cut);
  }
  if (rest.length > 0) yield rest;
}

/** What is held back at the end of a chunk: a CR may start a CRLF, and a letter's accent may be in the next chunk. */
const UNFINISHED = /(?:\r{1,2}|[^\r][\p{M}\u1160-\u11ff]*)$/u;

async function* wholeLineEnds(chunks: AsyncIterable<string>, { normalize }: TextOptions): AsyncIterable<string> {
  let rest = '';
  let isFirst = true;
  for await (const chunk of chunks) {
    const text: string = isFirst ? withoutByteOrderMarks(chunk) : rest + chunk;
    isFirst &&= text === '';
    const cut = text.lastIndexOf('\n') + 1 || text.length - (UNFINISHED.exec(text.slice(-32))?.[0].length ?? 0);
    rest = text.slice(cut);
    if (cut > 0) yield normalize ? text.slice(0, cut).normalize() : text.slice(0, cut);
  }
  if (rest) yield normalize ? rest.normalize() : rest;
}

/** Reads a source as UTF-8 until its bytes show otherwise, and remembers what they showed. */
export class TextFile {
  #encoding?: string;
  #hasWarned: boolean = false;

  constructor(
    readonly source: Source,
    readonly options: ReadOptions,
  ) {}

  async *#decode(): AsyncIterable<string> {
    const { source, options } = this;
    let decoder: TextDecoder | undefined;
    let isFirst = true;
    for await (const chunk of wholeCharacters(source)) {
      if (typeof chunk === 'string') {
        yield chunk;
        continue;
      }
      if (isFirst) this.#encoding ??= evidentEncoding(chunk, source.name, options);
      isFirst = false;
      if (this.#encoding) decoder ??= new TextDecoder(this.#encoding);
      yield decoder ? decoder.decode(chunk, { stream: true }) : this.#decodeUtf8(chunk);
    }
    if (decoder) yield decoder.decode();
  }

  #decodeUtf8(bytes: Uint8Array): string {
    const text = overridesUtf8(bytes, this.options) ? undefined : decodeUtf8(bytes);
    if (text === undefined) throw new NotUtf8();
    // A byte-order mark leaves no doubt.
    this.#hasWarned ||= text.startsWith('\uFEFF');
    if (text.length < bytes.length && !this.#hasWarned) {
      this.#hasWarned = true;
      warnOfUnusedEncoding(this.source.name, this.options);
    }
    return text;
  }

  async #guessCodePage(): Promise<string> {
    const guess = new CodePageGuess();
    let lineLength = 0;
    for await (const chunk of wholeCharacters(this.source)) {
      if (typeof chunk === 'string') continue;
      guess.add(chunk);
      // An endless line is refused by the reader, which must get its turn.
      lineLength = chunk.includes(LINE_FEED) ? 0 : lineLength + chunk.length;
      if (lineLength > LONGEST_ROW) break;
    }
    return guess.encoding(this.source.name, this.options);
  }

  async #open(): Promise<Text> {
    const chunks = (): AsyncIterable<string> => wholeLineEnds(this.#decode(), this.options);
    const file = this.source.name;
    let head = '';
    let linesToSkip = this.options.skip ?? 0;
    let skippedLength = 0;
    for await (const chunk of chunks()) {
      head += chunk;
      if (linesToSkip > 0) {
        const lines = chunk.match(/\r\r\n|\r\n?|\n/g)?.length ?? 0;
        linesToSkip -= lines;
        if (lines > 0) skippedLength = head.length;
      }
      if (head.length >= skippedLength + HEAD_LENGTH) return { file, head, isShort: false, chunks };
    }
    return { file, head, isShort: true, chunks: () => [head] };
  }

  /** Runs a reader on the text, and again from the start if the encoding turns out to be another. */
  async read<Result>(reader: (text: Text) => Result | Promise<Result>): Promise<Result> {
    try {
      return await reader(await this.#open());
    } catch (error) {
      if (!(error instanceof NotUtf8)) throw error;
      this.#encoding = this.options.encoding ?? (await this.#guessCodePage());
      return reader(await this.#open());
    }
  }
}

/** A copy of a piece of a chunk. In V8 a slice of 13 characters or more keeps its whole chunk in memory. */
export function detached(piece: string): string {
  return piece.length < 13 ? piece : ` ${piece}`.slice(1);
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}
