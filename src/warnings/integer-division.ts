/** PostgreSQL and SQLite drop the fraction when they divide integers. Here `/` keeps it. */
import { dateKindOf } from '../plan/date-kind.js';
import { remembered } from '../plan/dependencies.js';
import { type Expression, reference } from '../plan/expression.js';
import { typeOf } from '../plan/type-of.js';
import type { Inspection } from './check.js';
import { resultsOfCase, type SampledValues } from './sampled-values.js';

const INTEGER_FUNCTIONS =
  /^((TRY_)?CAST AS INTEGER|COUNT|ROW_NUMBER|(DENSE_)?RANK|NTILE|UNIXEPOCH|CARDINALITY|POSITION|INSTR|STRPOS|\w*LENGTH)$/;
const KEEPS_INTEGERS = /^(SUM|MIN|MAX|LAG|LEAD|ABS|NULLIF|GREATEST|LEAST|-)$/;

/** Makes the test of whether those engines would type an expression as an integer. A table's column is judged by its sample. */
export function createIntegerTest(values: SampledValues, { textOf }: Inspection): (expression: Expression) => boolean {
  const gives = (name: string, operands: readonly Expression[]): boolean =>
    INTEGER_FUNCTIONS.test(name) || (KEEPS_INTEGERS.test(name) && operands.every(isInteger));
  const isInteger = remembered((expression: Expression): boolean => {
    const { operands } = expression;
    if (expression.kind === 'literal') return expression.value === null || /^-?\d+$/.test(textOf(expression));
    const isSampledInteger = (): boolean => {
      const sample = values.of(expression);
      return sample.length > 0 && sample.every(Number.isInteger);
    };
    if (expression.kind === 'call') {
      const { name } = expression.callee;
      // SQLite reads the text of STRFTIME('%s', …) as an integer.
      if (name === 'STRFTIME') return /^(%[^fJ])+$/.test(`${values.of(operands[0])}`);
      return /^(->>?|JSON_EXTRACT)$/.test(name) ? isSampledInteger() : gives(name, operands);
    }
    if (expression.kind === 'parameter' || expression.kind === 'property') return isSampledInteger();
    if (expression.kind === 'arithmetic' && operands.every((part) => dateKindOf(part) === 'day')) return true;
    if (expression.kind === 'arithmetic' || expression.kind === 'coalesce') return operands.every(isInteger);
    if (expression.kind === 'case') return resultsOfCase(operands).every(isInteger);
    if (expression.kind === 'subquery')
      return expression.test !== 'scalar' || isInteger(reference(expression.columns[0]));
    if (expression.kind !== 'column') return typeOf(expression) === 'boolean';
    const call = values.callOf(expression.column);
    if (call) return gives(call.callee.name, call.operands);
    const sources = values.sourcesOf(expression.column);
    return sources.length ? sources.every(isInteger) : isSampledInteger();
  });
  return isInteger;
}

/** Whether the fraction of an argument makes no difference worth a warning, as in `TO_TIMESTAMP(ms / 1000)`. */
export function ignoresFraction(expression: Expression): boolean {
  return (
    expression.kind === 'call' &&
    /^(FLOOR|TRUNC|CAST AS INTEGER|TO_TIMESTAMP|DATE(TIME)?|STRFTIME)$/.test(expression.callee.name)
  );
}

export function warnOfQuotient(quotient: Expression, { warn }: Inspection): void {
  const cause = "/ keeps the fraction, where this dialect's engine drops it between integers";
  warn('INTEGER_DIVISION', quotient, cause, 'write DIV for / to drop it, or put 1.0 * in front to keep it');
}

/** `x / 10 * 10` is meant to make buckets in any dialect, and gives `x` back. */
export function checkBucket(product: Expression, { textOf, warn }: Inspection): void {
  const [quotient, factor] = product.operands;
  if (quotient.kind !== 'arithmetic' || quotient.operator !== '/') return;
  const [dividend, divisor] = quotient.operands;
  const size = textOf(factor);
  if (!/^\d+$/.test(size) || size !== textOf(divisor)) return;
  warn(
    'INTEGER_DIVISION',
    product,
    '/ keeps the fraction, so this rounds nothing',
    `write ${textOf(dividend)} DIV ${size} * ${size}`,
  );
}
