/**
 * Marks that say where a TYPE error arose. They sit on the arguments of calls into the runtime, so inline paths have
 * none. Code that is compiled at run time gets them only after it has failed: see `jit/prepared.ts`.
 */
import type { Site, SiteInput } from '../src/errors/locate.js';
import type { Span } from '../src/parse/syntax.js';
import type { Expression } from '../src/plan/expression.js';
import { originOf } from '../src/plan/type-of.js';
import type { Block } from './block.js';
import * as js from './builders.js';

export const TRACE: js.Name = js.name('trace');

/** `Trace.at` takes this many. Other inputs are found by searching their tables. */
const MOST_POSITIONS = 2;

/** For DISTINCT and the set operations, which compare rows as a whole. */
const WHOLE_QUERY: Span = { start: 0, end: Number.MAX_SAFE_INTEGER };

function inputsOf(expression: Expression, block: Block, positions: js.Node[]): SiteInput[] {
  const cell = block.context.cells.of(expression);
  const source = expression.kind === 'column' ? originOf(expression.column)?.source : undefined;
  const table = cell?.table ?? source?.table;
  const column = cell?.path ?? (source?.column ? [source.column.name] : []);
  if (!table || column.length === 0)
    return expression.operands.flatMap((operand) => inputsOf(operand, block, positions));
  const at = cell && block.find(cell.position);
  if (at && !positions.includes(at) && positions.length < MOST_POSITIONS) positions.push(at);
  return [
    { table: { path: table.path, parameter: table.parameter }, column, position: at ? positions.indexOf(at) : -1 },
  ];
}

/** The value, which notes that the call it goes to works for one of the expressions. */
export function marked(value: js.Node, block: Block, ...expressions: Expression[]): js.Node {
  const { sites, cells } = block.context;
  if (!sites) return value;
  const positions: js.Node[] = [];
  const site: Site = expressions.map((expression) => ({
    span: expression.span ?? (expression.kind === 'column' ? expression.column.span : undefined) ?? WHOLE_QUERY,
    inputs: cells.tracksAll ? inputsOf(expression, block, positions) : [],
  }));
  return js.method(TRACE, 'at', value, js.literal(sites.push(site) - 1), ...positions);
}

/** A call into the runtime for the expression. The mark is on the last argument, as the others may hold calls too. */
export function markedCall(callee: js.Node, values: readonly js.Node[], block: Block, expression: Expression): js.Node {
  return js.call(
    callee,
    values.map((value, at) => (at === values.length - 1 ? marked(value, block, expression) : value)),
  );
}

/** For work on rows that are held in memory, such as a sort. */
export function markAll(block: Block, expressions: readonly Expression[]): void {
  if (block.context.sites) block.run(marked(js.NULL, block, ...expressions));
}
