import { mayBeCode, readNumber } from '../numbers.js';
import type { DecimalMark } from '../read-options.js';

/** What programs write among numbers for one that is missing or endless. */
const SPECIAL = new Map<string, number | null>([
  ...['nan', 'na', 'n/a', '#n/a', 'null', '\\n'].map((word) => [word, null] as const),
  ...['inf', 'infinity'].flatMap((word) => [[word, Infinity] as const, [`-${word}`, -Infinity] as const]),
]);

/** With more kinds of other text than this, a column is plainly not meant as numbers. */
const MOST_STRAYS = 3;

export interface NumberReading {
  /** The column's values, if all its cells are numbers. */
  readonly values?: readonly unknown[];
  /** The first row that is no number, if most are. */
  readonly stray?: number;
}

/** A cell as a plain number: without the column's currency sign, and with `(5)` and `5-` as `-5`. */
function withoutAccounting(cell: string, currency: string | undefined): string {
  const bare = currency ? cell.replace(currency, '').trim() : cell;
  const last = bare[bare.length - 1];
  return last === ')' || last === '-' ? bare.replace(/^\((.*\d)\s*\)$|^(\d.*)-$/, '-$1$2') : bare;
}

/** Reads a column's cells as numbers with one decimal mark. */
export function readNumbers(cells: readonly (string | null)[], mark: DecimalMark): NumberReading {
  const first = cells.find((cell) => cell !== null && /\d/.test(cell));
  // Only the first sign is dropped, so amounts in several currencies are never added up.
  const currency = first?.match(/(?<=^[-(]?)\p{Sc}|\p{Sc}(?=\)?$)/u)?.[0];
  const values: unknown[] = [];
  const strays = new Map<string, number>();
  let numbersLessStrays = 0;
  let hasCodes = false;
  let hasMeasures = currency !== undefined;
  for (const cell of cells) {
    if (cell === null) {
      values.push(null);
      continue;
    }
    const plain = withoutAccounting(cell, currency);
    const number = readNumber(plain, mark);
    const value = number ?? SPECIAL.get(cell.toLowerCase());
    if (number !== undefined) {
      numbersLessStrays++;
      hasMeasures ||= cell[0] === '-' || cell.includes(mark);
      hasCodes ||= !hasMeasures && (plain !== cell || mayBeCode(cell));
    } else if (value === undefined) {
      numbersLessStrays--;
      if (!strays.has(cell)) strays.set(cell, values.length);
      if (strays.size > MOST_STRAYS || /^0\d+$/.test(cell)) return {};
    }
    values.push(value);
  }
  if (numbersLessStrays <= 0 || (hasCodes && !hasMeasures)) return {};
  const [stray] = strays.values();
  return stray === undefined ? { values } : { stray };
}
