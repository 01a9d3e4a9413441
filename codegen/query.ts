import type { Column } from '../src/plan/expression.js';
import { TYPES } from '../src/types/type.js';
import { uncheckedTables } from './absent-columns.js';
import type { Block } from './block.js';
import { Buffer } from './buffer.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import { countRow, isBuilt } from './held.js';
import { produce } from './operators/produce.js';
import { holdShared } from './operators/sources.js';
import { checkProperties } from './readings.js';
import { type ResultRow, resultRow } from './result.js';
import { withTimeChecks } from './time-checks.js';

export const TABLES: js.Name = js.name('tables');
export const PARAMETERS: js.Name = js.name('params');

/** With `streamsRows`, each run calls the caller's function of this name, and gives its rows to the function that it returns. */
export const ROW_SINK = 'open output';

const RESULT: Column = { name: 'result', type: TYPES.any };

function readParameters(context: Context): void {
  const { setup, query } = context;
  const count = query.parameters.reduce(
    (most: number, key) => (typeof key === 'number' ? Math.max(most, key + 1) : most),
    0,
  );
  if (count) setup.run(context.call('positionalParameters', PARAMETERS, js.literal(count)));
  if (query.parameters.length === 0) setup.run(context.call('noParameters', PARAMETERS));
  for (const key of query.parameters) {
    const isNamed = typeof key === 'string';
    const value = isNamed ? context.call('namedParameter', PARAMETERS, js.literal(key)) : js.member(PARAMETERS, key);
    context.parameters.set(key, setup.declare(isNamed ? key : 'parameter', value));
  }
}

function produceRows(main: Block, consume: (block: Block, row: () => ResultRow) => void): void {
  const { root, output } = main.context.query;
  produce(root, new Set(output.map(({ column }) => column)), main, (block) =>
    consume(block, () => resultRow(output, block)),
  );
}

function collectRows(main: Block): js.Node {
  const rows = new Buffer(main, [RESULT], main.context.query.root);
  const { output } = main.context.query;
  const computed = output.filter(({ column, star }) => !star && isBuilt(column.type));
  produceRows(main, (block, row) => {
    const built = computed.map(({ column }) => block.read(column));
    const [value, cells] = row();
    rows.add(block, [value], { cells, built });
  });
  rows.trim(main);
  return rows.listOf(RESULT);
}

function streamRows(main: Block): js.Node {
  const { context } = main;
  const sink = main.declare('sink', js.call(context.delivery.ownFunction(ROW_SINK, context, false)));
  produceRows(main, (block, row) => {
    countRow(block);
    block.run(js.call(sink, [row()[0]]));
  });
  return js.array();
}

/** The body of the function that runs a query. */
export function queryBody(context: Context): js.Statement[] {
  const { setup, query, delivery } = context;
  for (const table of query.tables.keys()) {
    context.tables.set(table, setup.declare(table.path[table.path.length - 1], delivery.table(table, context)));
  }
  readParameters(context);
  checkProperties(context);
  for (const [name, relation] of query.shared) context.held.set(name, holdShared(name.name, relation, context));
  const main: Block = setup.child();
  const result = context.settings.streamsRows ? streamRows(main) : collectRows(main);
  for (const [table, isUnchecked] of uncheckedTables(context)) {
    main.when(isUnchecked, (block) =>
      produce({ kind: 'scan', table, alias: 'row', columns: [] }, new Set(), block, () => {}),
    );
  }
  return withTimeChecks([...setup.statements, ...main.statements, js.returnStatement(result)], context);
}
