/**
 * PostgreSQL and MySQL have date types, and read text as a date wherever it meets one. Here a date may be held as text,
 * so in those dialects the binder adds the conversions.
 */
import type { ScalarFunction } from '../functions/declaration.js';
import { findCast } from '../functions/operators.js';
import type * as syntax from '../parse/syntax.js';
import { dateKindOf } from '../plan/date-kind.js';
import type { Expression } from '../plan/expression.js';
import { parseDate } from '../runtime/values.js';
import type { Binder } from './binder.js';
import { call, givesText, once } from './expression.js';
import { isInterval } from './interval.js';

/** Text that spells a date becomes that date, and any other value stays as it is. */
export function asDate(value: Expression, binder: Binder): Expression {
  const isPlainConstant = value.kind === 'literal' && !parseDate(`${value.value}`);
  if (isPlainConstant || givesText(value) || dateKindOf(value)) return value;
  const cast = findCast('TIMESTAMP', true) as ScalarFunction;
  return once(value, { binder }, (held) => ({ kind: 'coalesce', operands: [call(cast, held), held] }));
}

/** The alternatives of one value, as in COALESCE. All text sorts before all dates, so the two must not mix. */
export function unifyDates(choices: readonly Expression[], binder: Binder): readonly Expression[] {
  return binder.dialect.hasDateTypes && choices.some(dateKindOf)
    ? choices.map((choice) => asDate(choice, binder))
    : choices;
}

/** A constant such as `'2024-03-31 23:59:59'` is compared as a date, because as text it sorts before that day's ISO times. */
export function asComparedDate(item: Expression, other: Expression, { dialect }: Binder): Expression {
  const text = dialect.hasDateTypes && item.kind === 'literal' && item.value;
  const isTimestamp = typeof text === 'string' && text[10] === ' ' && !/\.\d{4}/.test(text) && parseDate(text);
  if (!isTimestamp || givesText(other) || other.kind === 'literal') return item;
  return call(findCast('TIMESTAMP', false) as ScalarFunction, item);
}

/** Whether PostgreSQL types the node as a timestamp without a zone, which AT TIME ZONE takes to an instant. */
export function isWallClock(node: syntax.Expression, binder: Binder): boolean {
  if (node.kind === 'cast') {
    const typeText = binder.textOf({ start: node.type.start, end: node.end });
    return node.type.name === 'TIMESTAMP' && !/\bwith\s+time/i.test(typeText);
  }
  if (node.kind === 'call')
    return /^DATE_TRUNC$/i.test(node.name.text) && node.operands.length === 2 && isWallClock(node.operands[1], binder);
  if (node.kind !== 'binary') return false;
  if (node.operator !== 'AT') return isInterval(node.right) && isWallClock(node.left, binder);
  // `x AT TIME ZONE 'UTC' AT TIME ZONE zone` is the idiom for a column of UTC clocks, so its first step gives an instant.
  return !/^'utc'$/i.test(binder.textOf(node.right)) && !isWallClock(node.left, binder);
}
