/** Reads a join's conditions as terms that an index can search for. */

import { operators } from '../functions/operators.js';
import { columnsIn, hasSubquery, isRepeatable, readsAny, readsOnly } from '../plan/dependencies.js';
import { type Column, type Expression, is, isParameter, literal, NEGATED, originOf } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import { isBound, type SearchTerm } from '../plan/search.js';
import { substitute } from '../plan/traverse.js';
import { unkeyed } from '../types/reading.js';
import { differenceTerms } from './difference-terms.js';

/** Each alternative is an index of its own. */
const MOST_ALTERNATIVES = 16;
/** Each bound is a dimension of a tree, which prunes less with each that it has. */
const MOST_BOUNDS = 6;

/** An OR of ANDs that follows from a condition. An alternative without terms holds for every pair of rows. */
export interface Terms {
  readonly alternatives: readonly (readonly SearchTerm[])[];
  /** The condition also follows from the terms. */
  readonly isExact: boolean;
}

const NO_TERMS: Terms = { alternatives: [[]], isExact: false };
const MIRRORED = { '=': '=', '<>': '<>', is: 'is', '&&': '&&', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** An index evaluates it apart from the condition that it came from, so it must be cheap and give the same again. */
export function isIndexable(expression: Expression): boolean {
  return isRepeatable(expression) && !hasSubquery(expression);
}

function only(term: SearchTerm): Terms {
  return { alternatives: [[term]], isExact: term.operator !== 'is' && term.operator !== '&&' };
}

/** Whether the term relates the two sides. The others only say that a condition on one side holds. */
export function relatesSides({ held, probe }: SearchTerm): boolean {
  return columnsIn([held]).size > 0 && columnsIn([probe]).size > 0;
}

function anyOf(parts: readonly Terms[]): Terms {
  const alternatives = parts.flatMap((part) => part.alternatives);
  if (alternatives.length > MOST_ALTERNATIVES || alternatives.some((terms) => terms.length === 0)) return NO_TERMS;
  return { alternatives, isExact: parts.every((part) => part.isExact) };
}

function allOf(parts: readonly Terms[]): Terms {
  let alternatives: Terms['alternatives'] = [[]];
  let isExact = true;
  for (const part of parts) {
    const fits = alternatives.length * part.alternatives.length <= MOST_ALTERNATIVES;
    if (fits) alternatives = alternatives.flatMap((terms) => part.alternatives.map((more) => [...terms, ...more]));
    isExact &&= fits && part.isExact;
  }
  return { alternatives, isExact };
}

function comparisonTerms(
  operator: SearchTerm['operator'],
  operands: readonly Expression[],
  held: ReadonlySet<Column>,
): Terms {
  const [first, second] = operands;
  if (!operands.every(isIndexable)) return NO_TERMS;
  if (readsOnly(first, held) && !readsAny(second, held)) return only({ held: first, operator, probe: second });
  if (readsOnly(second, held) && !readsAny(first, held))
    return only({ held: second, operator: MIRRORED[operator], probe: first });
  return NO_TERMS;
}

/** Two lists that have an element in common wherever the condition holds. They fail where it would. */
function listsIn(condition: Expression): Expression[] | undefined {
  if (condition.kind !== 'call') return undefined;
  const { callee, operands } = condition;
  const [first, second, operator] = operands;
  const alone = (value: Expression): Expression => ({ kind: 'call', callee: operators.makeArray, operands: [value] });
  const read = (list: Expression): Expression => ({
    kind: 'call',
    callee: operators.concatArrays,
    operands: [list, literal(null)],
  });
  const isEquality = operator?.kind === 'literal' && operator.value === '=';
  if (callee === operators.anyElement && isEquality) return [alone(first), read(second)];
  if (callee === operators.memberOf) return [alone(first), second];
  if (callee.implementation === operators.hasElement.implementation) return [read(first), alone(second)];
  return callee.implementation === operators.overlaps.implementation ? operands.map(read) : undefined;
}

/** Terms for the pairs of rows where the condition is `truth`. */
function termsWhere(condition: Expression, truth: boolean, held: ReadonlySet<Column>): Terms {
  const { operands } = condition;
  const readsHeld = readsAny(condition, held);
  if (!readsHeld || readsOnly(condition, held)) {
    // A condition on one side is a key too, which the other side meets with TRUE.
    const [own, other] = [is(condition, truth), literal(true)];
    const term: SearchTerm = readsHeld
      ? { held: own, operator: '=', probe: other }
      : { held: other, operator: '=', probe: own };
    return isIndexable(condition) ? only(term) : NO_TERMS;
  }
  if (condition.kind === 'not') return termsWhere(operands[0], !truth, held);
  if (condition.kind === 'and' || condition.kind === 'or') {
    const parts = operands.map((operand) => termsWhere(operand, truth, held));
    return ((condition.kind === 'and') === truth ? allOf : anyOf)(parts);
  }
  if (condition.kind === 'compare') {
    const operator = truth ? condition.operator : NEGATED[condition.operator];
    const terms = comparisonTerms(operator, operands, held);
    if (terms !== NO_TERMS || operator === '=' || operator === '<>' || !isIndexable(condition)) return terms;
    const [lesser, greater] = operator.startsWith('<') ? operands : operands.toReversed();
    return { alternatives: [differenceTerms(lesser, greater, held)], isExact: false };
  }
  if (condition.kind === 'let' && isIndexable(operands[0])) {
    const isBoundName = (part: Expression): boolean => part.kind === 'column' && part.column === condition.column;
    return termsWhere(
      substitute(operands[1], (part) => (isBoundName(part) ? operands[0] : undefined)),
      truth,
      held,
    );
  }
  // A parameter in an IN list may hold a list of its own.
  if (condition.kind === 'in' && truth && !operands.some(isParameter)) {
    return anyOf(operands.slice(1).map((item) => comparisonTerms('=', [operands[0], item], held)));
  }
  const lists = truth && listsIn(condition);
  if (lists) return comparisonTerms('&&', lists, held);
  const isNullSafe = condition.kind === 'call' && condition.callee === operators.distinctFrom && !truth;
  return isNullSafe ? comparisonTerms('is', operands, held) : NO_TERMS;
}

function comparesColumnWithItself({ held, probe }: SearchTerm): boolean {
  const [first, second] = [held, probe]
    .map(unkeyed)
    .map((side) => side.kind === 'column' && originOf(side.column)?.source?.column);
  return Boolean(first) && first === second;
}

/** True for `a.id < b.id` beside a range: a self-join has it to take each pair once, and it rules out only half. */
function ordersPair(term: SearchTerm, terms: readonly SearchTerm[]): boolean {
  const others = terms.filter((other) => isBound(other) && !comparesColumnWithItself(other));
  const isApart = others.every((other) => fingerprint(other.held) !== fingerprint(term.held));
  return comparesColumnWithItself(term) && others.length > 1 && isApart;
}

export function termsOf(conditions: readonly Expression[], held: ReadonlySet<Column>): Terms {
  const parts = conditions.map((condition) => termsWhere(condition, true, held));
  // Where there are too many alternatives, those of the conditions with the most are left out.
  const terms = allOf(parts.sort((one, other) => one.alternatives.length - other.alternatives.length));
  return terms.alternatives.every((all) => all.filter(isBound).length <= MOST_BOUNDS) ? terms : pruned(terms);
}

/** Leaves out the bounds that would cost a tree more than they save. */
export function pruned({ alternatives }: Terms): Terms {
  const prune = (terms: readonly SearchTerm[]): SearchTerm[] => [
    ...terms.filter((term) => !isBound(term) && term.operator !== '<>'),
    ...terms.filter((term) => term.operator === '<>').slice(0, terms.some(isBound) ? 0 : 1),
    ...terms.filter((term) => isBound(term) && !ordersPair(term, terms)).slice(0, MOST_BOUNDS),
  ];
  return { alternatives: alternatives.map(prune), isExact: false };
}
