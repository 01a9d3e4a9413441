/** An aggregate over a search whose index keeps partial totals. The code adds only the few rows that those totals do not cover. */
import { columnsIn } from '../../src/plan/dependencies.js';
import type { Aggregate, Join } from '../../src/plan/plan.js';
import type { Search } from '../../src/plan/search.js';
import { expressionsOf } from '../../src/plan/traverse.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { valueFor } from '../expressions/value.js';
import { raiseFailures } from '../failures.js';
import type { Consume } from '../pipelines.js';
import { marked } from '../trace.js';
import { eachMatch } from './join.js';
import { hold } from './join-side.js';
import { argumentOf, searchSide } from './search-side.js';

export function produceSearchTotals(
  plan: Aggregate,
  lookup: Join,
  search: Search,
  block: Block,
  consume: Consume,
): void {
  const { calls } = plan;
  const needed = columnsIn([...lookup.conditions, ...expressionsOf(plan)]);
  const row = block.childScope();
  if (calls.length === 0) return consume(row);
  const side = hold(lookup, row, searchSide(lookup, search, needed, calls));
  row.run(js.method(side.totals, 'reset'));
  eachMatch(lookup, side, row, [], (match, failures) => {
    raiseFailures(match, failures);
    for (const [at, argument] of calls.map(argumentOf).entries()) {
      match.run(
        js.method(
          side.totals,
          'add',
          js.literal(at),
          argument ? marked(valueFor(argument, match), match, argument) : js.TRUE,
        ),
      );
    }
  });
  for (const [at, { column }] of calls.entries()) row.bind(column, js.method(side.totals, 'result', js.literal(at)));
  consume(row);
}
