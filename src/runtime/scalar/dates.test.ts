import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { afterEach, expect, test, vi } from 'vitest';
import { createFormatDate } from './date-format.js';
import { isDateUnit } from './date-units.js';
import { dateDifference, dayOf, extract, hourOf, minuteOf, monthOf, secondOf, truncateDate, yearOf } from './dates.js';
import { addUnits } from './intervals.js';

const formatDate = createFormatDate();

const settings = { seed: 17, numRuns: 3000 };
const between = (min: string, max: string) => fc.date({ min: new Date(min), max: new Date(max), noInvalidDate: true });
const dates = between('0100-01-01', '9000-01-01');
const UNITS = ['year', 'quarter', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond'];

afterEach(() => vi.unstubAllEnvs());

test('the parts of any Date are its UTC parts', () => {
  const property = fc.property(fc.oneof(dates, fc.date({ noInvalidDate: true })), (date) => {
    expect([yearOf, monthOf, dayOf, hourOf, minuteOf, secondOf].map((part) => part(date))).toEqual([
      date.getUTCFullYear(),
      date.getUTCMonth() + 1,
      date.getUTCDate(),
      date.getUTCHours(),
      date.getUTCMinutes(),
      date.getUTCSeconds(),
    ]);
    expect(extract('dow', date)).toBe(date.getUTCDay());
  });
  fc.assert(property, settings);
});

test('every month of a 400-year cycle starts and ends where Date says', () => {
  for (let month = 0; month < 4800; month++) {
    const start = Date.UTC(1800, month);
    expect(truncateDate('month', new Date(start))).toEqual(new Date(start));
    expect(truncateDate('month', new Date(start - 1))).toEqual(new Date(Date.UTC(1800, month - 1)));
  }
});

test('STRFTIME agrees with SQLite', async () => {
  const database = new (await initSqlJs()).Database();
  const format = '%Y %m %d %j %F %H %I %p %M %S %f %T %s %w %u %W %V %G %%.';
  const property = fc.property(between('1600-01-01', '2400-01-01'), (date) => {
    const [[expected]] = database.exec('SELECT strftime(?, ?)', [format, date.toISOString()])[0].values;
    expect(formatDate(format, date)).toBe(expected);
    expect(formatDate(date.toISOString(), format.replace('%f', '%S.%g'))).toBe(expected);
  });
  fc.assert(property, settings);
  database.close();
});

test('truncating, adding and counting agree on where periods start', () => {
  const property = fc.property(
    dates,
    fc.constantFrom(...UNITS),
    fc.integer({ min: -90, max: 90 }),
    (date, unit, count) => {
      const start = truncateDate(unit, date) as Date;
      expect(dateDifference(unit, start, date)).toBe(0);
      expect(dateDifference(unit, new Date(+start - 1), date)).toBe(1);
      expect(dateDifference(unit, date, addUnits(unit, count, date))).toBe(count);
      if (unit === 'week') expect(start.getUTCDay()).toBe(1);
    },
  );
  fc.assert(property, settings);
});

test.each(['Pacific/Kiritimati', 'America/St_Johns'])('nothing depends on the zone %s', (zone) => {
  vi.stubEnv('TZ', zone);
  expect(new Date().getTimezoneOffset()).not.toBe(0);
  for (const text of ['2024-03-09 23:30', '2024-03-09T23:30:00', '2024-03-10T01:30:00+02:00']) {
    expect(formatDate('%F %T', text)).toBe('2024-03-09 23:30:00');
    expect(truncateDate('day', text)).toEqual(new Date('2024-03-09T00:00:00Z'));
    expect(addUnits('day', 1, text)).toEqual(new Date('2024-03-10T23:30:00Z'));
  }
});

test.each([
  [1e6, 'year'],
  [2 ** 32, 'month'],
  [-1e9, 'day'],
  [Number.POSITIVE_INFINITY, 'month'],
])('adding %d %s leaves the range of dates', (amount, unit) => {
  expect(() => addUnits(unit, amount, '2024-01-01')).toThrow(expect.objectContaining({ code: 'LIMIT_EXCEEDED' }));
});

test('units ignore case and a plural, and an unknown one lists the choices', () => {
  expect(['Days', 'YEAR', 'dow', 'fortnight', 'constructor'].map(isDateUnit)).toEqual([true, true, true, false, false]);
  expect(() => truncateDate('dow', '2024-01-01')).toThrow(/"dow"\nHint: use one of year, .*, microsecond$/);
  expect(() => extract('era', '2024-01-01')).toThrow(/isoyear, epoch$/);
});
