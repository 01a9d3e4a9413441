/** Finds what is valid in a query but almost surely not meant, by trying the bound plan on the sample. */
import { withinLimits } from '../errors/engine-limits.js';
import { columnsIn } from '../plan/dependencies.js';
import { type Comparison, type Expression, reference } from '../plan/expression.js';
import { fingerprint } from '../plan/fingerprint.js';
import type { AggregateCall, Plan, Query, SortKey } from '../plan/plan.js';
import { expressionsOf, inputsOf } from '../plan/traverse.js';
import { typeOf } from '../plan/type-of.js';
import type { Inspection } from './check.js';
import type { Comparing } from './comparing.js';
import { checkDateComparison, checkDateOrder, checkMixedDates } from './dates-as-text.js';
import { checkBucket, createIntegerTest, ignoresFraction, warnOfQuotient } from './integer-division.js';
import { checkNeverEqual } from './never-equal.js';
import { checkNumberComparison, checkNumberOrder, checkSum } from './numbers-as-text.js';
import { checkPattern } from './pattern-class.js';
import { SampledValues } from './sampled-values.js';
import { checkCaseInComparison, checkCaseInKey, checkCaseInRange } from './text-case.js';
import { checkProperty } from './unknown-property.js';
import { type Finding, toWarning, type Warning } from './warning.js';

/** A generated query can repeat one slip thousands of times. */
const MOST_WARNINGS = 20;
const LONGEST_QUOTED = 60;

