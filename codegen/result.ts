/** The rows that a query returns. */
import type { Output } from '../src/plan/plan.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import { cleanValue } from './expressions/value.js';

/** For a `*` among other columns, whose names are only known once the table is. */
function builtRow(output: readonly Output[], row: Block): js.Node {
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
  const builder = context.call('rowBuilder', js.array(parts), js.literal(context.settings.rowMode === 'array'));
  return js.call(context.setup.declare('buildRow', builder), [js.array(output.map(({ column }) => row.read(column)))]);
}

export function resultRow(output: readonly Output[], row: Block): js.Node {
  const { context } = row;
  const asArray = context.settings.rowMode === 'array';
  const [first] = output;
  if (output.length === 1 && first.star && !first.isOptional && !asArray) {
    const source = row.read(first.column);
    return context.call(
      'completeRow',
      js.object(
        first.star.declared.map((name) => [name, js.NULL]),
        source,
      ),
      source,
    );
  }
  if (output.some(({ star }) => star)) return builtRow(output, row);
  const values = output.map(({ column }) => cleanValue(row.find(column) as js.Node, context));
  return asArray ? js.array(values) : js.object(output.map(({ name }, at) => [name, values[at]]));
}
