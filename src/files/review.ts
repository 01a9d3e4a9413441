/** Refuses a query whose result would depend on what a file leaves open. The types of its expressions show where a column's values go. */
import { parameterAt, type Signature } from '../functions/declaration.js';
import { type Expression, reference, uncoerced } from '../plan/expression.js';
import type { Plan, Query } from '../plan/plan.js';
import type { Table } from '../plan/table.js';
import { allPlans, findExpression } from '../plan/traverse.js';
import { describe, fail } from '../runtime/query-error.js';
import { tryDuration, tryTime } from '../runtime/scalar/instants.js';
import type { Step } from '../runtime/types/nested.js';
import { PLAIN_TEXT, WORDS } from '../runtime/types/traits.js';
import { traitsOf } from '../runtime/types/value-traits.js';
import { parseNumber } from '../runtime/values.js';
import type { Review } from '../snapshot/store.js';
import type { Type } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import type { FileError } from './file-error.js';

/** What the reader has to say about a column, or about the values that more steps lead to. */
export interface Finding {
  readonly steps: readonly [column: string, ...Step[]];
  /** The column has stayed text, which a query may select, group and search, but not order or convert. */
  readonly doubt?: FileError;
  /** Its cells are clean but for some strays, which a conversion finds by itself. */
  readonly isPlain?: boolean;
  /** Its cells are in their clean form, so text in a file's own spelling would match none. */
  readonly holds?: keyof typeof SPELLINGS;
}

const SPELLINGS = {
  dates: [tryTime, "'2024-01-31' or '2024-01-31 09:05:00'"],
  times: [tryDuration, "'13:05'"],
  numbers: [parseNumber, '1234.5, and 9% as 0.09'],
} as const;

/** Values that are compared with each other, or else one that is ordered or converted. */
interface Use {
  readonly kind: 'order' | 'equality' | 'conversion';
  readonly operands: readonly Expression[];
}

function usesOfCall(callee: Signature, operands: readonly Expression[]): Use[] {
  if (callee.reads === 'order') return [{ kind: 'order', operands }];
  if (callee.comparesArguments) return [{ kind: 'equality', operands }];
  const converts = (at: number): boolean =>
    callee.name.startsWith('CAST')
      ? !/^(string|json|any)$/.test(callee.returns)
      : !/^(string|any|array|json)$/.test(parameterAt(callee, at)) ||
        (!!callee.takesDates && callee.reads !== 'types') ||
        !!callee.takesIntervals;
  return operands.flatMap((operand, at): Use[] =>
    at === callee.orderKey || converts(at)
      ? [{ kind: at === callee.orderKey ? 'order' : 'conversion', operands: [operand] }]
      : [],
  );
}

function usesIn(expression: Expression): Use[] {
  const { operands } = expression;
  const comparing = (operator: string, all: readonly Expression[]): Use[] => [
    { kind: operator === '=' || operator === '<>' ? 'equality' : 'order', operands: all },
  ];
  if (expression.kind === 'compare') return comparing(expression.operator, operands);
  if (expression.kind === 'in') return comparing('=', operands);
  if (expression.kind === 'arithmetic') return [{ kind: 'conversion', operands }];
  if (expression.kind === 'subquery')
    return operands.flatMap((operand, at) => comparing(expression.test, [operand, reference(expression.columns[at])]));
  return expression.kind === 'call' && !expression.callee.coerces ? usesOfCall(expression.callee, operands) : [];
}

function usesInPlan(plan: Plan): Use[] {
  const calls = 'calls' in plan ? plan.calls : [];
  const keys = [...('orderBy' in plan ? plan.orderBy : []), ...calls.flatMap(({ orderBy }) => orderBy)];
  return [
    ...keys.map(({ expression }): Use => ({ kind: 'order', operands: [expression] })),
    ...calls.flatMap(({ callee, operands }) => usesOfCall(callee, operands)),
  ];
}

function allUses(query: Query): Use[] {
  const uses = allPlans(query).map(usesInPlan);
  findExpression(query, (expression) => uses.push(usesIn(expression)) === 0);
  return uses.flat();
}

/** The types of the values that an operand passes on unchanged. */
function alternativesOf(operand: Expression): readonly Type[] {
  const type = typeOf(uncoerced(operand));
  return type.combination && !type.combination.rule ? type.combination.parts : [type];
}

function pathOf(steps: readonly unknown[]): string {
  return JSON.stringify(steps.map((step, at) => (at > 0 && typeof step === 'string' ? step.toLowerCase() : step)));
}

/** `=` would be false for every row. A word such as `never` may be a default of the query's. */
function checkSpelling({ steps, holds }: Finding, value: unknown, kind: Use['kind']): void {
  if (Array.isArray(value)) for (const item of value) checkSpelling({ steps, holds }, item, kind);
  if (!holds || typeof value !== 'string' || !/[1-9]/.test(value)) return;
  const [read, example] = SPELLINGS[holds];
  if ((read(value) ?? null) !== null || (kind === 'order' && /^\d{4}(-\d\d)?$/.test(value))) return;
  const cause = `${describe(value)} is compared with the ${holds} of column ${steps.filter(Boolean).join('.')}, but is not written as they are read`;
  fail('TYPE', cause, `write it as in ${example}`);
}

export function reviewOf(findings: readonly Finding[]): Review {
  const byPath = new Map<string, Finding[]>();
  for (const finding of findings)
    byPath.set(pathOf(finding.steps), [...(byPath.get(pathOf(finding.steps)) ?? []), finding]);
  function check(query: Query, table: Table): ((parameters: unknown) => void)[] {
    const findingsOf = ({ input }: Type): readonly Finding[] =>
      (input &&
        'table' in input &&
        input.table === table &&
        byPath.get(pathOf([input.column?.name, ...input.steps]))) ||
      [];
    const checks: ((parameters: unknown) => void)[] = [];
    for (const use of allUses(query)) {
      const sides = use.operands.map(alternativesOf);
      for (const [side, finding] of sides.flatMap((types) =>
        types.flatMap(findingsOf).map((one) => [types, one] as const),
      )) {
        const others = sides.filter((other) => other !== side).flat();
        const isWord = ({ text, traits }: Type): boolean =>
          text === undefined ? traits === 0 : !(traitsOf(text) & ~WORDS);
        const meetsOnlyWords = others.every((type) => isWord(type) || findingsOf(type).includes(finding));
        const isHarmless = use.kind !== 'order' && (finding.isPlain || (use.kind === 'equality' && meetsOnlyWords));
        if (finding.doubt && !isHarmless) throw finding.doubt;
        // Beside other text, as in `COALESCE(d, note)`, dates may well be compared with any.
        const isAlone = side.every((type) => findingsOf(type).length > 0 || !(type.input || type.traits & PLAIN_TEXT));
        for (const { text, input } of isAlone && use.kind !== 'conversion' ? others : []) {
          checkSpelling(finding, text, use.kind);
          if (input && 'parameter' in input) checks.push(parameterCheck(finding, input.parameter, use.kind));
        }
      }
    }
    return checks;
  }
  return {
    id: JSON.stringify(findings.map(({ steps, doubt, isPlain, holds }) => [steps, !doubt, isPlain, holds])),
    check,
  };
}

/** It keeps nothing of the query, which would keep its tables. */
function parameterCheck(
  { steps, holds }: Finding,
  key: string | number,
  kind: Use['kind'],
): (parameters: unknown) => void {
  return (parameters) => checkSpelling({ steps, holds }, Object(parameters)[key], kind);
}
