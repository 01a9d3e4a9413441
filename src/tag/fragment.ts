import { sourceError } from '../errors/source-error.js';
import { MAX_TOKENS } from '../limits.js';
import { isKeyOperator } from '../parse/context.js';
import { scan } from '../parse/lexer.js';
import type { Span } from '../parse/syntax.js';
import { fail } from '../runtime/query-error.js';
import { memoized } from '../runtime/scalar/operands.js';
import { type Grouped, groupParts } from './grouping.js';

/** A symbol, so that parsed JSON cannot pass for a fragment. All copies of the package share it. */
export const FRAGMENT: unique symbol = /* @__PURE__ */ Symbol.for('rowjit.sql');

/** A fragment's pieces as they were put together. */
interface Template {
  readonly text: string;
  /** Where the values and the names of `sql.name` stand in the text. */
  readonly holes: readonly Span[];
  /** Where the fragments within it stand, at any depth. */
  readonly parts: readonly Span[];
  /** Where the untrusted texts of `sql.expression` stand. */
  readonly expressions?: readonly Span[];
}

/** SQL and the values of its parameters: a whole query, or a part of one. */
export interface SqlFragment {
  readonly [FRAGMENT]: Template;
  /** With a `?` for each value, and parentheses around each nested expression that needs them. */
  readonly text: string;
  readonly values: readonly unknown[];
}

/** A program makes the same templates on every call, and scanning one takes longer than a small query. */
const groupedBy = /* @__PURE__ */ memoized(
  (key: string): Grouped => groupParts(...(JSON.parse(key) as [string, Span[], Span[]])),
);

/** The text that runs. */
export function checkedText(fragment: SqlFragment): string {
  const { text, parts, expressions = [] } = fragment[FRAGMENT];
  if (parts.length === 0) return text;
  const grouped = groupedBy(JSON.stringify([text, parts, expressions]));
  if (!grouped.crossing) return grouped.text;
  checkHoles(fragment);
  const hint = 'put the OR and its two sides in parentheses, or use sql.join';
  throw sourceError(text, grouped.crossing, 'SYNTAX', 'This OR reaches across the edge of a fragment', hint);
}

export function isFragment(value: unknown): value is SqlFragment {
  return typeof value === 'object' && value !== null && FRAGMENT in value;
}

/** Where two pieces meet, these would start a comment or make one quoted name of two. */
const FUSING = /--|\/\*|``/;

export class FragmentBuilder {
  #text: string = '';
  /** The last character. Reading it from `#text` would flatten that string for each piece. */
  #last: string = '';
  readonly #values: unknown[] = [];
  readonly #holes: Span[] = [];
  readonly #parts: Span[] = [];
  readonly #expressions: Span[] = [];

  addText(text: string): void {
    if (text === '') return;
    // A digit straight after a `?` would be read as the parameter's number.
    const isNumbered = this.#holes.at(-1)?.end === this.#text.length && /^\d/.test(text);
    this.#text += isNumbered || FUSING.test(this.#last + text[0]) ? ` ${text}` : text;
    this.#last = text[text.length - 1];
  }

  addValue(value: unknown): void {
    if (!isFragment(value)) {
      if (Array.isArray(value) && isFragment(value[0]))
        fail('INVALID_INPUT', 'A list of fragments cannot be a value', 'put it in sql.join(…)');
      this.addText('?');
      this.#holes.push({ start: this.#text.length - 1, end: this.#text.length });
      this.#values.push(value);
      return;
    }
    const start = this.addFragment(value);
    if (start < this.#text.length) this.#parts.push({ start, end: this.#text.length });
  }

  /** Adds it without making it a part, as suits a separator. Gives where it starts. */
  addFragment({ [FRAGMENT]: { text, holes, parts, expressions = [] }, values }: SqlFragment): number {
    this.addText(text);
    const offset = this.#text.length - text.length;
    for (const { start, end } of holes) this.#holes.push({ start: start + offset, end: end + offset });
    for (const { start, end } of parts) this.#parts.push({ start: start + offset, end: end + offset });
    for (const { start, end } of expressions) this.#expressions.push({ start: start + offset, end: end + offset });
    for (const inner of values) this.#values.push(inner);
    // A comment at the end of a fragment must not swallow what follows it.
    if (text.includes('--', text.lastIndexOf('\n'))) this.addText('\n');
    return offset;
  }

  finish(): SqlFragment {
    const template: Template = {
      text: this.#text,
      holes: this.#holes,
      parts: this.#parts,
      expressions: this.#expressions,
    };
    const { text, parts, expressions } = template;
    if (parts.length === 0) return { [FRAGMENT]: template, text, values: this.#values };
    return {
      [FRAGMENT]: template,
      // Most fragments are only put into others, whose text decides where parentheses go.
      get text(): string {
        return groupParts(text, parts, expressions).text;
      },
      values: this.#values,
    };
  }
}

/**
 * Each hole must be a token of its own. Inside quotes or a comment a value would be lost, and a name could close
 * the quotes and go on as SQL.
 */
export function checkHoles({ [FRAGMENT]: { text, holes }, values }: SqlFragment, bracketsAreLists?: boolean): void {
  if (holes.length === 0) return;
  const tokens = scan(text, MAX_TOKENS, bracketsAreLists);
  const ends = new Map(tokens.map(({ start, end }) => [start, end]));
  // The parser reports what the scanner stopped at.
  const last = tokens.at(-2);
  const scanned = last && (last.type === 'invalid' || tokens.length > MAX_TOKENS) ? last.start : text.length;
  const hidden = holes.find(({ start, end }) => start < scanned && ends.get(start) !== end);
  if (hidden) {
    const hint = "leave out the quotes, and build text in JavaScript or with ||, as in '%' || value || '%'";
    throw sourceError(text, hidden, 'PARAMETER', 'A value of the template stands inside quotes or a comment', hint);
  }
  const starts = new Set(holes.map(({ start }) => start));
  // The parser reads the operator `?`, and has a hint for `?|` and `?&`.
  const isOperator = (at: number): boolean =>
    isKeyOperator(tokens, at) || /^\?[|&](?![|&])/.test(text.slice(tokens[at].start, tokens[at].end + 2));
  const stray =
    values.length > 0 &&
    tokens.find(({ type, start }, at) => type === 'parameter' && !starts.has(start) && !isOperator(at));
  if (stray)
    throw sourceError(
      text,
      stray,
      'PARAMETER',
      'A template with values has no other parameters',
      'put the value in the template',
    );
}

/** The parameters of a call. A template without values may have its own `?` or `:name`. */
export function parametersFor({ values }: SqlFragment, given: unknown): unknown {
  if (values.length === 0) return given;
  if (given !== undefined && !(Array.isArray(given) && given.length === 0))
    fail(
      'PARAMETER',
      'The template holds its own values, so the call takes no others',
      'options come fourth: query(sql`…`, {}, [], options)',
    );
  return values;
}
