/**
 * A type is a set of traits, one bit for each sort of value that it may hold. The type of a column is the union of its values'
 * traits, in the binder and at run time alike. esbuild inlines constants only from a module without imports.
 */

export const WHOLE = 0x1;
export const BIGINT = 0x2;
export const FLOAT = 0x4;
/** A decimal that the query wrote or computed. */
export const EXACT = 0x8;
export const INTEGER_TEXT = 0x10;
export const DECIMAL_TEXT = 0x20;

export const DAY_TEXT = 0x40;
/** The usual forms of a time as text. Texts of one form sort as their instants do. */
export const LOCAL_ISO_TEXT = 0x80;
export const SQL_TEXT = 0x100;
export const UTC_SECONDS_TEXT = 0x200;
export const UTC_MILLISECONDS_TEXT = 0x400;
/** Any other form, such as one with an offset. */
export const OFFSET_TEXT = 0x800;
export const TIME_TEXT = 0x1000;

/** An input's text that spells no other type. */
export const WORDS = 0x2000;
/** Text that is declared or computed, and so is text whatever it spells. */
export const PLAIN_TEXT = 0x4000;

/** The three that a `Date` can stand for. A wall clock is SQL's TIMESTAMP without a zone. */
export const DAY = 0x8000;
export const INSTANT = 0x1_0000;
export const WALL_CLOCK = 0x2_0000;
/** A `Date` at midnight in the process's zone, where that is not midnight in UTC, which is a DAY. */
export const LOCAL_DAY = 0x2000_0000;

/** An `Interval`. */
export const INTERVAL = 0x4_0000;
/** An interval that is held as a number of days, as the difference of two instants is. */
export const SPAN = 0x8_0000;

export const BOOLEAN = 0x10_0000;
export const ARRAY = 0x20_0000;
export const JSON_VALUE = 0x40_0000;
export const OTHER = 0x80_0000;

/** A value is an instance of a class, which is read as its JSON text. */
export const INSTANCE = 0x100_0000;
/** One column's numerals differ in scale, so they may be versions: 1.1 and 1.10. */
export const MIXED_SCALES = 0x200_0000;
/** A declared numeral may have leading zeros, a plus sign or an exponent. */
export const ANY_NUMERAL = 0x400_0000;
/** A column has blank text, which is NULL among values of a type. */
export const BLANK = 0x800_0000;
/** A date that the query computed may have microseconds. */
export const PRECISE = 0x1000_0000;

/** These qualify the other traits, and are no sorts of value. */
export const NOTES = INSTANCE | MIXED_SCALES | ANY_NUMERAL | BLANK | PRECISE;

export const NUMERAL_TEXT = INTEGER_TEXT | DECIMAL_TEXT;
export const INSTANT_TEXT = LOCAL_ISO_TEXT | SQL_TEXT | UTC_SECONDS_TEXT | UTC_MILLISECONDS_TEXT | OFFSET_TEXT;
export const DATE_TEXT = DAY_TEXT | INSTANT_TEXT;
/** Text that is read as the value that it spells. */
export const TYPED_TEXT = NUMERAL_TEXT | DATE_TEXT | TIME_TEXT | BLANK;
export const TEXT = TYPED_TEXT | WORDS | PLAIN_TEXT;
export const DATE_OBJECT = DAY | LOCAL_DAY | INSTANT | WALL_CLOCK;
export const DAYS = DAY | LOCAL_DAY | DAY_TEXT;
export const INTEGERS = WHOLE | BIGINT | INTEGER_TEXT | BOOLEAN;

/** The families. Values are compared by what they spell only if all of them are of one. */
export const NUMBERS = WHOLE | BIGINT | FLOAT | EXACT | NUMERAL_TEXT | SPAN;
export const DATES = DATE_TEXT | DATE_OBJECT;

/** All that a table or a parameter can hold. */
export const ANY_INPUT =
  WHOLE | BIGINT | FLOAT | TYPED_TEXT | WORDS | DAY | LOCAL_DAY | INSTANT | BOOLEAN | OTHER | INSTANCE | MIXED_SCALES;

export function isAll(traits: number, allowed: number): boolean {
  return (traits & ~(allowed | NOTES)) === 0;
}
