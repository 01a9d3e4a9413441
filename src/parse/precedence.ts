/** Turns a flat chain of operands and operators into a tree, by Dijkstra's shunting yard: no recursion. */
import { Fault } from './fault.js';
import { words } from './keywords.js';
import type { Token } from './lexer.js';
import { type Link, link, toArray, type Unplaced } from './parts.js';
import type { BinaryOperator, Expression, ExpressionOf, OrderItem, Span } from './syntax.js';

/** A token, or several such as NOT LIKE. */
interface Infix extends Span {
  readonly type: string;
  readonly negated?: boolean;
}

interface Prefix {
  readonly prefix: Token;
}

type WithoutOperand<Node> = Node extends { operand: Expression } ? Omit<Node, 'operand'> : never;

/** A postfix test that still needs its left operand: `IS NULL`, `IN (…)`, `> ALL (…)`. */
export type Postfix = Unplaced<
  WithoutOperand<ExpressionOf<'is' | 'inList' | 'inQuery' | 'quantified' | 'quantifiedArray' | 'collate'>>
>;

type Step = Expression | Infix | Prefix | { readonly postfix: Postfix & Span };

/** An operator that awaits its last operand. */
interface Pending {
  readonly operator: Infix;
  level: number;
  /** The operands that it already has. A prefix operator has none. */
  readonly operands: Expression[];
}

/** From loose to tight. DISTINCT stands for IS DISTINCT FROM, and AT for AT TIME ZONE. */
const LEVELS: ReadonlyMap<string, number> = new Map(
  [
    'OR',
    'AND',
    'NOT',
    '= <> < <= > >= <=> DISTINCT BETWEEN inArray LIKE ILIKE ESCAPE ~ ~* !~ !~* REGEXP RLIKE GLOB SIMILAR',
    '|',
    '^',
    '&',
    '<< >>',
    '@> <@ && hasKey ?| ?&',
    '||',
    '+ -',
    '* / % // DIV MOD',
    '**',
    'AT',
    '-> ->> #> #>>',
  ]
    .map(words)
    .flatMap((types, level) => types.map((type) => [type, level] as const)),
);
const NOT = 2;
const COMPARISON = 3;
const SIGN = 15;
/** The level of a BETWEEN before its AND. Like an open parenthesis, it stops every reduction. */
const OPEN = -1;

const SYNONYMS: Readonly<Record<string, BinaryOperator>> = {
  hasKey: '?',
  MOD: '%',
  RLIKE: 'REGEXP',
  '!~': '~',
  '!~*': '~*',
};

function finish({ operator, operands }: Pending, last: Expression): Expression {
  const { type } = operator;
  const { end } = last;
  if (operands.length === 0) {
    return { kind: 'unary', operator: type as '+' | '-' | '~' | 'NOT', operand: last, start: operator.start, end };
  }
  const left = operands[0];
  const { start } = left;
  const negated = operator.negated === true;
  switch (type) {
    case 'AND':
    case 'OR':
      operands.push(last);
      return { kind: type === 'OR' ? 'or' : 'and', operands, start, end };
    case 'BETWEEN':
      return { kind: 'between', operand: left, low: operands[1], high: last, negated, start, end };
    case 'DISTINCT':
      return { kind: 'distinctFrom', left, right: last, negated, start, end };
    case '<=>':
      return { kind: 'distinctFrom', left, right: last, negated: true, start, end };
    case 'inArray':
      if (last.kind === 'literal') throw new Fault(last, 'IN needs parentheses', 'write `IN (1, 2)`');
      return {
        kind: 'inList',
        isBare: true,
        items:
          last.kind === 'call' && /^UNNEST$/i.test(last.name.text) && last.operands.length === 1
            ? last.operands
            : [last],
        negated,
        operand: left,
        start,
        end,
      };
    case 'LIKE':
    case 'ILIKE':
      return {
        kind: 'like',
        operand: left,
        pattern: operands[1] ?? last,
        escape: operands[1] && last,
        ignoreCase: type === 'ILIKE',
        negated,
        start,
        end,
      };
    default: {
      if (/^!?~$/.test(type) && last.kind === 'unary' && last.operator === '~') {
        throw new Fault(operator, 'There is no `~~`', 'write LIKE');
      }
      const binary: Expression = { kind: 'binary', operator: SYNONYMS[type] ?? type, left, right: last, start, end };
      return negated || type[0] === '!' ? { kind: 'unary', operator: 'NOT', operand: binary, start, end } : binary;
    }
  }
}

/** Applies the pending operators that bind tighter than `level`. */
function reduce(stack: Pending[], last: Expression, level: number): Expression {
  let operand = last;
  while (stack.length > 0 && stack[stack.length - 1].level > level) operand = finish(stack.pop() as Pending, operand);
  return operand;
}

