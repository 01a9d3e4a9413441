/** Chooses the encoding of a file's bytes. */
import { findSeparateAccent } from './accents.js';
import { refuseBinaryFormats } from './binary-formats.js';
import { asLatin1, decodeUtf8, startInHex } from './bytes.js';
import { CodePageGuess } from './code-page.js';
import { aboutFile, placeAt } from './file-error.js';
import type { TextOptions } from './read-options.js';

const ESCAPE = 0x1b;
export const LINE_FEED = 0x0a;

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
  refuseBinaryFormats(bytes, file);
  const start = startInHex(bytes);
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
