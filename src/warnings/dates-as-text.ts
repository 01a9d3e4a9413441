/** ISO texts compare as their instants do only while they share a form and an offset. */

import { dateKindOf } from '../plan/date-kind.js';
import type { Comparison, Expression } from '../plan/expression.js';
import { describe } from '../runtime/query-error.js';
import { parseDate } from '../runtime/values.js';
import { type Inspection, isText } from './check.js';
import { type Comparing, disagreement } from './comparing.js';
import type { SampledValues } from './sampled-values.js';

const ISO = /^\d{4}-\d\d-\d\d(?:([T ])\d\d:\d\d[\d:.]* ?(?:Z|([-+]\d\d):?(\d\d)?)?)?$/;
const DAY_LENGTH = 10;

interface IsoTexts {
  readonly texts: readonly string[];
  /** An example for each separator and offset. A date without a time has neither. */
  readonly clocks: ReadonlyMap<string, string>;
}

function isoTexts(values: readonly unknown[]): IsoTexts | undefined {
  const clocks = new Map<string, string>();
  for (const value of values) {
    const parts = isText(value) ? ISO.exec(value) : null;
    if (!parts && value !== '') return undefined;
    if (parts?.[1]) clocks.set(`${parts[1]}${parts[2] ?? '+00'}${parts[3] ?? '00'}`, parts[0]);
  }
  return values.length ? { texts: values.filter(isText), clocks } : undefined;
}

/** Different separators or offsets misorder any two times that are close, whether or not the sample has such a pair. */
function otherClocks(left: IsoTexts, right: IsoTexts): [string, string] | undefined {
  for (const [clock, first] of left.clocks)
    for (const [other, second] of right.clocks) if (clock !== other) return [first, second];
  return undefined;
}

/** Texts that differ only in precision mostly compare well, as in `at >= '2024-01-01'`, so a wrong pair must be found. */
function wrongPair(
  operator: Comparison,
  left: readonly string[],
  right: readonly string[],
): [string, string] | undefined {
  const isUniform = (text: string): boolean => text.length === left[0].length;
  if (left.every(isUniform) && right.every(isUniform)) return undefined;
  const dayOf = (text: string): string => text.slice(0, DAY_LENGTH);
  const byDay = new Map<string, string[]>();
  for (const text of new Set(right)) byDay.set(dayOf(text), [...(byDay.get(dayOf(text)) ?? []), text]);
  // Within one clock, a time is the digits that it has and zeros for the rest.
  const timeOf = (text: string): number =>
    Number(`0.${/^[\d:.]*/.exec(text.slice(DAY_LENGTH + 1))?.[0].replace(/\D/g, '')}`);
  for (const text of new Set(left)) {
    const others = byDay.get(dayOf(text))?.filter((other) => other.length !== text.length) ?? [];
    const pair = disagreement(operator, [text], others, timeOf);
    if (pair) return pair;
  }
  return undefined;
}

function warn(
  place: Expression,
  subject: Expression,
  pair: [string, string] | undefined,
  inspection: Inspection,
): void {
  if (!pair?.every(parseDate)) return;
  inspection.warn(
    'DATES_AS_TEXT',
    place,
    `These dates are compared as text, though their forms differ: ${describe(pair[0])} and ${describe(pair[1])}`,
    `write CAST(${inspection.textOf(subject)} AS TIMESTAMP)`,
  );
}

export function checkDateOrder(key: Expression, inspection: Inspection): void {
  const dates = isoTexts(inspection.valuesOf(key));
  if (!dates) return;
  // Two forms of one instant may sort either way round, so only a reversal counts.
  warn(key, key, otherClocks(dates, dates) ?? reversal(dates.texts), inspection);
}

/** All text sorts before all dates, as in `ORDER BY COALESCE(shipped, NOW())` where `shipped` is ISO text. */
export function checkMixedDates(key: Expression, values: SampledValues, inspection: Inspection): void {
  // A set, as the columns of nested unions may share their sources.
  const choices = new Set([key]);
  for (const choice of choices) {
    const inner =
      choice.kind === 'column'
        ? values.sourcesOf(choice.column)
        : /^(case|coalesce)$/.test(choice.kind)
          ? choice.operands
          : [];
    for (const part of inner) choices.add(part);
  }
  const textIn = (choice: Expression): unknown =>
    dateKindOf(choice) ? undefined : values.of(choice).find((value) => isText(value) && parseDate(value));
  const text = dateKindOf(key) && [...choices].map(textIn).find(Boolean);
  if (!text) return;
  const cause = `This key mixes dates with text such as ${describe(text)}, and all text sorts first`;
  inspection.warn('DATES_AS_TEXT', key, cause, `write CAST(${inspection.textOf(key)} AS TIMESTAMP)`);
}

function reversal(texts: readonly string[]): [string, string] | undefined {
  if (texts.every((text) => text.length === texts[0].length)) return undefined;
  const sorted = [...texts].sort();
  const timeOf = (text: string): number => Number(parseDate(text));
  const at = sorted.findIndex(
    (text, next) => next > 0 && text.length !== sorted[next - 1].length && timeOf(sorted[next - 1]) > timeOf(text),
  );
  return at > 0 ? [sorted[at - 1], sorted[at]] : undefined;
}

export function checkDateComparison(
  { place, operator, left, right, subject }: Comparing,
  inspection: Inspection,
): void {
  const firsts = isoTexts(left);
  const seconds = firsts && isoTexts(right);
  if (!firsts || !seconds) return;
  warn(place, subject, otherClocks(firsts, seconds) ?? wrongPair(operator, firsts.texts, seconds.texts), inspection);
}
