/** The grammar's actions for expressions, where they take more than a line. */
import { Fault } from './fault.js';
import type { Token } from './lexer.js';
import { type Link, toArray, toName, type Unplaced } from './parts.js';
import type { Postfix } from './precedence.js';
import type {
  Call,
  Comparison,
  Expression,
  FrameBound,
  Item,
  Name,
  OrderItem,
  Query,
  TypeName,
  Window,
} from './syntax.js';

export function literal(value: null | boolean | number | bigint | string, { start, end }: Token): Expression {
  return { kind: 'literal', value, start, end };
}

export function number(token: Token): Expression {
  const value = Number(token.text);
  const inexact = value > Number.MAX_SAFE_INTEGER && /^(\d+$|0x)/i.test(token.text);
  if (/^\d*[.e]/i.test(token.text))
    return { kind: 'literal', value, digits: token.text, start: token.start, end: token.end };
  return literal(inexact ? BigInt(token.text) : value, token);
}

export function reference(last: Link<Name>): Expression {
  const path = last.previous ? toArray(last) : [last.item];
  return { kind: 'reference', path, start: path[0].start, end: last.item.end };
}

/** `IN ((SELECT …))` is a query in spare parentheses, not a list of one value. */
export function inList(items: Expression[], negated: boolean): Postfix {
  const [first] = items;
  return items.length === 1 && first.kind === 'subquery'
    ? { kind: 'inQuery', query: first.query, negated }
    : { kind: 'inList', items, negated };
}

/** `= ANY (…)` and its like, over a query or an array. As with IN, spare parentheses leave a query a query. */
export function quantified({ type }: Token, quantifier: 'any' | 'all', right: Query | Expression): Postfix {
  const operator = type as Comparison;
  if (right.kind === 'query') return { kind: 'quantified', operator, quantifier, query: right };
  if (right.kind === 'subquery') return { kind: 'quantified', operator, quantifier, query: right.query };
  return { kind: 'quantifiedArray', operator, negated: false, quantifier, array: right };
}

export function typeName({ text }: Token, hasZone: boolean | null): string {
  return hasZone && /^TIMESTAMP$/i.test(text) ? 'TIMESTAMPTZ' : text.toUpperCase();
}

export function typedLiteral(word: Token, text: Token, name: string): Unplaced<Expression> {
  const type: TypeName = { name, sizes: [], start: word.start, end: word.end };
  return { kind: 'cast', operand: literal(text.text, text), type, lenient: false };
}

const ESCAPED_TYPES = new Map([
  ['d', 'DATE'],
  ['t', 'TIME'],
  ['ts', 'TIMESTAMP'],
]);

export function escapedDate(word: Token, text: Token): Unplaced<Expression> {
  const name = ESCAPED_TYPES.get(word.text.toLowerCase());
  if (!name)
    throw new Fault(
      word,
      'Braces hold a date or a time',
      "write {d '…'}, {t '…'} or {ts '…'}; an object needs colons: { key: 'text' }",
    );
  return typedLiteral(word, text, name);
}

export function namedCall(
  word: Token,
  first: readonly Expression[],
  named: readonly { readonly name: Name; readonly value: Expression }[],
): Unplaced<Expression> {
  return call(word, [...first, ...named.map(({ value }) => value)], { names: named.map(({ name }) => name) });
}

export function call(
  name: Token,
  operands: readonly Expression[],
  { star = false, distinct = false, orderBy = [], separator, ignoreNulls, names }: Partial<Call> = {},
): Unplaced<Call> {
  return { kind: 'call', name: toName(name), operands, star, distinct, orderBy, separator, ignoreNulls, names };
}

/** What a PIVOT without USING computes. */
export function countOfRows(word: Token): Item {
  return { kind: 'item', expression: { ...call({ ...word, text: 'COUNT' }, []), start: word.start, end: word.end } };
}

export function lambdaCall(
  word: Token,
  list: Expression,
  { variables, body }: { readonly variables: readonly Name[]; readonly body: Expression },
): Unplaced<Expression> {
  return {
    kind: 'comprehension',
    name: toName(word),
    list,
    variables,
    [/FILTER/i.test(word.text) ? 'condition' : 'result']: body,
  };
}

interface CallSuffix {
  readonly withinGroup?: readonly OrderItem[];
  readonly filter?: Expression;
  readonly over?: { readonly window: Window; readonly ignoreNulls?: boolean };
}

export function extendCall(base: Call, { withinGroup, filter, over }: CallSuffix): Call {
  if (withinGroup && base.orderBy.length > 0) {
    throw new Fault(base, 'This call has both ORDER BY and WITHIN GROUP', 'keep one of them');
  }
  const ignoreNulls = over?.ignoreNulls ?? base.ignoreNulls;
  return { ...base, orderBy: withinGroup ?? base.orderBy, ignoreNulls, filter, over: over?.window };
}

export function trim(word: Token, side: Token | undefined, text: Expression, characters?: Expression): Unplaced<Call> {
  const prefix = { LEADING: 'L', TRAILING: 'R' }[side?.text.toUpperCase() as string] ?? '';
  return call({ ...word, text: `${prefix}TRIM` }, characters ? [text, characters] : [text]);
}

/** UNBOUNDED is no keyword: it arrives as a column's name. */
export function frameBound(offset: Expression, side: 'preceding' | 'following'): FrameBound {
  const name = offset.kind === 'reference' && offset.path.length === 1 ? offset.path[0] : undefined;
  return name && !name.quoted && name.text.toLowerCase() === 'unbounded' ? { side } : { side, offset };
}
