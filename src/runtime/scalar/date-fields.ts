/** The fields that date formats are made of. The writer and the parser share these. */
import {
  DAY,
  dayAt,
  dayOfYearAt,
  HOUR,
  MINUTE,
  monthAt,
  quarterAt,
  SECOND,
  weekAt,
  weekdayAt,
  weekYearAt,
  within,
  yearAt,
} from './calendar.js';

export interface Field {
  readonly valueAt: (time: number) => number;
  /** How many digits it is padded to. */
  readonly width: number;
  /** What to write for each value, from 1. */
  readonly names?: readonly string[];
}

export interface Slot extends Field {
  readonly code: string;
  /** Empty for no padding. */
  readonly fill: string;
  readonly letters?: 'upper' | 'lower';
  /** Followed by `st`, `nd`, `rd` or `th`. */
  readonly isOrdinal?: boolean;
}

/** Literal text and fields. */
export type Format = readonly (string | Slot)[];

export const JULIAN_EPOCH = 2_440_587.5;

function listFields(): Readonly<Record<string, Field>> {
  const weekdays = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');
  const months = 'January February March April May June July August September October November December'.split(' ');
  const shortened = (names: string[]): string[] => names.map((name: string): string => name.slice(0, 3));
  const field = (width: number, valueAt: Field['valueAt'], names?: string[]): Field => ({ valueAt, width, names });
  const fraction = (digits: number): Field =>
    field(digits, (time) =>
      Math.floor((Math.round((time - Math.floor(time / SECOND) * SECOND) * 1000) * 1000) / 10 ** (9 - digits)),
    );
  const lastDigits = (digits: number, yearOf: Field['valueAt']): Field =>
    field(digits, (time) => within(yearOf(time), 10 ** digits, 1));
  const half = (time: number): number => within(time, DAY, 12 * HOUR) + 1;
  const era = (time: number): number => (yearAt(time) > 0 ? 1 : 2);
  const yearOfEra = (time: number): number => (yearAt(time) > 0 ? yearAt(time) : 1 - yearAt(time));
  // One letter is STRFTIME's code for the field. A word is a field that STRFTIME lacks.
  return {
    Y: field(4, yearAt),
    y: lastDigits(2, yearAt),
    m: field(2, monthAt),
    d: field(2, dayAt),
    j: field(3, dayOfYearAt),
    H: field(2, (time) => within(time, DAY, HOUR)),
    I: field(2, (time) => within(time, 12 * HOUR, HOUR) || 12),
    p: field(0, half, ['AM', 'PM']),
    M: field(2, (time) => within(time, HOUR, MINUTE)),
    S: field(2, (time) => within(time, MINUTE, SECOND)),
    s: field(0, (time) => Math.floor(time / SECOND)),
    a: field(0, weekdayAt, shortened(weekdays)),
    A: field(0, weekdayAt, weekdays),
    b: field(0, monthAt, shortened(months)),
    B: field(0, monthAt, months),
    w: field(1, (time) => weekdayAt(time) % 7),
    u: field(1, weekdayAt),
    U: field(2, (time) => weekAt(time, 0)),
    W: field(2, (time) => weekAt(time, 5)),
    V: field(2, weekAt),
    G: field(4, weekYearAt),
    g: lastDigits(2, weekYearAt),
    J: field(0, (time) => Number((time / DAY + JULIAN_EPOCH).toPrecision(16))),
    quarter: field(1, quarterAt),
    ...Object.fromEntries([1, 2, 3, 4, 5, 6, 9].map((digits) => [`fraction${digits}`, fraction(digits)])),
    dottedHalf: field(0, half, ['A.M.', 'P.M.']),
    era: field(0, era, ['AD', 'BC']),
    dottedEra: field(0, era, ['A.D.', 'B.C.']),
    ofEra: field(4, yearOfEra),
    thousands: field(1, (time) => Math.floor(yearOfEra(time) / 1000)),
    y3: lastDigits(3, yearOfEra),
    y1: lastDigits(1, yearOfEra),
    g3: lastDigits(3, weekYearAt),
    g1: lastDigits(1, weekYearAt),
    century: field(2, (time) => Math.ceil(yearOfEra(time) / 100) * (era(time) === 1 ? 1 : -1)),
    julian: field(0, (time) => Math.floor(time / DAY) + Math.ceil(JULIAN_EPOCH)),
    roman: field(0, monthAt, 'I II III IV V VI VII VIII IX X XI XII'.split(' ')),
    isoDay: field(3, (time) => (weekAt(time) - 1) * 7 + weekdayAt(time)),
    sunday: field(1, (time) => (weekdayAt(time) % 7) + 1),
    ofDay: field(0, (time) => within(time, DAY, SECOND)),
    ofMonth: field(1, (time) => Math.ceil(dayAt(time) / 7)),
    ofYear: field(2, (time) => Math.ceil(dayOfYearAt(time) / 7)),
    week1: field(2, (time) => weekAt(time, 1)),
    week2: field(2, (time) => weekAt(time, 2)),
    year2: field(4, (time) => weekYearAt(time, 2)),
    zone: field(0, () => 1, ['+00']),
    zoneName: field(0, () => 1, ['UTC']),
    zoneMinutes: field(2, () => 0),
  };
}

export const FIELDS = /* @__PURE__ */ listFields();

/** A spelling lists fields and marks with spaces between. Before a field, `-` drops its padding and `_` pads with spaces. */
export function slotsOf(spelling: string, style?: Partial<Slot>): Format {
  return spelling.split(' ').map((item: string): string | Slot => {
    const code = item.replace(/^[-_]/, '');
    const fill = item[0] === '-' ? '' : item[0] === '_' ? ' ' : '0';
    return Object.hasOwn(FIELDS, code) ? { ...FIELDS[code], code, fill, ...style } : item || ' ';
  });
}
