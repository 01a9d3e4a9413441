import {
  DAY,
  dayAt,
  dayOfYearAt,
  HOUR,
  MINUTE,
  monthAt,
  quarterAt,
  SECOND,
  WEEK,
  weekAt,
  weekdayAt,
  weekYearAt,
  within,
  yearAt,
} from './calendar.js';
import { failChoice, memoized, readText } from './operands.js';

/** A unit's length is in months or in milliseconds. One with neither can only be extracted. */
export interface DateUnit {
  readonly name: string;
  readonly extract: (time: number) => number;
  readonly months: number;
  readonly milliseconds: number;
}

/** Since the start of the minute. */
function microsecondsAt(time: number): number {
  return Math.round((time - Math.floor(time / MINUTE) * MINUTE) * 1000);
}

function listUnits(): Map<string, DateUnit> {
  const units = new Map<string, DateUnit>();
  const add = (names: string, months: number, milliseconds: number, extract: DateUnit['extract']): void => {
    const spellings = names.split(' ');
    const unit = { name: spellings[0], extract, months, milliseconds };
    for (const name of [...spellings, `${unit.name}s`]) units.set(name, unit);
  };
  add('year yr yrs yy yyyy', 12, 0, yearAt);
  add('decade', 120, 0, (time: number): number => Math.floor(yearAt(time) / 10));
  add('quarter qq', 3, 0, quarterAt);
  add('month mon mons mm', 1, 0, monthAt);
  add('week wk ww', 0, WEEK, weekAt);
  add('day d dd', 0, DAY, dayAt);
  add('hour h hr hrs hh', 0, HOUR, (time: number): number => within(time, DAY, HOUR));
  add('minute min mins mi', 0, MINUTE, (time: number): number => within(time, HOUR, MINUTE));
  add('second s sec secs ss', 0, SECOND, (time: number): number => microsecondsAt(time) / 1e6);
  add('millisecond ms msec', 0, 1, (time: number): number => microsecondsAt(time) / 1000);
  add('microsecond us usec', 0, 0.001, microsecondsAt);
  add('year_month', 0, 0, (time: number): number => yearAt(time) * 100 + monthAt(time));
  add('dow dayofweek', 0, 0, (time: number): number => weekdayAt(time) % 7);
  add('isodow', 0, 0, weekdayAt);
  add('doy dayofyear', 0, 0, dayOfYearAt);
  add('isoyear', 0, 0, weekYearAt);
  add('epoch', 0, 0, (time: number): number => Math.round(time * 1000) / 1e6);
  return units;
}

const UNITS = /* @__PURE__ */ listUnits();

export function findUnit(name: string): DateUnit | undefined {
  return UNITS.get(name.toLowerCase());
}

/** Whether a word is a unit, counting those that only EXTRACT takes. */
export function isDateUnit(name: string): boolean {
  return findUnit(name) !== undefined;
}

function serves(unit: DateUnit, needsLength: boolean): boolean {
  return !needsLength || unit.months + unit.milliseconds > 0;
}

function failUnit(name: string, needsLength: boolean): never {
  const choices = [...new Set(UNITS.values())].filter((unit: DateUnit): boolean => serves(unit, needsLength));
  return failChoice(
    'date unit',
    name,
    choices.map((unit: DateUnit): string => unit.name),
  );
}

const unitNamed = /* @__PURE__ */ memoized(findUnit);

export function readUnit(value: unknown, needsLength: boolean): DateUnit {
  const name = readText(value);
  const unit = unitNamed(name);
  return unit && serves(unit, needsLength) ? unit : failUnit(name, needsLength);
}
