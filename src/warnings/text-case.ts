/** MySQL's usual collations make texts equal that differ only in case. Here `=` and grouping are exact. */
import type { Expression } from '../plan/expression.js';
import { describe } from '../runtime/query-error.js';
import { type Inspection, isText } from './check.js';

function warnOfPair(
  place: Expression,
  left: readonly unknown[],
  right: readonly unknown[],
  hint: string,
  { warn }: Inspection,
): void {
  const spellings = new Map(right.filter(isText).map((text) => [text.toLowerCase(), text]));
  for (const text of left.filter(isText)) {
    const other = spellings.get(text.toLowerCase()) ?? text;
    if (other !== text)
      return warn('TEXT_CASE', place, `Case counts here, so ${describe(text)} differs from ${describe(other)}`, hint);
  }
}

export function checkCaseInComparison(place: Expression, inspection: Inspection): void {
  const [left, ...others] = place.operands.slice(0, 256).map(inspection.textsOf);
  warnOfPair(place, left, others.flat(), 'to ignore case, put each side in LOWER(…)', inspection);
}

export function checkCaseInKey(key: Expression, inspection: Inspection): void {
  const values = inspection.textsOf(key);
  warnOfPair(key, values, values, `to ignore case, write LOWER(${inspection.textOf(key)})`, inspection);
}
