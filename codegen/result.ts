/** The rows that a query returns. */
import type { Output } from '../src/plan/plan.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import { cleanValue } from './expressions/value.js';

/** The row, and the cells that it takes. */
export type ResultRow = readonly [row: js.Node, cells: js.Node];

const CELLS_OF_AN_OBJECT = 3;
const USUAL_WIDTH = 10;

/** For a `*` among other columns, whose names are only known once the table is. */
function builtRow(output: readonly Output[], row: Block): ResultRow {
  const { context } = row;
  const parts = output.map(({ name, star }) =>
    star
      ? context.call(
          star.storage ? 'storedNames' : 'columnNames',
          context.tables.get(star) as js.Name,
          (star.declared.length === 0 && context.delivery.header?.(star, context)) || js.texts(star.declared),
        )
      : js.literal(name),
  );
  const made = context.call('rowBuilder', js.array(parts), js.literal(context.settings.rowMode === 'array'));
  const builder = context.setup.declare('buildRow', made);
  return [js.call(builder, [js.array(output.map(({ column }) => row.read(column)))]), js.member(builder, 'width')];
}

export function resultRow(output: readonly Output[], row: Block): ResultRow {
  const { context } = row;
  const asArray = context.settings.rowMode === 'array';
  const [first] = output;
  if (output.length === 1 && first.star && !first.isOptional && !asArray) {
    const source = row.read(first.column);
    const copy = context.call(
      'completeRow',
      js.object(
        first.star.declared.map((name) => [name, js.NULL]),
        source,
      ),
      source,
    );
    return [copy, js.literal(CELLS_OF_AN_OBJECT + (first.star.columns.length || USUAL_WIDTH))];
  }
  if (output.some(({ star }) => star)) return builtRow(output, row);
  const values = output.map(({ column }) => cleanValue(row.find(column) as js.Node, context));
  const whole = asArray ? js.array(values) : js.object(output.map(({ name }, at) => [name, values[at]]));
  return [whole, js.literal(CELLS_OF_AN_OBJECT * (asArray ? 2 : 1) + values.length)];
}
