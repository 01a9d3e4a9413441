/** Reads a column as dates, each of which becomes ISO text. */
import { tryTime } from '../runtime/scalar/instants.js';
import { type Attempt, attempt, type Cells } from './attempt.js';
import { SPELLINGS, simplified, toIso } from './date-spellings.js';
import type { DateOrder } from './read-options.js';

export interface Dates extends Attempt {
  /** The first cell whose parts may be in another order. */
  readonly doubted?: string;
}

interface Found {
  /** The first cell in a spelling that has a twin of the other order, and the first with a year of two digits. */
  ordered?: string;
  short?: string;
}

function readInOrder(cells: Cells, order: DateOrder): (Attempt & Found) | undefined {
  const spellings = SPELLINGS.filter((one) => (one.order ?? order) === order);
  const found: Found = {};
  const read = (cell: string): string | undefined => {
    for (const [at, spelling] of spellings.entries()) {
      const iso = toIso(cell, spelling);
      if (!iso || tryTime(iso.text) === null) continue;
      // Most columns keep to one spelling.
      if (at > 0) spellings.unshift(...spellings.splice(at, 1));
      if (spelling.order && !spelling.isUsual) found.ordered ??= cell;
      if (iso.hasShortYear) found.short ??= cell;
      return iso.text;
    }
    return undefined;
  };
  // MySQL writes a missing date as zeros.
  const dates = attempt(cells, (cell) =>
    tryTime(cell) !== null ? cell : cell.startsWith('0000-00-00') ? null : (read(cell) ?? read(simplified(cell))),
  );
  return dates && { ...dates, ...found };
}

export function readDates(cells: Cells, order: DateOrder | undefined): Dates | undefined {
  const dayFirst = readInOrder(cells, order ?? 'dmy');
  if (order || (dayFirst?.strayCount === 0 && !dayFirst.ordered && !dayFirst.short)) return dayFirst;
  const [best, other] = [dayFirst, readInOrder(cells, 'mdy')]
    .filter((dates) => dates !== undefined)
    .sort((one, next) => one.strayCount - next.strayCount);
  if (!best) return undefined;
  const differs = (value: unknown, at: number): boolean => value !== other.values[at];
  const swapped =
    best.ordered && other?.strayCount === best.strayCount ? cells[best.values.findIndex(differs)] : undefined;
  // With a year of two digits, the year could come first too.
  return { ...best, doubted: best.short ?? swapped ?? undefined };
}
