import { constants } from 'node:buffer';
import { describe, expect, test } from 'vitest';
import { decodeText } from './encoding.js';
import { checkSize } from './limits.js';
import { readTextFile } from './text.js';

const TEXT = 'name\nZoë paid €5 “today”\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const bytes = (text) => Buffer.from(text, 'latin1');
const decode = (content, options = {}) => decodeText(content, 'a.csv', options);

describe('encodings', () => {
  test.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['UTF-8 with two marks', Buffer.from(`\uFEFF\uFEFF${TEXT}`)],
    ['UTF-16LE with a mark', utf16(`\uFEFF${TEXT}`)],
    ['UTF-16BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
    ['UTF-16LE', utf16(TEXT)],
    ['UTF-16BE', utf16(TEXT).swap16()],
    ['Windows-1252', bytes('name\nZo\xeb paid \x805 \x93today\x94\n')],
  ])('%s', (_, content) => expect(decode(content)).toBe(TEXT));

  test('a guess at Windows-1252 is announced', () => {
    const warnings = [];
    expect(decode(bytes('a\nCAF\xc9\x92S \xe0'), { warn: (message) => warnings.push(message) })).toBe('a\nCAFÉ’S à');
    expect(warnings).toEqual([expect.stringMatching(/^a\.csv:2: .*Windows-1252.*--encoding/)]);
  });

  test.each([
    ['windows-1251', '\xcc\xee\xf1\xea\xe2\xe0', 'Москва'],
    ['gbk', '\xb1\xb1\xbe\xa9', '北京'],
    ['shift_jis', '\x83e\x83X\x83g', 'テスト'],
  ])('%s is refused until it is named', (encoding, content, text) => {
    expect(() => decode(bytes(`city\n${content}`))).toThrow(/^a\.csv:2: .*\nHint: .*--encoding/);
    expect(decode(bytes(`city\n${content}`), { encoding })).toBe(`city\n${text}`);
  });

  test('a named encoding leaves UTF-8 files alone', () => {
    expect(decode(Buffer.from(TEXT), { encoding: 'windows-1251' })).toBe(TEXT);
  });

  test('a stray byte does not turn a UTF-8 file into nonsense', () => {
    const content = Buffer.concat([Buffer.from('a\nZürich\n'), bytes('Zo\xeb\n')]);
    expect(() => decode(content)).toThrow('a.csv:3: This line is in another encoding');
    expect(decode(content, { encoding: 'utf-8' })).toBe('a\nZürich\nZo\ufffd\n');
  });
});

test.each([
  ['PK\x03\x04', 'a workbook'],
  ['\x1f\x8b\x08', 'gzip'],
  ['\xff\xfe\0\0a\0\0\0', 'UTF-32'],
])('a binary file is called what it is: %j', (content, kind) => expect(() => decode(bytes(content))).toThrow(kind));

test('failures of the file system are in plain words', () => {
  expect(() => readTextFile('missing.sql')).toThrow('missing.sql: There is no such file');
  expect(() => readTextFile('src')).toThrow('src: This is a folder');
});

test('a file too large for a string is refused', () => {
  expect(() => checkSize('a.csv', constants.MAX_STRING_LENGTH + 1)).toThrow(
    expect.objectContaining({ code: 'LIMIT_EXCEEDED' }),
  );
});

test('separate accents earn a warning, and are joined only on request', () => {
  const warnings = [];
  const apart = TEXT.normalize('NFD');
  const warn = (message) => warnings.push(message);
  expect(decode(Buffer.from(apart), { warn })).toBe(apart);
  expect(decode(Buffer.from(apart), { warn, normalize: true })).toBe(TEXT);
  expect(warnings).toEqual([expect.stringMatching(/^a\.csv:2: ë .*--normalize/)]);
});
