import { JSON_FILTER_CURE, TEXT_SEARCH_CURE } from '../errors/cures.js';
import { Fault } from './fault.js';
import type { Token } from './lexer.js';

const PARAMETERS = 'write a parameter as `?` or `:name`';

/** A pattern for the start of the text, the cause (by default "Unexpected …") and the hint. */
const MISTAKES: readonly (readonly [RegExp, string | undefined, string])[] = [
  [/^'/, 'This text has no closing quote', "end it with ', and double a quote inside it: 'it''s'"],
  [/^["`[]/, 'This quoted name is never closed', 'close it, and double the closing mark where the name has one'],
  [/^\/\*/, 'This comment is never closed', 'end it with */'],
  [/^#(?!\w+#)/, undefined, 'a comment starts with --'],
  [/^[‘’“”„´]/, 'SQL has no curly quotes', `use straight ones: 'text' or "name"`],
  [/^===/, undefined, 'compare with a single `=`'],
  [/^!==/, undefined, 'use `<>` or `!=`'],
  [/^!/, undefined, 'use NOT'],
  [/^=>/, undefined, 'did you mean `>=`?'],
  [/^=</, undefined, 'did you mean `<=`?'],
  [/^@@(?!\w)/, 'There is no full-text search', `write ${TEXT_SEARCH_CURE}`],
  [/^@\?/, undefined, `write ${JSON_FILTER_CURE}`],
  [/^@\w+\s*:=/, 'There are no variables', 'write ROW_NUMBER() OVER (ORDER BY …), or SUM(x) OVER (ORDER BY …)'],
  [/^(\$\{|@\w*|#\w+#)/, undefined, PARAMETERS],
  [/^\\/, undefined, "a backslash escapes nothing; double a quote inside text: 'it''s'"],
  [/^\d{4}-\d\d-\d\d/, 'A date needs quotes', "write '2024-01-31'; to subtract, put spaces around the signs"],
  [/^\.?\d.*/, 'This is neither a number nor a name', 'a name that starts with a digit needs quotes: "2nd"'],
  [/^./su, undefined, `put text in 'single quotes', and an unusual name in "double quotes"`],
];

/** Explains text that is no token at all. */
export function invalidText({ text, start }: Token): Fault {
  const [pattern, cause, hint] = MISTAKES.find(([beginning]) => beginning.test(text)) as (typeof MISTAKES)[number];
  const [found] = pattern.exec(text) as RegExpExecArray;
  return new Fault({ start, end: start + found.length }, cause ?? `Unexpected ${show(found)}`, hint);
}

/** A piece of the query, short enough for a message. */
export function show(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}
