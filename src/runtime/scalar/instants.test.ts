import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDate } from '../values.js';
import { tryComparedTime } from './instants.js';

const settings = { seed: 13, numRuns: 10_000 };
const dates = fc.date({ min: new Date('0000-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });

test('the fast reader agrees with parseDate on whole and damaged text', () => {
  const damage = fc.array(fc.tuple(fc.nat(30), fc.constantFrom(...'01234569 +-:.TZz/x', '')), { maxLength: 2 });
  const property = fc.property(
    dates,
    fc.constantFrom(10, 16, 19, 20, 21, 23),
    fc.constantFrom('', 'Z', '456Z', '+02', '-0330', '999+05:45', '-23:59'),
    damage,
    (date, end, zone, edits) => {
      const characters = [...date.toISOString().slice(0, end), ...zone];
      for (const [index, character] of edits) characters[index] = character;
      const text = characters.join('');
      expect(tryComparedTime(text)).toBe(parseDate(text)?.getTime() ?? null);
    },
  );
  fc.assert(property, settings);
});

test('an offset names the same instant', () => {
  const property = fc.property(dates, fc.integer({ min: -839, max: 839 }), (date, minutes) => {
    const offset = (minutes < 0 ? '-' : '+') + new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16);
    expect(tryComparedTime(new Date(+date + minutes * 60_000).toISOString().replace('Z', offset))).toBe(+date);
  });
  fc.assert(property, { ...settings, numRuns: 1000 });
});

test.each(['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-01-00', '2024-01-01 23:60:00'])(
  '%s is no date',
  (text) => {
    expect(tryComparedTime(text)).toBeNull();
  },
);
