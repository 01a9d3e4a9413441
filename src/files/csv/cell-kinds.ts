/** A rough reading of a sample's cells, which tells names from data. */
import { isTimeOfDay, looksLikeDate } from '../date-spellings.js';
import { isNullWord } from '../numbers.js';
import { hasHash, type SampledRecord } from './sample.js';

export type Kind = 'number' | 'date' | 'time' | 'boolean' | 'identifier' | 'text' | 'missing';

/** An e-mail address, a URL, a UUID or a hash. */
const IDENTIFIER = /^([^\s@]{1,64}@[^\s@]+\.\w+|https?:\/\/\S+|[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12,44})$/i;
export const YEAR = /^(19|20)\d\d$/;

export function kindOf(cell: string | undefined): Kind {
  if (!cell || isNullWord(cell)) return 'missing';
  if (/^[-+]?\p{Sc}?\d[\d.,]*(e[-+]?\d+)?$/iu.test(cell)) return 'number';
  if (/^\d{4}-\d\d-\d\d/.test(cell) || looksLikeDate(cell)) return 'date';
  if (isTimeOfDay(cell)) return 'time';
  if (/^(true|false)$/i.test(cell)) return 'boolean';
  return IDENTIFIER.test(cell) ? 'identifier' : 'text';
}

/** The kind that all cells of each column have; `text` where they differ. */
export function columnKinds(width: number, records: readonly SampledRecord[]): Kind[] {
  const rows = records.filter((record) => !hasHash(record));
  return Array.from({ length: width }, (_, column): Kind => {
    let common: Kind = 'missing';
    for (const { cells } of rows) {
      const kind = kindOf(cells[column]);
      if (kind === 'missing' || kind === common) continue;
      if (kind === 'text' || common !== 'missing') return 'text';
      common = kind;
    }
    return common;
  });
}

export function isTyped(kind: Kind): boolean {
  return kind !== 'text' && kind !== 'missing';
}

/** Whether a record has a number or an ISO date. Years do not count, as they often name columns. */
export function holdsData({ cells }: SampledRecord): boolean {
  return cells.some((cell) => /^[-+]?\d[\d.,]*$|^\d{4}-\d\d-\d\d/.test(cell) && !YEAR.test(cell));
}
