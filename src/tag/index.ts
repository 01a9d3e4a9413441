/** The `sql` tag. Every value becomes a `?`, and the parser decides whether that stands for a table or a value. */
import { describe, fail } from '../runtime/query-error.js';
import { FRAGMENT, FragmentBuilder, isFragment, type SqlFragment } from './fragment.js';

/** What a string may say as a separator. Any other text could have come from a user. */
const PLAIN_SEPARATOR = /^\s*(?:[,+]|\|\||\s(?:AND|OR|UNION(?:\s+ALL)?)\s)?\s*$/i;

export interface SqlTag {
  (texts: TemplateStringsArray, ...values: unknown[]): SqlFragment;
  /** The name of one table or column, quoted. A dot is part of the name. */
  name(text: string): SqlFragment;
  /** The items with commas, or the separator, between them. Each is a value or a fragment. */
  join(items: Iterable<unknown>, separator?: SqlFragment | string): SqlFragment;
}

function tag(texts: TemplateStringsArray, ...values: unknown[]): SqlFragment {
  if (!Array.isArray(texts) || !Array.isArray(texts.raw) || texts.length !== values.length + 1)
    fail('INVALID_INPUT', '`sql` is a tag for templates, and cannot be called with a value', 'write sql`SELECT …`');
  const builder = new FragmentBuilder();
  for (let at = 0; at < texts.length; at++) {
    if (at > 0) builder.addValue(values[at - 1]);
    // A tagged template has no text where an escape such as `\1` is not JavaScript's.
    builder.addText(
      texts[at] ?? fail('INVALID_INPUT', 'The template has an invalid escape', 'write a backslash as \\\\'),
    );
  }
  return builder.finish();
}

function name(text: string): SqlFragment {
  if (typeof text !== 'string' || text === '')
    fail('INVALID_INPUT', `sql.name takes a name as text, not ${describe(text)}`);
  // Backticks quote a name in every dialect, which double quotes do not.
  const quoted = `\`${text.replaceAll('`', '``')}\``;
  return { [FRAGMENT]: true, text: quoted, values: [], holes: [{ start: 0, end: quoted.length }] };
}

function join(items: Iterable<unknown>, separator: SqlFragment | string = ', '): SqlFragment {
  if (typeof items !== 'object' || !items?.[Symbol.iterator])
    fail('INVALID_INPUT', `sql.join takes a list, not ${describe(items)}`);
  if (!isFragment(separator) && (typeof separator !== 'string' || !PLAIN_SEPARATOR.test(separator)))
    fail('INVALID_INPUT', `sql.join cannot put ${describe(separator)} between items`, 'write the separator as sql`…`');
  const builder = new FragmentBuilder();
  let count = 0;
  for (const item of items) {
    if (count++ > 0) typeof separator === 'string' ? builder.addText(separator) : builder.addValue(separator);
    builder.addValue(item);
  }
  return builder.finish();
}

export const sql: SqlTag = /* @__PURE__ */ Object.defineProperties(tag as SqlTag, {
  // A function's own `name` cannot be assigned to.
  name: { value: name },
  join: { value: join },
});
