/** Scans of a snapshot through an index. */
import type { Expression } from '../../src/plan/expression.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Bound, OrderSeek, RangeSeek, Seek } from '../../src/plan/seek.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { StoredColumn } from '../stored.js';
import { joinKeyFor } from './key-set.js';

/** Bound by the `top` above a scan in index order: the test that it needs no rows with later keys. */
export const IS_FULL = 'top is full';

/** Writes the code for the row at a position. */
type EachRow = (row: Block, at: js.Node) => void;

export interface IndexNames {
  readonly index: js.Name;
  readonly positions: js.Name;
  readonly starts: js.Name;
}

/** The index, which is built when a call first asks for it. */
export function indexFor({ table }: PlanOf<'scan'>, { columns }: Pick<Seek, 'columns'>, context: Context): IndexNames {
  const store = context.tables.get(table) as js.Name;
  const id = JSON.stringify(columns);
  const constant = (part: string, make: () => js.Node): js.Name =>
    context.constant(`${store.name} ${id} ${part}`, `${columns.join(' ')} ${part}`, make);
  const index = constant('index', () => {
    // With a schema, this checks the columns' types first.
    for (const name of columns) new StoredColumn(context, table, name).require();
    return columns.length === 1
      ? js.method(store, 'index', js.literal(columns[0]))
      : js.method(store, 'indexOn', js.texts(columns), js.literal(id));
  });
  return {
    index,
    get positions(): js.Name {
      return constant('positions', () => js.member(index, 'positions'));
    },
    get starts(): js.Name {
      return constant('starts', () => js.member(index, 'starts'));
    },
  };
}

function eachInRange(scan: PlanOf<'scan'>, seek: RangeSeek, block: Block, write: EachRow): void {
  const { context } = block;
  const store = context.tables.get(scan.table) as js.Name;
  const value = (expression: Expression): js.Node => joinKeyFor(expression, block).value;
  const item = (expression: Expression): js.Item =>
    expression.kind === 'parameter' ? js.spread(context.call('listOf', value(expression))) : value(expression);
  const bound = (name: string, given?: Bound): [string, js.Node][] =>
    given ? [[name, js.array([value(given.value), js.literal(given.isOpen)])]] : [];
  const request = js.object([
    ['equal', js.array(seek.equal.map(value))],
    ...bound('lower', seek.lower),
    ...bound('upper', seek.upper),
    ...(seek.among ? [['among', js.array(seek.among.map(item))] as const] : []),
    ['keepsOrder', js.literal(seek.keepsOrder)],
  ]);
  const { index } = indexFor(scan, seek, context);
  const found = block.declare('candidates', js.method(store, 'rowsInRange', index, js.texts(seek.columns), request));
  const end = block.declare('candidateCount', js.length(js.chain('??', [found, store])));
  block.loop(end, (row, at) =>
    write(row, js.conditional(js.binary(found, '===', js.name('undefined')), at, js.element(found, at))),
  );
}

/** Rows of one key come in table order, which settles their ties as a scan would. */
function eachInOrder(scan: PlanOf<'scan'>, seek: OrderSeek, block: Block, write: EachRow): void {
  const { context } = block;
  const { positions, starts } = indexFor(scan, seek, context);
  const count = block.declare('keyCount', js.binary(js.length(starts), '-', js.literal(1)));
  block.withExit('ordered', (ordered, exit) =>
    ordered.loop(count, (keys, step) => {
      keys.when(keys.find(IS_FULL) as js.Node, (done) => done.leave(exit));
      const last = js.binary(count, '-', js.literal(1));
      const group = seek.descending ? keys.declare('group', js.binary(last, '-', step)) : step;
      const end = keys.declare('end', js.element(starts, js.binary(group, '+', js.literal(1))));
      keys.loop(end, (row, at) => write(row, js.element(positions, at)), js.element(starts, group));
    }),
  );
}

export function eachPosition(scan: PlanOf<'scan'>, seek: RangeSeek | OrderSeek, block: Block, write: EachRow): void {
  if (seek.kind === 'range') eachInRange(scan, seek, block, write);
  else eachInOrder(scan, seek, block, write);
}
