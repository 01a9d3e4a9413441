import type { PlanOf } from '../../src/plan/plan.js';
import type { FormName } from '../../src/plan/table.js';
import { checkAbsent, noteChecked } from '../absent-columns.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Consume } from '../pipelines.js';

/** How the code reads one row. `row` is its object, in a form that has one. */
interface RowReader {
  readonly cell: (key: string | number) => js.Node;
  readonly row?: js.Node;
}

/** Writes what a form needs at the start of each row of `input`. */
type Reader = (scan: PlanOf<'scan'>, input: js.Name, at: js.Name, body: Block) => RowReader;

function declareRow(
  { table, alias }: PlanOf<'scan'>,
  input: js.Name,
  at: js.Name,
  body: Block,
  isWrong: (row: js.Node) => js.Node,
): js.Name {
  const row = body.declare(alias === input.name ? 'row' : alias, js.element(input, at));
  const fail = body.context.call('failRow', js.literal(table.path.join('.')), input, at);
  body.when(isWrong(row), (wrong) => wrong.run(fail));
  return row;
}

const READERS: Record<FormName, Reader> = {
  objects(scan, input, at, body): RowReader {
    const row = declareRow(scan, input, at, body, (value) =>
      js.any([js.hasType(value, 'object', '!=='), js.binary(value, '===', js.NULL)]),
    );
    checkAbsent(scan.table, row, body);
    const cell = (key: string | number): js.Node =>
      key in Object.prototype ? body.context.call('readColumn', row, js.literal(key)) : js.member(row, key);
    return { row, cell };
  },
  arrays(scan, input, at, body): RowReader {
    const row = declareRow(scan, input, at, body, (value) => js.not(js.method(js.name('Array'), 'isArray', value)));
    return { cell: (key) => js.member(row, key) };
  },
};

export function produceScan(scan: PlanOf<'scan'>, block: Block, consume: Consume): void {
  const { table, columns } = scan;
  const { context } = block;
  const input = context.tables.get(table) as js.Name;
  const end = context.isLarge ? block.declare(`${input.name} count`, js.length(input)) : js.length(input);
  block.loop(end, (body, at) => {
    const { row = js.NULL, cell } = READERS[table.form](scan, input, at, body);
    for (const column of columns) {
      const key = column.source?.column?.key;
      body.bind(column, key === undefined ? row : key === -1 ? js.NULL : cell(key));
    }
    consume(body);
  });
  noteChecked(table, block);
}
