/** Gives a column of text the clean form of the one type that fits all its cells, or says what is in doubt. */
import { describe } from '../runtime/query-error.js';
import { tryDuration } from '../runtime/scalar/instants.js';
import { scaleOf } from '../runtime/types/value-traits.js';
import { type Attempt, attempt, type Cells } from './attempt.js';
import { isAboutTime, toClock } from './date-spellings.js';
import { readDates } from './dates.js';
import { type Choice, choice, fileError, type Place } from './file-error.js';
import { numberReadings } from './number-column.js';
import { areDecimals } from './numbers.js';
import type { DecimalMark, FileOptions } from './read-options.js';
import type { Finding } from './review.js';

export interface Texts {
  readonly name: string;
  readonly cells: Cells;
  /** Where a cell first appears. */
  readonly placeOf: (cell: number) => Place & { readonly file: string };
  /** Set for CSV. JSON has numbers and booleans of its own, so its strings become neither. */
  readonly csv?: { readonly delimiter: string; readonly mark?: DecimalMark };
}

export interface TypedTexts extends Omit<Finding, 'steps'> {
  /** For each cell. Unset if they stay as they are. */
  readonly values?: readonly unknown[];
  readonly isDecimal?: boolean;
}

const QUANTITY = /^-?\d[\d.,]*\s\p{L}{1,3}$/u;

function doubt(
  { name, cells, placeOf }: Texts,
  cell: number,
  cause: string,
  choices: Choice[],
  hint?: string,
): TypedTexts {
  const place = placeOf(cell);
  const asText = choice({ text: [name] }, 'compares the column as text');
  const message = `${describe(cells[cell])} in column ${name} ${cause}`;
  return { doubt: fileError(place.file, message, { ...place, choices: [...choices, asText], hint }) };
}

function strayDoubt(texts: Texts, { stray, values }: Attempt, kind: string): TypedTexts {
  const { cells } = texts;
  const asNull = choice({ null: [cells[stray] as string] }, 'reads it as NULL');
  const isPlain = (cell: string | null, at: number): boolean =>
    kind === 'number'
      ? values[at] === cell || scaleOf(cell as string) >= 0
      : values[at] === cell && !/^\d{4}-\d\d-\d\d./.test(`${cell}`);
  return { ...doubt(texts, stray, `is no ${kind} like the others`, [asNull]), isPlain: cells.every(isPlain) };
}

function typeNumbers(texts: Texts, [numbers, other]: (Attempt | undefined)[]): TypedTexts | undefined {
  const { cells, csv } = texts;
  if (!numbers) return undefined;
  const { values, stray } = numbers;
  if (stray >= 0) return strayDoubt(texts, numbers, 'number');
  if (!csv) {
    const spelt = cells.findIndex((cell, at) => values[at] !== null && cell?.trim() && scaleOf(cell) < 0);
    if (spelt < 0) return { values: cells.map((cell, at) => (values[at] === null ? null : cell)) };
    return doubt(texts, spelt, 'is text, and no plain number', [], 'REPLACE and CAST make it one');
  }
  const differing = other ? values.findIndex((value, at) => value !== other.values[at]) : -1;
  if (differing < 0) return { values, holds: 'numbers', isDecimal: areDecimals(values, cells) };
  const choices = [
    choice({ decimal: '.' }, 'reads a decimal point'),
    choice({ decimal: ',' }, 'reads a decimal comma'),
  ];
  return doubt(texts, differing, `could be ${values[differing]} or ${other?.values[differing]}`, choices);
}

function typeTimes(texts: Texts, { dateOrder }: FileOptions): TypedTexts | undefined {
  const { cells } = texts;
  const dates = readDates(cells, dateOrder);
  if (dates?.doubted) {
    const choices = [
      choice({ dateOrder: 'dmy' }, 'reads the day first'),
      choice({ dateOrder: 'mdy' }, 'reads the month first'),
    ];
    const at = Math.max(cells.indexOf(dates.doubted), 0) || cells.findIndex(Boolean);
    return doubt(texts, at, 'could have its parts in another order', choices);
  }
  const times = dates ?? attempt(cells, (cell) => (tryDuration(cell) === null ? toClock(cell) : cell));
  if (!times) return undefined;
  if (times.stray >= 0) return strayDoubt(texts, times, dates ? 'date' : 'time of day');
  const isChanged = times.values.some((value, at) => value !== cells[at]);
  return { values: isChanged ? times.values : undefined, holds: dates ? 'dates' : 'times' };
}

/** Text that is meant as a time or a quantity, and would not sort as one. */
function typeOthers(texts: Texts): TypedTexts | undefined {
  const { cells } = texts;
  for (const [test, cause, hint] of [
    [isAboutTime, 'names no one day or time', 'STRPTIME reads it by a format'],
    [(cell: string): boolean => QUANTITY.test(cell), 'is a number with a unit', 'REPLACE and CAST take the number'],
  ] as const) {
    if (attempt(cells, (cell) => test(cell) || undefined))
      return doubt(
        texts,
        cells.findIndex((cell) => cell && test(cell)),
        cause,
        [],
        hint,
      );
  }
  return undefined;
}

export function typeTexts(texts: Texts, options: FileOptions): TypedTexts {
  const { cells, csv } = texts;
  const numbers = numberReadings(cells, options.decimal ?? csv?.mark, csv?.delimiter ?? ',');
  // Such text is a decimal as it is, with more digits than a double holds.
  const areNumerals = (): boolean => cells.every((cell) => !cell?.trim() || scaleOf(cell) >= 0);
  if (!(csv && numbers[0]?.strayCount === 0) && areNumerals()) return {};
  const truths = csv && attempt(cells, (cell) => (/^(true|false)$/i.test(cell) ? cell.length === 4 : undefined));
  if (truths?.strayCount === 0) return { values: truths.values };
  return typeNumbers(texts, numbers) ?? typeTimes(texts, options) ?? typeOthers(texts) ?? {};
}
