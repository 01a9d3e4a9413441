import { asLatin1, decodeUtf8 } from './bytes.js';
import { aboutFile, fileError, placeAt } from './file-error.js';
import type { TextOptions } from './read-options.js';

/** Accented Latin letters and punctuation in UTF-8, seen byte by byte. Western text never spells these. */
const UTF8_SEQUENCE = /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x82][\x80-\xbf]/;
const UTF8_MARK = '\xef\xbb\xbf';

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
