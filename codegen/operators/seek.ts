/** Scans of a snapshot through an index. */

import type { Expression } from '../../src/plan/expression.js';
import { isParameter } from '../../src/plan/expression.js';
import type { PlanOf } from '../../src/plan/plan.js';
import type { Bound, Bounds, OrderSeek, RangeSeek, Seek } from '../../src/plan/seek.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import type { Context } from '../context.js';
import { attempt } from '../failures.js';
import { indexKeys, StoredColumn } from '../stored.js';
import { joinKeyFor } from './key-set.js';
import { produceDeferring } from './produce.js';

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
  const keys = indexKeys(table, columns, context);
  const id = JSON.stringify(keys);
  const constant = (part: string, make: () => js.Node): js.Name =>
    context.constant(`${store.name} ${id} ${part}`, `${columns.join(' ')} ${part}`, make);
  const index = constant('index', () => {
    // With a schema, this checks the columns' types first.
    for (const name of columns) new StoredColumn(context, table, name).require();
    return columns.length === 1
      ? js.method(store, 'index', js.literal(keys[0]))
      : js.method(store, 'indexOn', js.texts(keys), js.literal(id));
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

function boundsFor({ lower, upper }: Bounds, block: Block): [string, js.Node][] {
  const bound = (name: string, given?: Bound): [string, js.Node][] =>
    given ? [[name, js.array([joinKeyFor(given.value, block).value, js.literal(given.isOpen)])]] : [];
  return [...bound('lower', lower), ...bound('upper', upper)];
}

/** The items of an IN. It is `undefined` if their subquery fails, which the filter then reports if a row reaches it. */
function itemsFor(items: readonly Expression[], block: Block): js.Node {
  const [first] = items;
  if (first.kind === 'subquery') {
    return attempt(block, 'listed', undefined, (body) => {
      const list = body.declare('values', js.array());
      const add = (row: Block): void => row.run(js.method(list, 'push', row.read(first.columns[0])));
      produceDeferring(first.plan, new Set(first.columns), body, add);
      return list;
    });
  }
  return js.array(
    items.map((item): js.Item => {
      const { value } = joinKeyFor(item, block);
      return isParameter(item) ? js.spread(block.context.call('listOf', value)) : value;
    }),
  );
}

function eachInRange(scan: PlanOf<'scan'>, seek: RangeSeek, block: Block, write: EachRow): void {
  const { context } = block;
  const store = context.tables.get(scan.table) as js.Name;
  const request = js.object([
    ['equal', js.array(seek.equal.map((value) => joinKeyFor(value, block).value))],
    ...boundsFor(seek, block),
    ...(seek.among ? [['among', itemsFor(seek.among, block)] as const] : []),
    ['keepsOrder', js.literal(seek.keepsOrder)],
  ]);
  const names = js.texts(indexKeys(scan.table, seek.columns, context));
  const rows =
    scan.table.storage?.(seek.columns[0])?.kind === 'any'
      ? js.method(store, 'rowsAmong', names, request)
      : js.method(store, 'rowsInRange', indexFor(scan, seek, context).index, names, request);
  const found = block.declare('candidates', rows);
  const end = block.declare('candidateCount', js.length(js.chain('??', [found, store])));
  block.loop(end, (row, at) =>
    write(row, js.conditional(js.binary(found, '===', js.name('undefined')), at, js.element(found, at))),
  );
}

/** Rows of one key come in table order, which settles their ties as a scan would. */
function eachInOrder(scan: PlanOf<'scan'>, seek: OrderSeek, block: Block, write: EachRow): void {
  const { context } = block;
  const { positions, starts } = indexFor(scan, seek, context);
  const store = context.tables.get(scan.table) as js.Name;
  const bounds = js.object(boundsFor(seek, block));
  const groups = block.declare(
    'keyRange',
    js.method(store, 'groupsInRange', js.literal(indexKeys(scan.table, seek.columns, context)[0]), bounds),
  );
  const [first, last] = [0, 1].map((at) => block.declare(at ? 'lastKey' : 'firstKey', js.member(groups, at)));
  const count = block.declare('keyCount', js.binary(js.binary(last, '-', first), '+', js.literal(1)));
  block.withExit('ordered', (ordered, exit) =>
    ordered.loop(count, (keys, step) => {
      keys.when(keys.find(IS_FULL) as js.Node, (done) => done.leave(exit));
      const group = keys.declare('group', seek.descending ? js.binary(last, '-', step) : js.binary(first, '+', step));
      const end = keys.declare('end', js.element(starts, js.binary(group, '+', js.literal(1))));
      keys.loop(end, (row, at) => write(row, js.element(positions, at)), js.element(starts, group));
    }),
  );
}

export function eachPosition(scan: PlanOf<'scan'>, seek: RangeSeek | OrderSeek, block: Block, write: EachRow): void {
  if (seek.kind === 'range') eachInRange(scan, seek, block, write);
  else eachInOrder(scan, seek, block, write);
}
