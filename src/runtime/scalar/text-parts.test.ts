import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  findText,
  leftPart,
  rightPart,
  splitPart,
  substring,
  textLength,
  trim,
  trimEnd,
  trimStart,
} from './text-parts.js';

const settings = { seed: 3, numRuns: 2000 };
const texts = fc.string({ unit: fc.constantFrom('a', 'é', ' ', '😀', '😁'), maxLength: 20 });
const brokenTexts = fc.string({ unit: fc.constantFrom('a', '😀', '\ud83d', '\ude00'), maxLength: 20 });
const counts = fc.integer({ min: -5, max: 22 });

test('lengths and parts go by code point, lone surrogates too', () => {
  const property = fc.property(fc.oneof(texts, brokenTexts), counts, fc.nat(22), (text, position, length) => {
    const points = [...text];
    const where = (keep: (place: number) => boolean) => points.filter((_, index) => keep(index + 1)).join('');
    expect(textLength(text)).toBe(points.length);
    expect(substring(text, position)).toBe(where((place) => place >= position));
    expect(substring(text, position, length)).toBe(where((place) => place >= position && place < position + length));
    expect(leftPart(text, position)).toBe(points.slice(0, position).join(''));
    expect(rightPart(text, position)).toBe(position ? points.slice(-position).join('') : '');
  });
  fc.assert(property, settings);
});

test('searching, splitting and trimming go by code point', () => {
  const property = fc.property(
    texts,
    fc.constantFrom('a', '😀'),
    fc.integer({ min: 1, max: 6 }),
    (text, mark, part) => {
      expect(findText(text, mark)).toBe([...text].indexOf(mark) + 1);
      expect(splitPart(text, mark, part)).toBe(text.split(mark)[part - 1] ?? '');
      expect(splitPart(text, mark, -part)).toBe(text.split(mark).reverse()[part - 1] ?? '');
      expect(trimStart(text, `é${mark}`)).toBe(text.replace(new RegExp(`^[é${mark}]+`, 'u'), ''));
      expect(trimEnd(text, `é${mark}`)).toBe(text.replace(new RegExp(`[é${mark}]+$`, 'u'), ''));
      expect(trim(text)).toBe(text.trim());
    },
  );
  fc.assert(property, settings);
});

test('TRIM removes only spaces unless told otherwise', () => {
  expect(trim(' \ta\n ')).toBe('\ta\n');
});