function refuseOpenBetween(top: Pending | undefined): void {
  if (top?.level === OPEN) throw new Fault(top.operator, 'This BETWEEN has no AND', 'write `x BETWEEN low AND high`');
}

const ORDERING = /^(=|<>|[<>]=?)$/;

/** `1 < x < 3` would compare a boolean with 3, and MySQL's `a = 1 || b = 2` would join two texts. */
function refuseChain(stack: readonly Pending[], operator: Infix): void {
  const earlier = stack.findLast(({ level }) => level <= COMPARISON);
  if (!earlier || !ORDERING.test(operator.type) || !ORDERING.test(earlier.operator.type)) return;
  const slip = stack.slice(stack.lastIndexOf(earlier)).find((pending) => /^(\|\||&&)$/.test(pending.operator.type));
  if (!slip)
    throw new Fault(operator, 'This compares the result of another comparison', 'write `a < x AND x < b`, or BETWEEN');
  const { type } = slip.operator;
  throw new Fault(slip.operator, `\`${type}\` does not join conditions`, type === '&&' ? 'use AND' : 'write OR');
}

function shift(stack: Pending[], last: Expression, operator: Infix): void {
  refuseChain(stack, operator);
  const { type } = operator;
  const level = LEVELS.get(type) as number;
  const continues = level < NOT || type === 'ESCAPE';
  const operand = reduce(stack, last, continues ? level : level - 1);
  const top = stack.at(-1);
  if (type === 'OR') refuseOpenBetween(top);
  if (type === 'ESCAPE') {
    if (!top?.operator.type.endsWith('LIKE') || top.operands.length > 1) {
      throw new Fault(operator, 'This ESCAPE follows no LIKE', "write `x LIKE '10!%' ESCAPE '!'`");
    }
    top.operands.push(operand);
  } else if (type === 'AND' && top?.level === OPEN) {
    top.operands.push(operand);
    top.level = COMPARISON;
  } else if (continues && top?.level === level) top.operands.push(operand);
  else stack.push({ operator, level: type === 'BETWEEN' ? OPEN : level, operands: [operand] });
}

export function resolveChain(chain: Link<Step>): Expression {
  if (!chain.previous) return chain.item as Expression;
  const stack: Pending[] = [];
  // The grammar puts an operand before every infix and postfix operator.
  let last!: Expression;
  for (const step of toArray(chain)) {
    if ('kind' in step) last = step;
    else if ('type' in step) shift(stack, last, step);
    else if ('prefix' in step) {
      stack.push({ operator: step.prefix, level: step.prefix.type === 'NOT' ? NOT : SIGN, operands: [] });
    } else {
      const operand = step.postfix.kind === 'collate' ? last : reduce(stack, last, NOT);
      last = { ...step.postfix, operand, start: operand.start };
    }
  }
  const expression = reduce(stack, last, OPEN);
  refuseOpenBetween(stack.at(-1));
  return expression;
}

/** A COLLATE at the end of a sort key applies to the whole key. */
export function resolveSortKey(chain: Link<Step>): Pick<OrderItem, 'expression' | 'collation'> {
  const { item, previous } = chain;
  if (!previous || !('postfix' in item) || item.postfix.kind !== 'collate') return { expression: resolveChain(chain) };
  return { expression: resolveChain(previous), collation: item.postfix.collation };
}

/** Regroups a tree whose root is `^` as PostgreSQL reads it: as POWER, which binds tighter than `*`. */
export function regroupPowers(root: ExpressionOf<'binary'>): Expression {
  let chain: Link<Step> | undefined;
  const add = (node: Expression): void => {
    // The span of an operation in parentheses starts before its left operand.
    const isBare = node.kind === 'binary' && (node === root || node.start === node.left.start);
    if (isBare && (LEVELS.get(node.operator) as number) < (LEVELS.get('AT') as number)) {
      add(node.left);
      chain = link({ type: node.operator, start: node.start, end: node.end }, chain);
      add(node.right);
    } else if (chain?.previous && /^(\^|\*\*)$/.test((chain.item as Infix).type)) {
      const base = chain.previous.item as Expression;
      const span = { start: base.start, end: node.end };
      const name = { text: 'POWER', quoted: false, ...span };
      const power: Expression = {
        kind: 'call',
        name,
        operands: [base, node],
        star: false,
        distinct: false,
        orderBy: [],
        ...span,
      };
      chain = link(power, chain.previous.previous);
    } else chain = link(node, chain);
  };
  add(root);
  return resolveChain(chain as Link<Step>);
}
