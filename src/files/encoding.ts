/** Chooses the encoding of a file's bytes. */
import { findSeparateAccent } from './accents.js';
import { aboutFile, fileError, placeAt } from './file-error.js';
import type { TextOptions } from './read-options.js';

/** The first bytes, in hexadecimal, of files that people take for tables or text. */
const UNREADABLE: readonly (readonly [RegExp, string])[] = [
  [/^(504b0304|d0cf11e0)/, 'a workbook or a ZIP archive'],
  [/^1f8b/, 'compressed with gzip'],
  [/^28b52ffd/, 'compressed with Zstandard'],
  [/^425a683.314159265359/, 'compressed with bzip2'],
  [/^fd377a585a00/, 'compressed with xz'],
  [/^5041523115/, 'a Parquet file'],
  [/^53514c69746520666f726d6174203300/, 'an SQLite database'],
  [/^(fffe0000|0000feff)/, 'in UTF-32'],
];

/** Accented Latin letters and punctuation in UTF-8, seen byte by byte. Western text never spells these. */
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]/;
const UTF8_MARK = '\xef\xbb\xbf';
const ESCAPE = 0x1b;
export const LINE_FEED = 0x0a;
const TAR_MARK_OFFSET = 257;

const LENIENT_UTF8: TextDecoder = new TextDecoder('utf-8', { ignoreBOM: true });
const STRICT_UTF8: TextDecoder = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });

/** The text, if the bytes are valid UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  // In Node the lenient decoder is the faster, and gives strings of one byte a character.
  const text = LENIENT_UTF8.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The byte order in which most bytes that could be line feeds are ones in UTF-16. */
function utf16ByLineFeeds(bytes: Uint8Array): string | undefined {
  let [all, little, big] = [0, 0, 0];
  for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) {
    all++;
    if (at % 2 === 0 && bytes[at + 1] === 0) little++;
    if (at % 2 === 1 && bytes[at - 1] === 0) big++;
  }
  // A stray NUL beside one line feed is no evidence.
  const most = Math.max(little, big);
  return most < 2 || most * 2 <= all ? undefined : little > big ? 'utf-16le' : 'utf-16be';
}

/** The encoding that a file's first bytes settle, alone or with `--encoding`. Otherwise UTF-8 is tried first. */
export function evidentEncoding(bytes: Uint8Array, file: string, options: TextOptions): string | undefined {
  const start = Array.from(bytes.subarray(0, 16), (byte) => byte.toString(16).padStart(2, '0')).join('');
  const kind = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
  if (kind) throw fileError(file, `This file is ${kind}`, { hint: 'save it as CSV or JSON in UTF-8' });
  if (asLatin1(bytes.subarray(TAR_MARK_OFFSET, TAR_MARK_OFFSET + 5)) === 'ustar' && bytes.includes(0)) {
    throw fileError(file, 'This file is a tar archive', {
      hint: "unpack it, and name its files as in t='folder/*.csv'",
    });
  }
  const { encoding, forceEncoding } = options;
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  if (encoding && forceEncoding) return start.startsWith('efbbbf') ? 'utf-8' : encoding;
  // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character, or at least of each line feed.
  if (/^(?!00)..00(?!00)..00/.test(start)) return 'utf-16le';
  if (/^00(?!00)..00/.test(start)) return 'utf-16be';
  const byLineFeeds = utf16ByLineFeeds(bytes);
  if (byLineFeeds) return byLineFeeds;
  // This escape sequence switches to kanji. Unlike the others, it is in no terminal's log.
  if (!encoding && bytes.includes(ESCAPE) && asLatin1(bytes).includes('\x1b$B')) return 'iso-2022-jp';
  // UTF-16 is often valid UTF-8 too, but has control bytes that no text has.
  const isControl = (byte: number): boolean => byte < 0x20 && !'\t\n\r'.includes(String.fromCharCode(byte));
  return encoding?.startsWith('utf-16') && bytes.some(isControl) ? encoding : undefined;
}

/** Whether the named encoding applies to bytes that are valid UTF-8. ISO-2022-JP is ASCII with escape sequences. */
export function overridesUtf8(bytes: Uint8Array, { encoding }: TextOptions): boolean {
  return encoding === 'iso-2022-jp' && bytes.includes(ESCAPE);
}

