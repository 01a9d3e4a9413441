/** An expression of one dictionary column is evaluated once for each distinct text, on the first row that has it. */
import { columnsIn, hasSubquery, isRepeatable } from '../../src/plan/dependencies.js';
import { type Column, type Expression, reference } from '../../src/plan/expression.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { type StoredCell, storedCell } from '../stored.js';

/** Bound in the block that computes a code's result, whose parts then need no tables of their own. */
const COMPUTING = 'computing for a code';

/** The only column that the expression reads, if its rows here should repeat their codes often enough. */
export function soleCodedColumn(expression: Expression, block: Block): Column | undefined {
  if (block.context.cells.isEmpty || expression.operands.length === 0 || block.find(COMPUTING)) return undefined;
  const [column, other] = columnsIn([expression]);
  const stored = column && !other ? storedCell(reference(column), block)?.column : undefined;
  const hasCodes = stored?.hasCodes || (stored?.isWorthCoding(block) && stored.storage.hasRepeats?.());
  if (!stored || !hasCodes || hasSubquery(expression) || !isRepeatable(expression)) return undefined;
  const distinct = stored.storage.distinctCount?.() ?? stored.table.rowCount / 4;
  return (block.expectedRows ?? 0) > Math.max(distinct * 2, 100) ? column : undefined;
}

function remember(
  column: Column,
  block: Block,
  newTable: js.Name,
  isMissing: (known: js.Name) => js.Node,
  compute: (body: Block) => js.Node,
): js.Name {
  const cell = storedCell(reference(column), block) as StoredCell;
  const results = block.context.setup.declare(`${column.name} results`, js.construct(newTable, cell.column.codeCount));
  const code = block.declare(`${column.name} code`, cell.code);
  const known = block.declare(`${column.name} result`, js.element(results, code), 'let');
  block.when(isMissing(known), (body) => {
    body.bind(COMPUTING, js.TRUE);
    body.run(js.assign(known, js.assign(js.element(results, code), compute(body))));
  });
  return known;
}

export function testPerCode(column: Column, block: Block, test: (body: Block) => js.Node): js.Node {
  const [unknown, holds, fails] = [0, 1, 2].map(js.literal);
  const isUnknown = (known: js.Name): js.Node => js.binary(known, '===', unknown);
  const outcome = remember(column, block, js.name('Uint8Array'), isUnknown, (body) =>
    js.conditional(test(body), holds, fails),
  );
  return js.binary(outcome, '===', holds);
}

/** `number` gives a whole number from 0. */
export function numberPerCode(column: Column, block: Block, number: (body: Block) => js.Node): js.Node {
  return remember(column, block, js.name('Int32Array'), js.not, (body) => js.binary(number(body), '+', js.literal(1)));
}

export function valuePerCode(column: Column, block: Block, value: (body: Block) => js.Node): js.Node {
  const isUnknown = (known: js.Name): js.Node => js.hasType(known, 'undefined');
  return remember(column, block, js.name('Array'), isUnknown, (body) => js.chain('??', [value(body), js.NULL]));
}

/**
 * Where the code of `cell` falls among those of `other`: twice the code of the same text, or an odd number between two
 * codes. Both columns must have dictionaries.
 */
export function rankAmong(cell: StoredCell, other: StoredCell['column'], code: js.Node): js.Node {
  const { context, column, name } = cell.column;
  const key = `${column.name} among ${other.column.name}`;
  return js.element(
    context.constant(key, `${name} ranks`, () => js.method(column, 'ranksAmong', other.column)),
    code,
  );
}
