/** node-postgres and mysql2 give a DATE as midnight in the process's zone. A column of only such `Date`s holds those days. */
import { isDate } from '../realms.js';
import { DAY } from '../scalar/calendar.js';
import type { ShownType, TypePair } from './shown-type.js';
import { DAYS, isAll, LOCAL_DAY } from './traits.js';

/** Where the clocks skip midnight, the day starts an hour later. */
export function isLocalMidnight(time: number): boolean {
  return new Date(time).setHours(0, 0, 0, 0) === time;
}

/** Every zone with a place had a mean time of its own then. */
function isUtc(): boolean {
  return new Date(1800, 0).getTime() % DAY === 0;
}

function isLocalDays(type: ShownType): boolean {
  type.isLocalDays ??= isAll(type.peek(), DAYS) && !isUtc() && type.isAll(DAYS) && (type.traits & LOCAL_DAY) !== 0;
  return type.isLocalDays;
}

export function hasLocalDays({ left, right }: TypePair): boolean {
  return isLocalDays(left) || isLocalDays(right);
}

/** A local day as the functions of dates take it, at midnight in UTC. Any other value stays as it is. */
export function calendarDay(types: TypePair, value: unknown): unknown {
  if (!isDate(value) || !hasLocalDays(types) || !isLocalMidnight(value.getTime())) return value;
  return new Date(new Date(0).setUTCFullYear(value.getFullYear(), value.getMonth(), value.getDate()));
}

/** The reverse, for a comparison with local days, which are then their own keys: the time at which local clocks show the UTC parts. */
export function localTime(time: number): number {
  return isLocalMidnight(time) ? time : Date.parse(new Date(time).toISOString().slice(0, -1));
}
