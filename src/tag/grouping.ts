/**
 * Keeps the operators of a nested fragment apart from those around it. Otherwise `org = 1 AND ${a OR b}` would also
 * return the rows of other organisations.
 */
import type { Span } from '../parse/syntax.js';

const [NO_OPERATOR, OR, AND, TIGHTER] = [0, 1, 2, 3];

/** Only brackets and operators matter here. The parser's own lexer would bring the compiler into a bundle of the tag alone. */
const TOKEN =
  /--.*|\/\*[\s\S]*?\*\/|\bE'(?:[^'\\]|\\.)*'|'[^']*'|"[^"]*"|`[^`]*`|[\p{IDC}$]+|[-#]>>?|[<>=!~@&|:]+|\S/giu;
const OPERATOR = /^([-+*/%^#<>=!~@&|]|::)|^(NOT|IS|IN|BETWEEN|[IR]?LIKE|ESCAPE|SIMILAR)$/;
/** These are operators after a value, and names elsewhere. */
const INFIX_WORD = /^(TO|DIV|MOD|GLOB|REGEXP|AT|ZONE|COLLATE|ISNULL|NOTNULL|MEMBER|\?)$/;
/** One of these stands between an expression and whatever follows it. The second are names unless they follow a value. */
const SEPARATOR = /^(,|;|SELECT|FROM|WHERE|ON|USING|JOIN|HAVING|WHEN|THEN|ELSE|GROUP|ORDER|UNION|INTERSECT|EXCEPT|AS)$/;
const SEPARATOR_AFTER_VALUE = /^(QUALIFY|WINDOW|LIMIT|OFFSET|FETCH|ASC|DESC|NULLS)$/;

/** An item of a list or the body of a clause, without what it has in brackets. */
interface Run {
  readonly depth: number;
}

/** Token indexes, from the first to one past the last. */
type Range = readonly [from: number, to: number];

interface Place {
  /** In upper case. After a dot or AS, where any word is a name, it is empty. */
  readonly word: string;
  readonly span: Span;
  readonly endsValue: boolean;
  readonly run: Run;
  /** How tightly the token binds, if it is an operator. */
  readonly precedence: number;
  /** The innermost fragment of its run that gets parentheses. */
  enclosure?: Range;
}

function precedenceOf(word: string, before?: Place): number {
  if (word === 'OR' || word === 'AND') return word === 'OR' ? OR : AND;
  const isInfix = (INFIX_WORD.test(word) && before?.endsValue) || (word === 'FROM' && before?.word === 'DISTINCT');
  return isInfix || OPERATOR.test(word) ? TIGHTER : NO_OPERATOR;
}

/** The last place stands for the end of the text. */
function placesOf(text: string): Place[] {
  const places: Place[] = [];
  const open: { readonly run: Run; readonly isCase: boolean }[] = [];
  let run: Run = { depth: 0 };
  for (const { 0: token, index: start } of `${text}\n;`.matchAll(TOKEN)) {
    if (/^(--|\/\*)/.test(token)) continue;
    const before = places.at(-1);
    const word = (before?.word === '.' || before?.word === 'AS') && /^\w/.test(token) ? '' : token.toUpperCase();
    const precedence = precedenceOf(word, before);
    const isSeparator =
      !precedence && (SEPARATOR.test(word) || (before?.endsValue === true && SEPARATOR_AFTER_VALUE.test(word)));
    const isOpening = /^([([{]|CASE)$/.test(word);
    if (/^[)\]}]$/.test(word) || (word === 'END' && before?.endsValue && open.at(-1)?.isCase))
      run = open.pop()?.run ?? run;
    else if (isSeparator && before?.word !== 'WITHIN') run = { depth: run.depth };
    const endsValue = !precedence && !isSeparator && !isOpening && !/^(BY|DISTINCT)$/.test(word);
    places.push({ word, span: { start, end: start + token.length }, endsValue, run, precedence });
    if (isOpening) run = { depth: open.push({ run, isCase: word === 'CASE' }) };
  }
  return places;
}

/** The index of the first token that starts at the offset or later. */
function indexAt(places: readonly Place[], offset: number): number {
  let [low, high] = [0, places.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle].span.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** False where the fragment goes on with an operator, as in `a ${- 1}`, `a IS ${NOT NULL}` and `BETWEEN ${1 AND 2}`. */
function isOperand(before: Place | undefined, first: Place, last: Place, loosest: number): boolean {
  const startsValue = first.precedence ? /^([-+~]|NOT)$/.test(first.word) : !SEPARATOR.test(first.word);
  const endsValue = last.endsValue || /^(IS|NOT)NULL$/.test(last.word);
  if (!startsValue || !endsValue || before?.endsValue) return false;
  return before?.word === 'BETWEEN' ? loosest >= TIGHTER : before?.word !== 'IS';
}

function isConnective({ precedence }: Place): boolean {
  return precedence === OR || precedence === AND;
}

/** An OR whose condition goes on across an edge of the range, with an AND or an OR of it inside. */
function crossingOr(places: readonly Place[], [from, to]: Range, ors: ReadonlyMap<object, Span>): Span | undefined {
  const isInner = ({ enclosure }: Place): boolean => !!enclosure && enclosure[0] >= from && enclosure[1] <= to;
  const connectives = places.slice(from, to).filter((place) => isConnective(place) && !isInner(place));
  const joinedRuns = [from, to].flatMap((edge) => {
    const [left, right] = [places[edge - 1], places[edge]];
    return left?.run === right.run && left.precedence + right.precedence > NO_OPERATOR ? right.run : [];
  });
  // A fragment may also close a bracket that it did not open.
  const goesOn = (run: Run): boolean => joinedRuns.includes(run) || run.depth < places[from].run.depth;
  return connectives.flatMap(({ run, enclosure }) => (goesOn(run) && ors.get(enclosure ?? run)) || [])[0];
}

export interface Grouped {
  readonly text: string;
  /** An OR that no parentheses can keep apart, as its fragment is no expression. It points into the text as given. */
  readonly crossing?: Span;
}

/** Puts parentheses around the `parts` that need them. Each part comes after those that it holds. */
export function groupParts(text: string, parts: readonly Span[], untrusted: readonly Span[] = []): Grouped {
  // These tokens are rougher than the parser's, so untrusted text could hide the operators after it.
  const hide = (rest: string, { start, end }: Span): string => rest.slice(0, start).padEnd(end, 'x') + rest.slice(end);
  const places = placesOf(untrusted.reduce(hide, text));
  const marks: [offset: number, mark: string][] = [];
  const open: Range[] = [];
  for (const part of parts) {
    const range: Range = [indexAt(places, part.start), indexAt(places, part.end)];
    const [from, to] = range;
    if (from === to) continue;
    const [before, first, last, after] = [places[from - 1], places[from], places[to - 1], places[to]];
    const own = places.slice(from, to).filter(({ run, enclosure }) => run.depth <= first.run.depth && !enclosure);
    const loosest = own.reduce((least, { precedence }) => Math.min(least, precedence || least), TIGHTER + 1);
    const around = Math.max(before?.precedence ?? 0, /^[.[]$/.test(after.word) ? TIGHTER : after.precedence);
    const isSplit = loosest < around || (loosest === TIGHTER && around === TIGHTER);
    const isOneRun = last.run === first.run && own.every(({ run }) => run === first.run);
    if (!isOneRun || !isOperand(before, first, last, loosest)) open.push(range);
    else if (isSplit) {
      marks.push([first.span.start, '('], [last.span.end, ')']);
      for (const place of own) place.enclosure = range;
    }
  }
  const ors = new Map(
    places.flatMap(({ span, run, enclosure, precedence }): [object, Span][] =>
      precedence === OR ? [[enclosure ?? run, span]] : [],
    ),
  );
  marks.sort(([one], [other]) => one - other);
  const pieces = marks.map(([offset, mark], at) => mark + text.slice(offset, marks[at + 1]?.[0]));
  return {
    text: text.slice(0, marks[0]?.[0]) + pieces.join(''),
    crossing: ors.size ? open.flatMap((range) => crossingOr(places, range, ors) ?? [])[0] : undefined,
  };
}