const MIRRORED: Record<Comparison, Comparison> = { '=': '=', '<>': '<>', '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

function comparingOf(place: Expression, values: SampledValues): Comparing | undefined {
  const [first, ...others] = place.operands;
  const against = (
    operator: Comparison,
    subject: Expression,
    right: () => readonly unknown[],
  ): Comparing | undefined => {
    const left = columnsIn([subject]).size ? values.of(subject) : [];
    return left.length ? { place, operator, subject, left, right: right() } : undefined;
  };
  if (place.kind === 'compare') {
    const [second] = others;
    return (
      against(place.operator, first, () => values.of(second)) ??
      against(MIRRORED[place.operator], second, () => values.of(first))
    );
  }
  if (place.kind === 'call' && place.callee.orders === 0) return against('<', first, () => values.ofItems(others));
  if (place.kind === 'in') return against('=', first, () => values.ofItems(others));
  if (place.kind !== 'subquery' || place.test === 'scalar' || place.test === 'exists') return undefined;
  return against(place.test, first, () => values.of(reference(place.columns[0])));
}

function checkExpression(expression: Expression, values: SampledValues, inspection: Inspection): void {
  if (expression.kind === 'arithmetic' && expression.operator === '+') return checkSum(expression, inspection);
  if (expression.kind === 'arithmetic' && expression.operator === '*') return checkBucket(expression, inspection);
  if (expression.kind === 'property') return checkProperty(expression, inspection);
  if (expression.kind === 'call' && expression.callee.like?.syntax === 'classes')
    return checkPattern(expression, inspection);
  const comparing = comparingOf(expression, values);
  if (!comparing?.right.length) return;
  checkNumberComparison(comparing, inspection);
  checkDateComparison(comparing, inspection);
  checkNeverEqual(comparing, inspection);
}

function checkOrder(key: Expression, inspection: Inspection): void {
  checkNumberOrder(key, inspection);
  checkDateOrder(key, inspection);
}

/** Whether the key only breaks the ties of a number made from it, as in `ORDER BY LENGTH(code), code`. */
function followsOwnNumber(key: Expression, previous: SortKey | undefined): boolean {
  if (!previous || typeOf(previous.expression) !== 'number') return false;
  return previous.expression.operands.some((operand) => fingerprint(operand) === fingerprint(key));
}

function checkSortKeys(keys: readonly SortKey[], inspection: Inspection): void {
  for (const [at, { expression, collation }] of keys.entries()) {
    if (expression.kind === 'parameter') warnOfConstantOrder(expression, inspection);
    // A locale may ask for numeric order, as "en-u-kn" does.
    else if (collation?.includes('-kn')) continue;
    else if (followsOwnNumber(expression, keys[at - 1])) checkDateOrder(expression, inspection);
    else checkOrder(expression, inspection);
  }
}

function warnOfConstantOrder(expression: Expression, inspection: Inspection): void {
  inspection.warn(
    'CONSTANT_ORDER',
    expression,
    'A parameter is a value and not a column, so this key sorts nothing',
    `choose the column with CASE ${inspection.textOf(expression)} WHEN 'name' THEN name END, or with sql.name(…)`,
  );
}

function checkPlan(plan: Plan, inspection: Inspection): void {
  const calls: readonly AggregateCall[] = 'calls' in plan ? plan.calls : [];
  if ('orderBy' in plan) checkSortKeys(plan.orderBy, inspection);
  for (const { callee, operands, orderBy } of calls) {
    checkSortKeys(orderBy, inspection);
    const ordered = operands[callee.orders ?? -1];
    if (ordered) checkOrder(ordered, inspection);
  }
}

function checkQuotients(expressions: readonly Expression[], values: SampledValues, inspection: Inspection): void {
  const isInteger = createIntegerTest(values, inspection);
  const harmless = new Set(expressions.filter(ignoresFraction).flatMap(({ operands }) => operands));
  for (const part of expressions) {
    if (part.kind === 'arithmetic' && part.operator === '/' && !harmless.has(part) && isInteger(part))
      warnOfQuotient(part, inspection);
  }
}

/** The expressions whose equal values the node puts together. */
function groupKeysOf(plan: Plan): readonly Expression[] {
  if (plan.kind === 'distinct') return plan.columns.map(reference);
  if (plan.kind === 'window') return plan.partitionBy;
  if (plan.kind !== 'aggregate') return [];
  const counted = plan.calls.flatMap(({ distinct, operands }) => (distinct ? operands : []));
  return [...plan.keys.map(({ expression }) => expression), ...counted];
}

function checkCase(plans: readonly Plan[], expressions: readonly Expression[], inspection: Inspection): void {
  for (const key of plans.flatMap(groupKeysOf)) checkCaseInKey(key, inspection);
  for (const part of expressions) {
    const name = part.kind === 'compare' ? part.operator : part.kind === 'call' ? part.callee.name : part.kind;
    if (/^(=|<>|in|FIELD|NULLIF|IS DISTINCT FROM)$/.test(name)) checkCaseInComparison(part, part.operands, inspection);
    else if (part.kind === 'compare') checkCaseInRange(part, part.operator, inspection);
    else if (part.kind === 'subquery' && part.test === '=')
      checkCaseInComparison(part, [part.operands[0], reference(part.columns[0])], inspection);
  }
}

function inspect(sql: string, query: Query, parameters: unknown, findings: Finding[]): void {
  const values = new SampledValues(query, parameters);
  // Sets, as an alias puts one expression in several places.
  const plans = new Set([query.root, ...[...query.shared.values()].map(({ plan }) => plan)]);
  const expressions = new Set<Expression>();
  const add = (expression: Expression): void => {
    if (expressions.has(expression)) return;
    expressions.add(expression);
    if (expression.kind === 'subquery') plans.add(expression.plan);
    if (expression.kind === 'let') values.noteLet(expression.column, expression.operands[0]);
    expression.operands.forEach(add);
  };
  for (const plan of plans) {
    values.note(plan);
    expressionsOf(plan).forEach(add);
    for (const input of inputsOf(plan)) plans.add(input);
  }
  const inspection: Inspection = {
    valuesOf: values.of,
    textsOf: values.textsOf,
    textOf(expression: Expression): string {
      const { span } = values.written(expression);
      const text = span ? sql.slice(span.start, span.end) : '';
      return text && text.length <= LONGEST_QUOTED ? text : '…';
    },
    warn(code, place, cause, hint): void {
      findings.push({ code, span: place.span ?? values.written(place).span ?? { start: 0, end: 0 }, cause, hint });
    },
  };
  if (query.engine?.dividesIntegers) checkQuotients([...expressions], values, inspection);
  if (query.engine?.equalityIgnoresCase) checkCase([...plans], [...expressions], inspection);
  for (const plan of plans) {
    checkPlan(plan, inspection);
    if (plan.kind === 'sort' && !query.engine?.hasDateTypes)
      for (const { expression } of plan.orderBy) checkMixedDates(expression, values, inspection);
  }
  for (const expression of expressions) checkExpression(expression, values, inspection);
}

/** In the order of the text. `parameters` are those of the call for which code is generated, if there is one. */
export function findWarnings(sql: string, bound: Query, parameters?: unknown): Warning[] {
  const findings = [...(bound.findings ?? [])];
  try {
    withinLimits(() => inspect(sql, bound, parameters, findings));
  } catch {
    // Advice must not fail a query: a sampled row's getter may throw where the query would never read it.
  }
  const byPlace = new Map(findings.map((finding) => [`${finding.code} ${finding.span.start}`, finding]));
  return [...byPlace.values()]
    .sort((left, right) => left.span.start - right.span.start)
    .slice(0, MOST_WARNINGS)
    .map((finding) => toWarning(sql, finding));
}
