import { isUtf8 } from 'node:buffer';
import { aboutFile, fileError, placeAt } from './file-error.js';
import type { TextOptions } from './read-options.js';

/** The first bytes, in hexadecimal, of files that people take for tables or text. */
const UNREADABLE: readonly (readonly [RegExp, string])[] = [
  [/^(504b0304|d0cf11e0)/, 'a workbook or a ZIP archive'],
  [/^1f8b/, 'compressed with gzip'],
  [/^5041523115/, 'a Parquet file'],
  [/^53514c69746520666f726d6174203300/, 'an SQLite database'],
  [/^(fffe0000|0000feff)/, 'in UTF-32'],
];

/** Accented Latin letters and punctuation in UTF-8, seen byte by byte. Western text never spells these. */
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]|^\xef\xbb\xbf/;

function markedEncoding(bytes: Buffer, file: string): string | undefined {
  const start = bytes.toString('hex', 0, 16);
  const kind = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
  if (kind) throw fileError(file, `This file is ${kind}`, { hint: 'save it as CSV or JSON in UTF-8' });
  // Without a byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  if (/^(fffe|(?!00)..00(?!00)..00)/.test(start)) return 'utf-16le';
  return /^(feff|00(?!00)..00)/.test(start) ? 'utf-16be' : undefined;
}

/** Western text has accents here and there. Other scripts fill whole words, or use bytes that Windows-1252 lacks. */
function looksWestern(latin1: string): boolean {
  let scattered = 0;
  let inRuns = 0;
  for (const [run] of latin1.matchAll(/[\x80-\xff]+/g)) {
    if (run.length > 3) inRuns += run.length;
    else scattered += run.length;
  }
  return scattered >= inRuns && !/[\x81\x8d\x8f\x90\x9d]|\x83[!-~]\x83/.test(latin1);
}

function firstLineNotInUtf8(latin1: string): number | undefined {
  for (const run of latin1.matchAll(/[\x80-\xff]+/g)) {
    if (!isUtf8(Buffer.from(run[0], 'latin1'))) return placeAt(latin1, run.index).line;
  }
  return undefined;
}

/** The encoding that a file's bytes show. Of the code pages, which no file declares, only Windows-1252 is guessed. */
export function detectEncoding(bytes: Buffer, file: string, { encoding, warn }: TextOptions): string {
  const known = markedEncoding(bytes, file) ?? (isUtf8(bytes) ? 'utf-8' : encoding);
  if (known) return known;
  const latin1 = bytes.toString('latin1');
  const line = firstLineNotInUtf8(latin1);
  if (!looksWestern(latin1) && !latin1.startsWith('\xef\xbb\xbf')) {
    const hint = 'save it as UTF-8, or name its encoding: --encoding windows-1251, shift_jis, gbk, euc-kr, …';
    throw fileError(file, 'The encoding is neither UTF-8 nor Windows-1252', { line, hint });
  }
  if (UTF8_SEQUENCE.test(latin1)) {
    const hint = 'retype its accents, or pass --encoding utf-8 to read them as \ufffd';
    throw fileError(file, 'This line is in another encoding than the UTF-8 around it', { line, hint });
  }
  warn?.(aboutFile(file, 'This is not UTF-8, so it was read as Windows-1252; --encoding names another', { line }));
  return 'windows-1252';
}
