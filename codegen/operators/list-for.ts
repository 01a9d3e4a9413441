import type { Expression } from '../../src/plan/expression.js';
import type { SortKey } from '../../src/plan/plan.js';
import { unkeyed } from '../../src/types/reading.js';
import { typeOf } from '../../src/types/type-of.js';
import type { Block } from '../block.js';
import type { Buffer } from '../buffer.js';
import type * as js from '../builders.js';
import { valueFor } from '../expressions/value.js';
import { storedSortKey } from '../stored.js';

/** Adds the expression's value to an array beside the buffer, unless the buffer already has it as a column. */
export function listFor(
  expression: Expression,
  buffer: Buffer,
  row: Block,
  value: typeof valueFor = valueFor,
): js.Name {
  const known = expression.kind === 'column' && buffer.listOf(expression.column);
  if (known) return known;
  const list = buffer.newList(expression.kind === 'column' ? expression.column.name : 'key');
  buffer.appendBuilt(row, list, value(expression, row), typeOf(unkeyed(expression)));
  return list;
}

/** The same for a sort key. A snapshot's text is sorted by its codes, and its dates by their times. */
export function sortListFor({ expression, collation }: SortKey, buffer: Buffer, row: Block): js.Name {
  const stored = collation === undefined && storedSortKey(expression, row);
  return listFor(expression, buffer, row, stored ? () => stored : valueFor);
}
