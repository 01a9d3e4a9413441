/** The `sql` tag. Every value becomes a `?`, and the parser decides whether that stands for a table or a value. */
import { describe, fail } from '../runtime/query-error.js';
import { FRAGMENT, FragmentBuilder, isFragment, type SqlFragment } from './fragment.js';

/** What a string may say as a separator. Any other text could have come from a user. */
const PLAIN_SEPARATOR = /^\s*(?:[,+]|\|\||\s(?:AND|OR|UNION(?:\s+ALL)?)\s)?\s*$/i;

export interface SqlTag {
  (texts: TemplateStringsArray, ...values: unknown[]): SqlFragment;
  /** The name of one table or column, quoted. A dot is part of the name. */
  name(text: string): SqlFragment;
  /** Text from someone else, such as a filter box. The query fails unless it is exactly one expression that reads no table. */
  expression(text: string): SqlFragment;
  /** The items with commas, or the separator, between them. Each is a value or a fragment. */
  join(items: Iterable<unknown>, separator?: SqlFragment | string): SqlFragment;
}

/** What JavaScript's escapes stand for, apart from `\b`, which SQL has only in patterns. */
const MEANT_FOR_JAVASCRIPT = /^\\(?:[\\fnrtv\n]|0(?!\d)|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{)/;

/** The template's texts. JavaScript would drop the backslash of `\d`, so a template with such an escape is read as typed. */
function textsOf(texts: TemplateStringsArray): readonly string[] {
  const { raw } = texts;
  if (!raw.some((text) => text.includes('\\'))) return texts;
  const escapes = raw
    .flatMap((text) => [...text.matchAll(/\\(?:\$\{|.(?=(.{0,4})))/gs)])
    .map(([mark, rest = '']) => mark + rest);
  const cooked = escapes.find((text) => MEANT_FOR_JAVASCRIPT.test(text));
  const typed = escapes.find((text) => !MEANT_FOR_JAVASCRIPT.test(text) && !/^\\(`|\$\{)/.test(text));
  if (!typed && !texts.includes(undefined as never)) return texts;
  if (!cooked) return raw.map((text) => text.replace(/\\(`|\$\{)/g, '$1'));
  const cause = `The template has both ${cooked.slice(0, 2)}, which JavaScript reads, and a backslash that it does not`;
  return fail('INVALID_INPUT', cause, 'write each backslash that is meant for SQL as \\\\');
}

function tag(texts: TemplateStringsArray, ...values: unknown[]): SqlFragment {
  if (!Array.isArray(texts) || !Array.isArray(texts.raw) || texts.length !== values.length + 1)
    fail('INVALID_INPUT', '`sql` is a tag for templates, and cannot be called with a value', 'write sql`SELECT …`');
  const builder = new FragmentBuilder();
  for (const [at, text] of textsOf(texts).entries()) {
    if (at > 0) builder.addValue(values[at - 1]);
    builder.addText(text);
  }
  return builder.finish();
}

function name(text: string): SqlFragment {
  if (typeof text !== 'string' || text === '')
    fail('INVALID_INPUT', `sql.name takes a name as text, not ${describe(text)}`);
  // Backticks quote a name in every dialect, which double quotes do not.
  const quoted = `\`${text.replaceAll('`', '``')}\``;
  return {
    [FRAGMENT]: { text: quoted, holes: [{ start: 0, end: quoted.length }], parts: [] },
    text: quoted,
    values: [],
  };
}

function expression(given: string): SqlFragment {
  if (typeof given !== 'string') fail('INVALID_INPUT', `sql.expression takes text, not ${describe(given)}`);
  const text = `\n(\n${given}\n)`;
  const expressions = [{ start: 3, end: 3 + given.length }];
  return { [FRAGMENT]: { text, holes: [{ start: 1, end: 2 }], parts: [], expressions }, text, values: [] };
}

function join(items: Iterable<unknown>, separator: SqlFragment | string = ', '): SqlFragment {
  if (typeof items !== 'object' || !items?.[Symbol.iterator])
    fail('INVALID_INPUT', `sql.join takes a list, not ${describe(items)}`);
  if (!isFragment(separator) && (typeof separator !== 'string' || !PLAIN_SEPARATOR.test(separator)))
    fail('INVALID_INPUT', `sql.join cannot put ${describe(separator)} between items`, 'write the separator as sql`…`');
  const builder = new FragmentBuilder();
  let count = 0;
  for (const item of items) {
    if (count++ > 0) typeof separator === 'string' ? builder.addText(separator) : builder.addFragment(separator);
    builder.addValue(item);
  }
  return builder.finish();
}

export const sql: SqlTag = /* @__PURE__ */ Object.defineProperties(tag as SqlTag, {
  // A function's own `name` cannot be assigned to.
  name: { value: name },
  expression: { value: expression },
  join: { value: join },
});
