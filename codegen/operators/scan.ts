import type { PlanOf } from '../../src/plan/plan.js';
import { checkAbsent, noteChecked } from '../absent-columns.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import type { Consume } from '../pipelines.js';

function columnOf(row: js.Node, key: string | number, context: Context): js.Node {
  return key in Object.prototype ? context.call('readColumn', row, js.literal(key)) : js.member(row, key);
}

export function produceScan({ table, alias, columns }: PlanOf<'scan'>, block: Block, consume: Consume): void {
  const { context } = block;
  const rows = context.tables.get(table) as js.Name;
  const name = js.literal(table.path.join('.'));
  const end = context.isLarge ? block.declare(`${rows.name} count`, js.length(rows)) : js.length(rows);
  block.loop(end, (body, at) => {
    const row = body.declare(alias === rows.name ? 'row' : alias, js.element(rows, at));
    const isWrong = table.hasArrayRows
      ? js.not(js.method(js.name('Array'), 'isArray', row))
      : js.any([js.hasType(row, 'object', '!=='), js.binary(row, '===', js.NULL)]);
    body.when(isWrong, (wrong) => wrong.run(context.call('failRow', name, rows, at)));
    checkAbsent(table, row, body);
    for (const column of columns) {
      const key = column.source?.column?.key;
      body.bind(column, key === undefined ? row : key === -1 ? js.NULL : columnOf(row, key, context));
    }
    consume(body);
  });
  noteChecked(table, block);
}
