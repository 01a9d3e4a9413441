/** The types of the arithmetic operators' results, and the two operators whose meaning depends on their operands' types. */
import { add, divide, isWhole, quotient } from '../arithmetic.js';
import { plain } from '../realms.js';
import { isNull, type Numeric, toNumeric } from '../values.js';
import type { Reading } from './reading.js';
import type { ShownType } from './shown-type.js';
import * as traits from './traits.js';
import { scaleOf } from './value-traits.js';

/** What could spell anything. */
const UNTYPED = traits.WORDS | traits.PLAIN_TEXT | traits.JSON_VALUE | traits.OTHER;

function asNumbers(type: number): number {
  return (
    (type & (traits.WHOLE | traits.INTEGER_TEXT | traits.BOOLEAN) && traits.WHOLE) |
    (type & (traits.EXACT | traits.DECIMAL_TEXT) && traits.EXACT) |
    (type & (traits.FLOAT | UNTYPED) && traits.FLOAT) |
    (type & (traits.BIGINT | traits.SPAN))
  );
}

function asDates(type: number): number {
  const instant = type & (traits.INSTANT_TEXT | UNTYPED) && traits.INSTANT;
  return (type & traits.DATE_OBJECT) | (type & traits.DAY_TEXT && traits.DAY) | instant;
}

/** Also the type of a remainder, and of the functions that keep their argument's kind of number. */
export function productTraits(left: number, right: number): number {
  const [one, other] = [asNumbers(left), asNumbers(right)];
  return one && other && one | other;
}

export function sumTraits(left: number, right: number): number {
  const moved = (asNumbers(right) && asDates(left)) | (asNumbers(left) && asDates(right));
  const isNumeral = (type: number): boolean => traits.isAll(type, traits.NUMBERS);
  const mayJoin = left & traits.TEXT && right & traits.TEXT && !(isNumeral(left) && isNumeral(right));
  return productTraits(left, right) | moved | (mayJoin ? traits.PLAIN_TEXT : 0);
}

export function differenceTraits(left: number, right: number): number {
  const [end, start] = [asDates(left), asDates(right)];
  const between =
    end && start && (end & start & traits.DAY && traits.WHOLE) | ((end | start) & ~traits.DAY && traits.SPAN);
  return productTraits(left, right) | (asNumbers(right) && end) | between;
}

/** A day that an interval moves may gain a time. A number of days stays one. */
export function shiftTraits(start: number): number {
  const dates = asDates(start);
  return dates | (dates & traits.DAY && traits.WALL_CLOCK) | (start & traits.NUMBERS & ~traits.TEXT && traits.SPAN);
}

/** Declared, computed and constant text counts as a number by its value, and a column by its type. */
function isNumeral(type: ShownType, text: string): boolean {
  return type.peek() & traits.PLAIN_TEXT ? scaleOf(text) >= 0 : type.isAll(traits.NUMBERS);
}

function isTyped(type: ShownType): boolean {
  return !(type.peek() & (traits.PLAIN_TEXT | traits.WORDS));
}

/** `+` adds two texts if both are numerals or one is a date, and one has that type. It joins any others. */
export function addByType({ left: leftType, right: rightType }: Reading, left: unknown, right: unknown): unknown {
  const [one, other] = [plain(left), plain(right)];
  if (typeof one !== 'string' || typeof other !== 'string') return add(one, other);
  if (!isTyped(leftType) && !isTyped(rightType)) return one + other;
  if (isNumeral(rightType, other) && (isNumeral(leftType, one) || leftType.isAll(traits.DATES)))
    return add(one, toNumeric(other));
  return rightType.isAll(traits.DATES) && isNumeral(leftType, one) ? add(toNumeric(one), other) : one + other;
}

/** `/` in the dialects where integers give an integer. The columns are read only once a quotient has a fraction to lose. */
export function divideByType(
  { left: leftType, right: rightType }: Reading,
  left: unknown,
  right: unknown,
): Numeric | null {
  if (typeof left === 'number' && typeof right === 'number' && left % right === 0) return left / right + 0;
  if (isNull(left) || isNull(right)) return null;
  const areWhole = [left, right].every((value) => isWhole(toNumeric(value) ?? 0));
  const truncates = areWhole && leftType.isAll(traits.INTEGERS) && rightType.isAll(traits.INTEGERS);
  return (truncates ? quotient : divide)(left, right);
}
