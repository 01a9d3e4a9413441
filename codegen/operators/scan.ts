import type { PlanOf } from '../../src/plan/plan.js';
import type { FormName } from '../../src/plan/table.js';
import { checkAbsent, noteChecked } from '../absent-columns.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { rawKeyOf, scannedValue } from '../declared.js';
import type { Consume } from '../pipelines.js';
import { eachPosition } from './seek.js';

/** How the code reads one row. `row` is its object, in a form that has one. */
interface RowReader {
  readonly cell: (key: string | number) => js.Node;
  readonly row?: js.Node;
}

/** Writes what a form needs at the start of each row of `input`. */
type Reader = (scan: PlanOf<'scan'>, input: js.Name, at: js.Name, body: Block) => RowReader;

function declareRow({ alias }: PlanOf<'scan'>, input: js.Name, at: js.Name, body: Block): js.Name {
  return body.declare(alias === input.name ? 'row' : alias, js.element(input, at));
}

/** A snapshot needs none: its cells are bound with the row's position. */
const READERS: Record<Exclude<FormName, 'snapshot'>, Reader> = {
  objects(scan, input, at, body): RowReader {
    const row = declareRow(scan, input, at, body);
    // A row is checked in full only where its class changes. V8 folds this test into its check of the hidden class.
    const checked = (body.parent as Block).declare('rowClass', js.name('Object'), 'let');
    const rowClass = js.member(row, 'constructor');
    body.when(js.any([js.not(row), js.binary(rowClass, '!==', checked)]), (other) => {
      const check = body.context.strategy.savesBytes ? 'expectRow' : 'checkRow';
      other.run(body.context.call(check, js.literal(scan.table.path.join('.')), input, at));
      other.run(js.assign(checked, rowClass));
    });
    checkAbsent(scan.table, row, body);
    const cell = (key: string | number): js.Node =>
      key in Object.prototype ? body.context.call('readColumn', row, js.literal(key)) : js.member(row, key);
    return { row, cell };
  },
  arrays(scan, input, at, body): RowReader {
    const row = declareRow(scan, input, at, body);
    body.when(js.not(js.method(js.name('Array'), 'isArray', row)), (wrong) =>
      wrong.run(body.context.call('failRow', js.literal(scan.table.path.join('.')), input, at)),
    );
    return { cell: (key) => js.member(row, key) };
  },
};

export function produceScan(scan: PlanOf<'scan'>, block: Block, consume: Consume): void {
  const { table, columns } = scan;
  const { context } = block;
  const input = context.tables.get(table) as js.Name;
  const bindPosition = (body: Block, at: js.Node): void => {
    for (const position of context.cells.positionsOf(columns)) body.bind(position, at);
  };
  if (scan.seek && scan.seek.kind !== 'keys') {
    return eachPosition(scan, scan.seek, block, (body, at) => {
      bindPosition(body, at);
      consume(body);
    });
  }
  const end = context.strategy.hoistsLengths
    ? block.declare(`${input.name} count`, js.length(input))
    : js.length(input);
  block.loop(end, (body, at) => {
    bindPosition(body, at);
    if (table.form === 'snapshot') return consume(body);
    const { row = js.NULL, cell } = READERS[table.form](scan, input, at, body);
    for (const column of columns) {
      const key = column.source?.column?.key;
      const raw = key === undefined ? row : key === -1 ? js.NULL : cell(key);
      const value = scannedValue(column, raw, body);
      body.bind(column, value);
      if (value !== raw) body.bind(rawKeyOf(column), raw);
    }
    consume(body);
  });
  noteChecked(table, block);
}
