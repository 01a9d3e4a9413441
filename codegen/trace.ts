/**
 * Marks that say where a TYPE error arose. They sit on the arguments of calls into the runtime, so inline paths have
 * none. Code that is compiled at run time gets them only after it has failed: see `jit/prepared.ts`.
 */

import type { Site, SiteInput } from '../src/catalog/locate.js';
import type { Span } from '../src/parse/syntax.js';
import { columnsIn } from '../src/plan/dependencies.js';
import type { Column, Expression } from '../src/plan/expression.js';
import { originOf } from '../src/plan/expression.js';
import type { Block } from './block.js';
import type { Buffer } from './buffer.js';
import * as js from './builders.js';
import type { Cells } from './cells.js';

export const TRACE: js.Name = js.name('trace');

/** `Trace.at` takes this many. Other inputs are found by searching their tables. */
const MOST_POSITIONS = 2;

/** For DISTINCT and the set operations, which compare rows as a whole. */
const WHOLE_QUERY: Span = { start: 0, end: Number.MAX_SAFE_INTEGER };

type Finder = (position: Column) => js.Node | undefined;

function inputsOf(expression: Expression, cells: Cells, find: Finder, positions: js.Node[]): SiteInput[] {
  const copied = expression.kind === 'column' ? cells.copiedBy(expression.column) : [];
  if (copied.length) return copied.flatMap((original) => inputsOf(original, cells, find, positions));
  const cell = cells.of(expression);
  const source = expression.kind === 'column' ? originOf(expression.column)?.source : undefined;
  const table = cell?.table ?? source?.table;
  const column = cell?.path ?? (source?.column ? [source.column.name] : []);
  if (!table || column.length === 0)
    return expression.operands.flatMap((operand) => inputsOf(operand, cells, find, positions));
  const at = cell && find(cell.position);
  if (at && !positions.includes(at) && positions.length < MOST_POSITIONS) positions.push(at);
  return [
    { table: { path: table.path, parameter: table.parameter }, column, position: at ? positions.indexOf(at) : -1 },
  ];
}

function mark(value: js.Node, block: Block, expressions: readonly Expression[], find: Finder): js.Node {
  const { sites, cells } = block.context;
  if (!sites) return value;
  const positions: js.Node[] = [];
  const site: Site = expressions.map((expression) => ({
    span: expression.span ?? (expression.kind === 'column' ? expression.column.span : undefined) ?? WHOLE_QUERY,
    inputs: cells.tracksAll ? inputsOf(expression, cells, find, positions) : [],
  }));
  return js.method(TRACE, 'at', value, js.literal(sites.push(site) - 1), ...positions);
}

/** The value, which notes that the call it goes to works for one of the expressions. */
export function marked(value: js.Node, block: Block, ...expressions: Expression[]): js.Node {
  return mark(value, block, expressions, (position) => block.find(position));
}

/** A call into the runtime for the expressions. The mark is on the last argument, as the others may hold calls too. */
export function markedCall(
  callee: js.Node,
  values: readonly js.Node[],
  block: Block,
  ...expressions: Expression[]
): js.Node {
  return js.call(
    callee,
    values.map((value, at) => (at === values.length - 1 ? marked(value, block, ...expressions) : value)),
  );
}

/** What traced code holds beside the rows of a sort or a window, so that `markHeld` can tell which rows they were. */
export function tracedPositions(expressions: readonly Expression[], { context: { cells } }: Block): Column[] {
  return cells.tracksAll ? cells.positionsOf(columnsIn(expressions)) : [];
}

/** For work on all the rows of a buffer, such as a sort. The mark has their lists of positions. */
export function markHeld(block: Block, buffer: Buffer, expressions: readonly Expression[]): void {
  if (!block.context.sites) return;
  block.run(mark(js.NULL, block, expressions, (position) => buffer.listOf(position) ?? block.find(position)));
}
