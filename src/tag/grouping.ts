/**
 * Keeps the operators of a nested fragment apart from those around it. Otherwise `org = 1 AND ${a OR b}` would also
 * return the rows of other organisations.
 */
import { MAX_TOKENS } from '../limits.js';
import { endsValue } from '../parse/context.js';
import { isExpression } from '../parse/index.js';
import { scan, type Token } from '../parse/lexer.js';
import type { Span } from '../parse/syntax.js';

const [NO_OPERATOR, OR, AND, TIGHTER] = [0, 1, 2, 3];
const OPERATOR_WORD = /^(NOT|IS|IN|BETWEEN|I?LIKE|ESCAPE|SIMILAR|TO|DIV|AT|ZONE|COLLATE|ISNULL|NOTNULL|MEMBER|::)$/;
/** One of these stands between any two conditions that are not one expression. */
const SEPARATOR = /^(,|SELECT|WHERE|ON|HAVING|WHEN|THEN|ELSE|GROUP|ORDER)$/;

/** An item of a list or the body of a clause, without what it has in brackets. */
interface Run {
  readonly depth: number;
}

/** Token indexes, from the first to one past the last. */
type Range = readonly [from: number, to: number];

interface Place {
  readonly token: Token;
  readonly run: Run;
  /** How tightly the token binds, if it is an operator. */
  readonly precedence: number;
  /** The innermost fragment of its run that gets parentheses. */
  enclosure?: Range;
}

function precedenceOf({ type, roles }: Token, before?: Token): number {
  if (before?.type === '.') return NO_OPERATOR;
  if (type === 'OR' || type === 'AND') return type === 'OR' ? OR : AND;
  const isOperator = roles.includes('operator') || roles.includes('operatorWord') || OPERATOR_WORD.test(type);
  return isOperator || (type === 'FROM' && before?.type === 'DISTINCT') ? TIGHTER : NO_OPERATOR;
}

function placesOf(tokens: readonly Token[]): Place[] {
  const open: { readonly run: Run; readonly isCase: boolean }[] = [];
  let run: Run = { depth: 0 };
  return tokens.map((token, at): Place => {
    const before: Token | undefined = tokens[at - 1];
    const type = before?.type === '.' || before?.type === 'AS' ? token.type.replace(/^\w+$/, 'name') : token.type;
    const follows = before !== undefined && endsValue(before);
    if (/^[)\]}]$/.test(type) || (type === 'END' && follows && open.at(-1)?.isCase)) run = open.pop()?.run ?? run;
    else if (SEPARATOR.test(type) || (type === 'QUALIFY' && follows)) run = { depth: run.depth };
    const place = { token, run, precedence: precedenceOf(token, before) };
    if (/^([([{]|CASE)$/.test(type)) run = { depth: open.push({ run, isCase: type === 'CASE' }) };
    return place;
  });
}

/** The index of the first token that starts at the offset or later. */
function indexAt(places: readonly Place[], offset: number): number {
  let [low, high] = [0, places.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle].token.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** False where the fragment goes on with an operator, as in `a ${- 1}`, `a IS ${NOT NULL}` and `BETWEEN ${1 AND 2}`. */
function standsForOperand(before: Token | undefined, first: Token, loosest: number): boolean {
  if (!before || before.type === 'BY') return true;
  if (before.type === 'BETWEEN') return loosest === TIGHTER;
  return !/^(\.|IS)$/.test(before.type) && !(first.roles.includes('sign') && endsValue(before));
}

function isConnective({ precedence }: Place): boolean {
  return precedence === OR || precedence === AND;
}

/** An OR whose condition goes on across an edge of the range, with an AND or an OR of it inside. */
function crossingOr(places: readonly Place[], [from, to]: Range, ors: ReadonlyMap<object, Token>): Token | undefined {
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
export function groupParts(text: string, parts: readonly Span[]): Grouped {
  const places = placesOf(scan(text, MAX_TOKENS));
  const marks: [offset: number, mark: string][] = [];
  const open: Range[] = [];
  for (const part of parts) {
    const range: Range = [indexAt(places, part.start), indexAt(places, part.end)];
    const [from, to] = range;
    if (from === to) continue;
    const [before, first, last, after] = [places[from - 1], places[from], places[to - 1], places[to]];
    const own = places.slice(from, to).filter(({ run, enclosure }) => run.depth <= first.run.depth && !enclosure);
    const loosest = own.reduce((least, { precedence }) => Math.min(least, precedence || least), TIGHTER + 1);
    const around = Math.max(before?.precedence ?? 0, /^[.[]$/.test(after.token.type) ? TIGHTER : after.precedence);
    const isSplit = loosest < around || (loosest === TIGHTER && around === TIGHTER);
    const isOneRun = last.run === first.run && own.every(({ run }) => run === first.run);
    const isOperand = (): boolean =>
      standsForOperand(before?.token, first.token, loosest) &&
      isExpression(text.slice(first.token.start, last.token.end));
    const mayBePartial = isSplit || first.precedence > NO_OPERATOR || isConnective(last);
    if (!isOneRun || (mayBePartial && !isOperand())) open.push(range);
    else if (isSplit) {
      marks.push([first.token.start, '('], [last.token.end, ')']);
      for (const place of own) place.enclosure = range;
    }
  }
  const ors = new Map(
    places.flatMap(({ token, run, enclosure, precedence }): [object, Token][] =>
      precedence === OR ? [[enclosure ?? run, token]] : [],
    ),
  );
  marks.sort(([one], [other]) => one - other);
  const pieces = marks.map(([offset, mark], at) => mark + text.slice(offset, marks[at + 1]?.[0]));
  return {
    text: text.slice(0, marks[0]?.[0]) + pieces.join(''),
    crossing: ors.size ? open.flatMap((range) => crossingOr(places, range, ors) ?? [])[0] : undefined,
  };
}
