import type { PlanOf } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import type { Consume } from '../pipelines.js';

function isInherited(key: string | number): boolean {
  return key in Object.prototype;
}

function columnOf(row: js.Node, key: string | number, context: Context): js.Node {
  return isInherited(key) ? context.call('readColumn', row, js.literal(key)) : js.member(row, key);
}

/** Stops at a row with a column that would have changed what a name means. V8 settles `in` once for a shape of row. */
function checkAbsent(row: js.Node, table: js.Node, absent: readonly string[], block: Block): void {
  const { context } = block;
  const has = (name: string): js.Node =>
    isInherited(name) ? context.call('hasColumn', row, js.literal(name)) : js.binary(js.literal(name), 'in', row);
  block.when(js.any(absent.map(has)), (found) =>
    found.run(context.call('forbidColumns', table, js.array([row]), js.texts(absent))),
  );
}

export function produceScan({ table, alias, columns }: PlanOf<'scan'>, block: Block, consume: Consume): void {
  const { context } = block;
  const rows = context.tables.get(table) as js.Name;
  const name = js.literal(table.path.join('.'));
  const absent = [...(context.query.tables.get(table)?.absent ?? [])];
  block.loop(js.length(rows), (body, at) => {
    const row = body.declare(alias === rows.name ? 'row' : alias, js.element(rows, at));
    const isWrong = table.hasArrayRows
      ? js.not(js.method(js.name('Array'), 'isArray', row))
      : js.any([js.hasType(row, 'object', '!=='), js.binary(row, '===', js.NULL)]);
    body.when(isWrong, (wrong) => wrong.run(context.call('failRow', name, rows, at)));
    if (absent.length) checkAbsent(row, name, absent, body);
    for (const column of columns) {
      const key = column.source?.column?.key;
      body.bind(column, key === undefined ? row : key === -1 ? js.NULL : columnOf(row, key, context));
    }
    consume(body);
  });
}
