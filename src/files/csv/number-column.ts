import { mayBeCode, readNumber, SPECIAL_NUMBERS } from '../numbers.js';
import type { DecimalMark } from '../read-options.js';
import type { Column } from './column.js';

/** With more kinds of other text than this, a column is plainly not meant as numbers. */
const MOST_STRAYS = 3;

export interface NumberReading {
  /** The value of each of the column's `cells`, if all are numbers. */
  readonly values?: readonly unknown[];
  /** The first cell that is no number, if most rows hold numbers. */
  readonly stray?: number;
}

/** A cell as a plain number: without the column's currency sign, and with `(5)` and `5-` as `-5`. */
function withoutAccounting(cell: string, currency: string | undefined): string {
  const bare = currency ? cell.replace(currency, '').trim() : cell;
  const last = bare[bare.length - 1];
  return last === ')' || last === '-' ? bare.replace(/^\((.*\d)\s*\)$|^(\d.*)-$/, '-$1$2') : bare;
}

/** Reads a column's cells as numbers with one decimal mark. */
export function readNumbers({ cells, codes }: Column, mark: DecimalMark): NumberReading {
  const first = cells.find((cell) => cell !== null && /\d/.test(cell));
  // Only the first sign is dropped, so amounts in several currencies are never added up.
  const currency = first?.match(/(?<=^[-(]?)\p{Sc}|\p{Sc}(?=\)?$)/u)?.[0];
  const values: unknown[] = [];
  const strays = new Map<string, number>();
  let hasNumber = false;
  let hasCodes = false;
  let hasMeasures = currency !== undefined;
  for (const cell of cells) {
    if (cell === null) {
      values.push(null);
      continue;
    }
    const plain = withoutAccounting(cell, currency);
    const number = readNumber(plain, mark);
    const value = number ?? SPECIAL_NUMBERS.get(cell.toLowerCase());
    if (number !== undefined) {
      hasNumber = true;
      hasMeasures ||= cell[0] === '-' || cell.includes(mark);
      hasCodes ||= !hasMeasures && (plain !== cell || mayBeCode(cell));
    } else if (value === undefined) {
      if (!strays.has(cell)) strays.set(cell, values.length);
      if (strays.size > MOST_STRAYS || /^0\d+$/.test(cell)) return {};
    }
    values.push(value);
  }
  if (!hasNumber || (hasCodes && !hasMeasures)) return {};
  const [stray] = strays.values();
  if (stray === undefined) return { values };
  const weightOf = (value: unknown): number => (value === undefined ? -1 : +(value !== null));
  return codes.reduce((numbersLessStrays, code) => numbersLessStrays + weightOf(values[code]), 0) > 0 ? { stray } : {};
}
