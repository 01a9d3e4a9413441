import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { atTimeZone } from './zones.js';

afterEach(() => vi.restoreAllMocks());

test.each(['Europe/Oslo', 'America/Sao_Paulo', 'Australia/Lord_Howe', 'Pacific/Apia', 'Africa/Casablanca'])(
  'the clocks of %s are those of Intl',
  (timeZone) => {
    const dates = fc.date({ min: new Date('1880-01-01'), max: new Date('2060-01-01'), noInvalidDate: true });
    const { format } = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
    const property = fc.property(dates, (date) => {
      expect(atTimeZone(date, timeZone).toISOString().slice(0, 19).replace('T', ' ')).toBe(format(date));
    });
    fc.assert(property, { seed: 11, numRuns: 500 });
  },
);

test('a change of the clocks is placed to the millisecond', () => {
  expect(atTimeZone('2024-03-31T00:59:59.999Z', 'Europe/Oslo')).toEqual(new Date('2024-03-31T01:59:59.999Z'));
  expect(atTimeZone('2024-03-31T01:00:00.000Z', 'Europe/Oslo')).toEqual(new Date('2024-03-31T03:00:00.000Z'));
});

test('Intl is asked for spans of days, not for rows', () => {
  const format = vi.fn(
    new Intl.DateTimeFormat('en-US', { timeZone: 'America/Denver', timeZoneName: 'longOffset' }).format,
  );
  vi.spyOn(Intl.DateTimeFormat.prototype, 'format', 'get').mockReturnValue(format);
  for (let hour = 0; hour < 8760; hour++) atTimeZone(new Date(Date.UTC(2023, 0, 1, hour)), 'America/Denver');
  expect(format.mock.calls.length).toBeGreaterThan(0);
  expect(format.mock.calls.length).toBeLessThan(200);
});
