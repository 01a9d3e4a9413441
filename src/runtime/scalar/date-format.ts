/** STRFTIME. Where SQLite and DuckDB give a code different meanings, it has SQLite's. */
import { isNull } from '../values.js';
import {
  DAY,
  dayAt,
  dayOfYearAt,
  HOUR,
  MINUTE,
  monthAt,
  SECOND,
  weekAt,
  weekdayAt,
  weekYearAt,
  within,
  yearAt,
} from './calendar.js';
import { readTime, tryTime } from './instants.js';
import { checkPattern, failChoice, readText } from './operands.js';

const CODES = 'YymdjFHIpMSfTsaAbBwuWVG%';
const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

function padded(number: number, width = 2): string {
  return number < 0 ? `-${padded(-number, width)}` : `${number}`.padStart(width, '0');
}

function writeCode(code: string, time: number): string | number {
  switch (code) {
    case 'Y':
      return padded(yearAt(time), 4);
    case 'y':
      return padded(within(yearAt(time), 100, 1));
    case 'm':
      return padded(monthAt(time));
    case 'd':
      return padded(dayAt(time));
    case 'j':
      return padded(dayOfYearAt(time), 3);
    case 'F':
      return write('%Y-%m-%d', time);
    case 'H':
      return padded(within(time, DAY, HOUR));
    case 'I':
      return padded(within(time, 12 * HOUR, HOUR) || 12);
    case 'p':
      return within(time, DAY, HOUR) < 12 ? 'AM' : 'PM';
    case 'M':
      return padded(within(time, HOUR, MINUTE));
    case 'S':
      return padded(within(time, MINUTE, SECOND));
    case 'f':
      return write('%S.', time) + padded(within(time, SECOND, 1), 3);
    case 'T':
      return write('%H:%M:%S', time);
    case 's':
      return Math.floor(time / SECOND);
    case 'a':
      return write('%A', time).slice(0, 3);
    case 'A':
      return WEEKDAYS[weekdayAt(time) - 1];
    case 'b':
      return write('%B', time).slice(0, 3);
    case 'B':
      return MONTHS[monthAt(time) - 1];
    case 'w':
      return weekdayAt(time) % 7;
    case 'u':
      return weekdayAt(time);
    case 'W':
      return padded(Math.floor((dayOfYearAt(time) + 7 - weekdayAt(time)) / 7));
    case 'V':
      return padded(weekAt(time));
    case 'G':
      return padded(weekYearAt(time), 4);
    case '%':
      return code;
    default:
      return failChoice(
        'STRFTIME code',
        `%${code}`,
        [...CODES].map((choice: string): string => `%${choice}`),
      );
  }
}

function write(format: string, time: number): string {
  checkPattern(format);
  let text = '';
  let start = 0;
  for (let mark = format.indexOf('%'); mark >= 0; mark = format.indexOf('%', start)) {
    text += format.slice(start, mark) + writeCode(format.charAt(mark + 1), time);
    start = mark + 2;
  }
  return text + format.slice(start);
}

function hasCodes(value: unknown): boolean {
  return typeof value === 'string' && value.includes('%');
}

const MOST_DAYS_REMEMBERED = 20_000;

/** SQLite puts the format first and DuckDB the date, and both work. Text that only the day decides is written once. */
export function createFormatDate(): (first: unknown, second: unknown) => string | null {
  let lastFormat: string | undefined;
  let byDay: Map<number, string> | undefined;
  return (first: unknown, second: unknown): string | null => {
    if (isNull(first) || isNull(second)) return null;
    const formatFirst = hasCodes(first) || (!hasCodes(second) && tryTime(first) === null);
    const time = readTime(formatFirst ? second : first);
    if (time === null) return null;
    const format = readText(formatFirst ? first : second);
    if (format !== lastFormat) byDay = /%[HIpMSfTs]/.test(format) ? undefined : new Map();
    lastFormat = format;
    const day = Math.floor(time / DAY);
    let text = byDay?.get(day);
    if (text === undefined) {
      text = write(format, time);
      if (byDay && byDay.size < MOST_DAYS_REMEMBERED) byDay.set(day, text);
    }
    return text;
  };
}
