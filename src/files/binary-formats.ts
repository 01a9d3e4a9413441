import { asLatin1, startInHex } from './bytes.js';
import { fileError } from './file-error.js';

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

const TAR_MARK_OFFSET = 257;

/** Names the format of a file that is no text, which would otherwise fail on some row with a puzzling message. */
export function refuseBinaryFormats(bytes: Uint8Array, file: string): void {
  const start = startInHex(bytes);
  const kind = UNREADABLE.find(([signature]) => signature.test(start))?.[1];
  if (kind) throw fileError(file, `This file is ${kind}`, { hint: 'save it as CSV or JSON in UTF-8' });
  if (asLatin1(bytes.subarray(TAR_MARK_OFFSET, TAR_MARK_OFFSET + 5)) === 'ustar' && bytes.includes(0)) {
    throw fileError(file, 'This file is a tar archive', {
      hint: "unpack it, and name its files as in t='folder/*.csv'",
    });
  }
}
