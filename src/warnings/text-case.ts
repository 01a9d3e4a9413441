/** MySQL's usual collations make texts equal that differ only in case. Here `=` and grouping are exact. */
import type { Comparison, Expression } from '../plan/expression.js';
import { describe } from '../runtime/query-error.js';
import { type Inspection, isText } from './check.js';
import { disagreement } from './comparing.js';

const BOTH_SIDES_HINT = 'to ignore case, put each side in LOWER(…)';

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

export function checkCaseInComparison(place: Expression, sides: readonly Expression[], inspection: Inspection): void {
  const [left, ...others] = sides.slice(0, 256).map(inspection.textsOf);
  warnOfPair(place, left, others.flat(), BOTH_SIDES_HINT, inspection);
}

/** ORDER BY ignores case in this dialect and `>` does not, so paging by `name > ?` could skip rows. */
export function checkCaseInRange(place: Expression, operator: Comparison, { textsOf, warn }: Inspection): void {
  const [left, right] = place.operands.map((side) => textsOf(side).filter(isText));
  const pair = disagreement(operator, left, right, (text) => text.toLowerCase())?.sort();
  if (pair)
    warn(
      'TEXT_CASE',
      place,
      `Case counts here, so ${pair.map((text) => describe(text)).join(' comes before ')}`,
      BOTH_SIDES_HINT,
    );
}

export function checkCaseInKey(key: Expression, inspection: Inspection): void {
  const values = inspection.textsOf(key);
  warnOfPair(key, values, values, `to ignore case, write LOWER(${inspection.textOf(key)})`, inspection);
}
