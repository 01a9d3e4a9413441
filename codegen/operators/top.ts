import { columnsIn } from '../../src/plan/dependencies.js';
import type { Column } from '../../src/plan/expression.js';
import type { PlanOf, SortKey } from '../../src/plan/plan.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { groupKeyFor, valueFor } from '../expressions/value.js';
import { countEntry, isBuilt } from '../held.js';
import { Numbering } from '../keys.js';
import { type Consume, pipeline } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { storedSortKey } from '../stored.js';
import { marked } from '../trace.js';
import { rowCountFor } from './limit.js';
import { carried, type Needed, produce } from './produce.js';
import { IS_FULL } from './seek.js';
import { expressionsIn, sortOrders } from './sort-keys.js';

const MOST_KEPT_IN_A_LIST = 5;

/** `room` counts the free places, for a scan that stops when there are none. */
function offerRow(
  plan: PlanOf<'top'>,
  { top, room }: { top: js.Name; room?: js.Name },
  columns: readonly Column[],
  body: Block,
  row: Block,
): void {
  const { partitionBy, orderBy } = plan;
  const partition = new Numbering(body, 'partition').numberOf(
    row,
    partitionBy.map((key) => groupKeyFor(key, row)),
  );
  const keyOf = ({ expression, collation }: SortKey, block: Block): js.Node =>
    (collation === undefined && storedSortKey(expression, block)) || valueFor(expression, block);
  const first = row.atom('key', keyOf(orderBy[0], row));
  // Most rows sort after the heap's worst entry, so one inline comparison rejects them.
  const worst = js.element(body.declare('bounds', js.member(top, 'bounds')), partition);
  const bound = partitionBy.length ? undefined : body.declare('bound', js.NOT_A_NUMBER, 'let');
  const loses = js.all([
    js.hasType(first, 'number'),
    js.binary(first, orderBy[0].descending ? '<' : '>', bound ?? worst),
  ]);
  row.when(
    js.all([js.not(loses), js.method(top, 'accepts', partition, marked(first, row, orderBy[0].expression))]),
    (kept) => {
      const otherKeys = orderBy.slice(1).map((key) => keyOf(key, kept));
      const entry = js.array([first, ...otherKeys, ...columns.map((column) => kept.find(column) ?? js.NULL)]);
      const added = js.method(top, 'add', partition, marked(entry, kept, ...expressionsIn(orderBy)));
      kept.when(added, (grown) => {
        const built = columns.filter(({ type }) => isBuilt(type)).map((column) => grown.find(column) ?? js.NULL);
        countEntry(grown, body.parent as Block, built);
        if (room) grown.run(js.step(room, '--'));
      });
      if (bound) kept.run(js.assign(bound, worst));
    },
  );
}

export function produceTop(plan: PlanOf<'top'>, needed: Needed, block: Block, consume: Consume): void {
  const { input, partitionBy, orderBy, counts } = plan;
  const columns = carried(input, needed, block);
  const count = block.atom(
    'wanted',
    counts
      .map((item, at) => rowCountFor(item, at ? 0 : Number.POSITIVE_INFINITY, block))
      .reduce((sum, item) => js.binary(sum, '+', item)),
  );
  // As under LIMIT, the input does not run if no row is wanted.
  const isWanted = counts[0].kind === 'literal' && counts[0].value ? js.TRUE : js.binary(count, '>', js.ZERO);
  const most = counts[0].kind === 'literal' ? Number(counts[0].value) : 0;
  const keepsFew = partitionBy.length > 0 && most >= 1 && most <= MOST_KEPT_IN_A_LIST;
  const top = block.declare(
    'top',
    js.construct(block.context.runtime(keepsFew ? 'FewRows' : 'TopRows'), count, sortOrders(orderBy)),
  );
  const below = columnsIn([...partitionBy, ...expressionsIn(orderBy)], needed);
  block.when(isWanted, (wanted) =>
    pipeline(wanted, `findTop ${sourceOf(input)}`, (_, body) => {
      const source = input.kind === 'filter' ? input.input : input;
      const room =
        source.kind === 'scan' && source.seek?.kind === 'order' ? body.declare('room', count, 'let') : undefined;
      if (room) body.bind(IS_FULL, js.binary(room, '===', js.ZERO));
      produce(input, below, body, (row) => offerRow(plan, { top, room }, columns, body, row));
    }),
  );
  const entries = block.declare('entries', js.method(top, partitionBy.length ? 'inArrivalOrder' : 'sorted'));
  block.loop(js.length(entries), (row, at) => {
    const entry = row.declare('entry', js.element(entries, at));
    for (const [position, column] of columns.entries()) row.bind(column, js.member(entry, orderBy.length + position));
    consume(row);
  });
}
