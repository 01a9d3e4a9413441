/** Time zones. A wall clock is held as the `Date` whose UTC fields show it. */

import { describe, fail } from '../query-error.js';
import { isNull } from '../values.js';
import { DAY, HOUR, MINUTE, SECOND } from './calendar.js';
import { dateAt, MAX_TIME, readPreciseTime } from './instants.js';
import { asResult, memoized, readText } from './operands.js';

/** How many milliseconds the zone's clocks are ahead of UTC at an instant. */
export type Zone = (time: number) => number;

/** No zone changes its offset twice within this long, so the offsets at both ends of a span tell if it has a change. */
const SPAN = 345_600_000;
const MOST_SPANS = 20_000;

/** In hours, as PostgreSQL reads them. `Intl` takes some abbreviations for zones far from the likely one. */
const ABBREVIATIONS: Readonly<Record<string, number>> = {
  Z: 0,
  UTC: 0,
  GMT: 0,
  CET: 1,
  CEST: 2,
  JST: 9,
  EDT: -4,
  EST: -5,
  CDT: -5,
  CST: -6,
  MDT: -6,
  MST: -7,
  PDT: -7,
  PST: -8,
};

function parseOffset(text: string): number | undefined {
  const parts = /^([-+])([01]?\d)(?::?([0-5]\d)(?::(\d\d))?)?$/.exec(text);
  if (!parts) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = parts;
  return (sign === '-' ? -1 : 1) * (+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
}

/** Asks `Intl`, which takes microseconds for each call. */
function slowZone(name: string): Zone | undefined {
  try {
    const { format } = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
    return (time: number): number =>
      parseOffset(format(Math.max(-MAX_TIME, Math.min(time, MAX_TIME))).split('GMT')[1]) ?? 0;
  } catch {
    return undefined;
  }
}

/** Asks once for each span of days that the data reaches, and finds a change within one by bisection. */
function rememberingZone(ask: Zone): Zone {
  const spans = new Map<number, readonly [before: number, change: number, after: number]>();
  return (time: number): number => {
    const index = Math.floor(time / SPAN);
    let span = spans.get(index);
    if (!span) {
      let start = index * SPAN;
      let end = start + SPAN;
      const before = spans.get(index - 1)?.[2] ?? ask(start);
      const after = spans.get(index + 1)?.[0] ?? ask(end);
      while (before !== after && end - start > 1) {
        const middle = start + Math.floor((end - start) / 2);
        if (ask(middle) === before) start = middle;
        else end = middle;
      }
      if (spans.size >= MOST_SPANS) spans.clear();
      span = [before, end, after];
      spans.set(index, span);
    }
    return time < span[1] ? span[0] : span[2];
  };
}

function findZone(name: string): Zone | null {
  const hours: number | undefined = ABBREVIATIONS[name.toUpperCase()];
  const fixed = hours === undefined ? parseOffset(name) : hours * HOUR;
  if (fixed !== undefined) return (): number => fixed;
  const slow = name.length > 3 && slowZone(name);
  return slow ? rememberingZone(slow) : null;
}

const zoneNamed = /* @__PURE__ */ memoized(findZone);

export function tryZone(name: string): Zone | undefined {
  return zoneNamed(name) ?? undefined;
}

export function readZone(value: unknown): Zone {
  const hint = "write one as 'Europe/Oslo', 'UTC' or '+02:00'";
  return tryZone(readText(value)) ?? fail('INVALID_QUERY', `Unknown time zone ${describe(readText(value))}`, hint);
}

/** The instant of a wall clock. One that occurs twice is the later, and one that is skipped has the earlier offset. */
export function instantOf(clock: number, zone: Zone): number {
  const after = zone(clock + DAY);
  return clock - (zone(clock - after) === after ? after : zone(clock - DAY));
}

export function atTimeZone(value: unknown, zoneName: unknown): Date | null {
  if (isNull(value) || isNull(zoneName)) return null;
  const zone = readZone(zoneName);
  const time = readPreciseTime(value);
  return time === null ? null : dateAt(time + zone(time));
}

/** The instant at which a zone's clocks show the time. */
export function fromTimeZone(value: unknown, zoneName: unknown): Date | null {
  const clock = isNull(zoneName) ? null : readPreciseTime(value);
  return clock === null ? null : dateAt(instantOf(clock, readZone(zoneName)));
}

/** PostgreSQL reads an offset as POSIX does: `+01` and `UTC+1` lie west of Greenwich. Any other value stays as it is. */
export function posixZone(value: unknown): unknown {
  const parts = typeof value === 'string' && /^(?:UTC|GMT)?([-+]?)(\d[\d:]*)$/i.exec(value);
  return parts ? (parts[1] === '-' ? '+' : '-') + parts[2] : asResult(value);
}

/** From one zone's wall clock to another's. */
export function convertTimeZone(value: unknown, from: unknown, to: unknown): Date | null {
  return isNull(to) ? null : atTimeZone(fromTimeZone(value, from), to);
}
