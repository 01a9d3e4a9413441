/** `x / 10 * 10` makes buckets where integers divide without a fraction. Here it gives `x` back. */
import type { Expression } from '../plan/expression.js';
import type { Inspection } from './check.js';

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
