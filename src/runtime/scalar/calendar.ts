/**
 * The Gregorian calendar in UTC, as arithmetic: several times as fast as a `Date`'s methods, and it allocates nothing.
 * A time is milliseconds from 1970. A month number counts months from January of the year 0.
 */
export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
export const DAY = 86_400_000;
export const WEEK = 604_800_000;
export const AVERAGE_MONTH = 2_629_746_000;

const ISO_WEEKS = 3;

/** How many whole `unit`s lie between the start of a `cycle` and the time, before 1970 too. */
export function within(time: number, cycle: number, unit: number): number {
  return Math.floor((time - Math.floor(time / cycle) * cycle) / unit);
}

export function hourAt(time: number): number {
  return within(time, DAY, HOUR);
}

export function minuteAt(time: number): number {
  return within(time, HOUR, MINUTE);
}

/** The milliseconds since midnight, with their fraction. */
export function timeOfDay(time: number): number {
  return time - Math.floor(time / DAY) * DAY;
}

export function toMicroseconds(milliseconds: number): number {
  return Math.round(milliseconds * 1000) / 1000 + 0;
}

/** The length of a difference. Past a century its double is too coarse for microseconds, but not for whole milliseconds. */
export function millisecondsIn(days: number): number {
  const whole = Math.round(days * DAY) + 0;
  return whole / DAY === days ? whole : toMicroseconds(days * DAY);
}

/** The time at which a month starts. */
export function monthStart(month: number): number {
  // Years that start in March end with the leap day. Starting 400,000 years early keeps the divisions positive.
  const shifted = month + 4_799_998;
  const year = (shifted / 12) | 0;
  const leapDays = (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
  return (365 * year + leapDays + (((153 * (shifted - 12 * year) + 2) / 5) | 0) - 146_816_468) * DAY;
}

export function monthNumber(time: number): number {
  // Months start within a few days of where average ones would, so this is the month or the one after.
  const month = Math.floor(time / AVERAGE_MONTH + 0.5) + 1970 * 12;
  return monthStart(month) > time ? month - 1 : month;
}

export function yearAt(time: number): number {
  return Math.floor(monthNumber(time) / 12);
}

export function monthAt(time: number): number {
  return within(monthNumber(time), 12, 1) + 1;
}

export function quarterAt(time: number): number {
  return Math.ceil(monthAt(time) / 3);
}

export function dayAt(time: number): number {
  return Math.floor((time - monthStart(monthNumber(time))) / DAY) + 1;
}

export function dayOfYearAt(time: number): number {
  return Math.floor((time - monthStart(yearAt(time) * 12)) / DAY) + 1;
}

/** Monday is 1 and Sunday 7. */
export function weekdayAt(time: number): number {
  return within(time + 3 * DAY, WEEK, DAY) + 1;
}

/**
 * The day that decides which year a week belongs to. The modes are MySQL's: bit 1 starts weeks on Monday, and bit 4
 * swaps which of a week's first and fourth day decides. Mode 3 is ISO 8601.
 */
function decidingDay(time: number, mode: number): number {
  const sinceStart = mode & 1 ? weekdayAt(time) - 1 : weekdayAt(time) % 7;
  return time + (((mode ^ (mode >> 2)) & 1) * 3 - sinceStart) * DAY;
}

/** Without bit 2 in the mode, the count stays within the date's own year and can be 0. */
export function weekAt(time: number, mode: number = ISO_WEEKS): number {
  const day = decidingDay(time, mode);
  return Math.floor((day - monthStart(yearAt(mode & 2 ? day : time) * 12)) / WEEK) + 1;
}

export function weekYearAt(time: number, mode: number = ISO_WEEKS): number {
  return yearAt(decidingDay(time, mode));
}
