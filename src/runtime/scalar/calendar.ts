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

/** How many whole `unit`s lie between the start of a `cycle` and the time, before 1970 too. */
export function within(time: number, cycle: number, unit: number): number {
  return Math.floor((time - Math.floor(time / cycle) * cycle) / unit);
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

/** An ISO 8601 week belongs to the year of its Thursday. */
function thursdayOf(time: number): number {
  return time + (4 - weekdayAt(time)) * DAY;
}

export function weekAt(time: number): number {
  return Math.ceil(dayOfYearAt(thursdayOf(time)) / 7);
}

export function weekYearAt(time: number): number {
  return yearAt(thursdayOf(time));
}
