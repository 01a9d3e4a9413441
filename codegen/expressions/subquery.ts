/** A subquery is reduced to a value or a set. It runs once, once for each correlation key, or once for each row. */
import { outerColumns } from '../../src/plan/dependencies.js';
import { type Expression, reference, type Subquery } from '../../src/plan/expression.js';
import { decidingKeys } from '../../src/plan/lookups.js';
import { IMPLEMENTATIONS } from '../../src/plan/operations.js';
import type { Block } from '../block.js';
import { Buffer } from '../buffer.js';
import * as js from '../builders.js';
import { attempt } from '../failures.js';
import { byKind, Numbering } from '../keys.js';
import { keySet } from '../operators/key-set.js';
import { produce, produceDeferring } from '../operators/produce.js';
import { hasAnyRow, once } from '../pipelines.js';
import { sourceOf } from '../roles.js';
import { marked } from '../trace.js';
import { keyFor, valueFor } from './value.js';

function summarize({ test, plan, columns, keeps }: Subquery, home: Block, body: Block): js.Node {
  const { context } = home;
  const needed = new Set(columns);
  if (test === 'exists')
    return hasAnyRow('exists', home, body, (search, write) => produceDeferring(plan, needed, search, write));
  if (test === 'scalar') {
    const value = home.declare(columns[0].name, js.NULL, 'let');
    const count = body.declare('rowCount', js.ZERO, 'let');
    produce(plan, needed, body, (row) => {
      row.when(js.step(count), (second) => second.run(context.call('failCardinality')));
      row.run(js.assign(value, row.read(columns[0])));
    });
    return value;
  }
  if (test === '=' && columns.length === 1)
    return keySet(`${columns[0].name} set`, plan, reference(columns[0]), home, body, keeps !== undefined);
  const buffer = new Buffer(body, columns);
  produce(plan, needed, body, (row) => buffer.add(row));
  const lists = columns.map((column) => buffer.listOf(column));
  const summary = home.declare('candidates', undefined, 'let');
  const isRows = test === '=';
  body.run(
    js.assign(
      summary,
      js.construct(context.runtime(isRows ? 'RowSet' : 'ValueRange'), isRows ? js.array(lists) : lists[0]),
    ),
  );
  return summary;
}

function summaryFor(subquery: Expression & Subquery, block: Block): js.Node {
  if (outerColumns(subquery.plan).size === 0)
    return once(block, `subqueryOn ${sourceOf(subquery.plan)}`, (home, body) => summarize(subquery, home, body));
  const keys = block.repeats && decidingKeys(subquery);
  if (!keys) return summarize(subquery, block, block.childScope());
  const { setup } = block.context;
  const results = setup.declare('subqueryResults', js.array());
  const numberKeys = (body: Block): js.Node =>
    new Numbering(setup, 'subquery').numberOf(
      body,
      keys.map((key) => keyFor(key, body)),
    );
  // A correlation key that throws is not cached. The subquery then runs, and raises the error only if it reaches that key.
  const id = attempt(block, 'keyNumber', js.literal(-1), numberKeys);
  const isNumbered = js.binary(id, '>=', js.ZERO);
  const result = block.declare(
    'subqueryResult',
    js.conditional(isNumbered, js.element(results, id), js.name('undefined')),
    'let',
  );
  block.when(js.hasType(result, 'undefined'), (first) => {
    first.run(js.assign(result, js.chain('??', [summarize(subquery, first, first.childScope()), js.NULL])));
    first.when(isNumbered, (numbered) => numbered.run(js.assign(js.element(results, id), result)));
  });
  return result;
}

/** Unless `isExact`, the result may be false where SQL has NULL. */
export function subqueryValue(subquery: Expression & Subquery, block: Block, isExact: boolean): js.Node {
  const { test, operands } = subquery;
  const summary = summaryFor(subquery, block);
  if (test === 'scalar' || test === 'exists') return summary;
  if (test === '=' && operands.length === 1) return byKind(block, summary, 'has', keyFor(operands[0], block));
  const values = operands.map((operand) => marked(valueFor(operand, block), block, subquery));
  if (test === '=') return js.method(summary, isExact ? 'has' : 'includes', js.array(values));
  return js.method(summary, 'any', values[0], block.context.runtime(IMPLEMENTATIONS[test]));
}