/** One `--encoding` serves all files of a command, so it gives way to text that is valid UTF-8, with a warning. */
export function warnOfUnusedEncoding(file: string, { encoding, warn }: TextOptions): void {
  if (encoding === undefined || encoding === 'utf-8') return;
  warn?.(aboutFile(file, `This is valid UTF-8, and was read as that; --force-encoding reads it as ${encoding}`));
}

function asLatin1(bytes: Uint8Array): string {
  // Most chunks are ASCII, which the decoder reads much faster.
  const ascii = decodeUtf8(bytes);
  if (ascii?.length === bytes.length) return ascii;
  let text = '';
  // The decoder that is named latin1 is Windows-1252, and a longer list of arguments would overflow the stack.
  for (let at = 0; at < bytes.length; at += 8192)
    text += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 8192));
  return text;
}

/** Judges bytes that are not UTF-8. Of the code pages, which no file declares, only Windows-1252 is guessed. */
export class CodePageGuess {
  /** Western text has an accent here and there, which counts for it. Other scripts fill whole words, which count against. */
  #westernScore: number = 0;
  /** True once there is a byte that Windows-1252 lacks, or a run of Shift JIS katakana. */
  #hasForeignBytes: boolean = false;
  #hasUtf8: boolean = false;
  #hasByteOrderMark?: boolean;
  /** The first line that is not UTF-8, once it is found, and until then the current one. */
  #line: number = 1;
  #isLineFound: boolean = false;

  /** Takes the next bytes, which must not end inside a UTF-8 sequence. */
  add(bytes: Uint8Array): void {
    const text = asLatin1(bytes);
    let end = text.length;
    for (const { 0: run, index } of text.matchAll(/[\x80-\xff]+/g)) {
      this.#westernScore += run.length > 3 ? -run.length : run.length;
      if (this.#isLineFound || end < text.length) continue;
      if (decodeUtf8(bytes.subarray(index, index + run.length)) === undefined) end = index;
    }
    if (!this.#isLineFound) this.#line += placeAt(text, end).line - 1;
    this.#isLineFound ||= end < text.length;
    this.#hasForeignBytes ||= /[\x81\x8d\x8f\x90\x9d]|\x83[!-~]\x83/.test(text);
    this.#hasUtf8 ||= UTF8_SEQUENCE.test(text);
    this.#hasByteOrderMark ??= text.startsWith(UTF8_MARK);
  }

  encoding(file: string, { warn }: TextOptions): string {
    const line = this.#line;
    if ((this.#westernScore < 0 || this.#hasForeignBytes) && !this.#hasByteOrderMark) {
      const hint = 'save it as UTF-8, or name its encoding: --encoding windows-1251, shift_jis, gbk, euc-kr, …';
      throw fileError(file, 'The encoding is neither UTF-8 nor Windows-1252', { line, hint });
    }
    if (this.#hasUtf8 || this.#hasByteOrderMark) {
      const hint = 'retype its accents, or pass --encoding utf-8 to read them as \ufffd';
      throw fileError(file, 'This line is in another encoding than the UTF-8 around it', { line, hint });
    }
    warn?.(aboutFile(file, 'This is not UTF-8, so it was read as Windows-1252; --encoding names another', { line }));
    return 'windows-1252';
  }
}

/** A tool that takes the first byte-order mark for text adds a second. */
export function withoutByteOrderMarks(text: string): string {
  return text.replace(/^\uFEFF+/, '');
}

function decodeWhole(bytes: Uint8Array, file: string, options: TextOptions): string {
  let encoding = evidentEncoding(bytes, file, options);
  const text = encoding || overridesUtf8(bytes, options) ? undefined : decodeUtf8(bytes);
  if (text !== undefined) return text;
  encoding ??= options.encoding;
  if (encoding === undefined) {
    const guess = new CodePageGuess();
    guess.add(bytes);
    encoding = guess.encoding(file, options);
  }
  const decoder = new TextDecoder(encoding);
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which loses € and curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text of a small file, such as a query or a schema, without a byte-order mark. */
export function decodeText(bytes: Uint8Array, file: string, options: TextOptions): string {
  const text = withoutByteOrderMarks(decodeWhole(bytes, file, options));
  if (options.normalize) return text.normalize();
  const accent = findSeparateAccent(text);
  if (accent) options.warn?.(aboutFile(file, accent.message, { line: placeAt(text, accent.offset).line }));
  return text;
}
