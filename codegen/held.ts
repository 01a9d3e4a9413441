/** Code that counts what a run keeps in memory: its rows for `maxRows`, and its cells for the default bound. */
import { ARRAY, JSON_VALUE, OTHER, TEXT } from '../src/runtime/types/traits.js';
import { likelyTraits } from '../src/types/likely.js';
import { mayBe, type Type } from '../src/types/type.js';
import { typeOf } from '../src/types/type-of.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import type { Key } from './keys.js';

const SIZED = TEXT | ARRAY | JSON_VALUE | OTHER;

/** Whether the query may have built the value, and so it takes memory of its own. */
export function isBuilt(type: Type): boolean {
  const { input, isGiven, isConstant, combination } = type;
  if (combination && !combination.rule) return combination.parts.some(isBuilt);
  return !input && !isGiven && !isConstant && mayBe(type, SIZED) && ((likelyTraits(type) || SIZED) & SIZED) !== 0;
}

function roomOf(context: Context): js.Name {
  const { tables, parameters, settings } = context;
  const inputs = [...tables.values(), ...(parameters.size ? [js.array([...parameters.values()])] : [])];
  const allowed = settings.maxRows === undefined ? [] : [js.literal(settings.maxRows)];
  return context.constant('room', 'room', () => js.construct(context.runtime('Room'), js.array(inputs), ...allowed));
}

/** Counts cells that last as long as `home` does, and those of the `built` values. What a repeated block held is freed each time. */
export function countCells(block: Block, home: Block, cells: number | js.Node, built: readonly js.Node[] = []): void {
  const { context } = block;
  const room = roomOf(context);
  const held = home.repeats
    ? home.declare('held', js.ZERO, 'let')
    : context.constant('held', 'held', () => js.ZERO, 'let');
  const sizes = built.filter(({ type }) => type !== 'Literal').map((value) => js.method(room, 'sizeOf', value));
  const size = sizes.length > 2 ? js.method(room, 'sizeOf', js.array(built)) : undefined;
  const total = (size ? [size] : sizes).reduce(
    (sum, next) => js.binary(sum, '+', next),
    typeof cells === 'number' ? js.literal(cells) : cells,
  );
  const isFull = js.binary(js.assign(held, total, '+='), '>', js.member(room, 'cells'));
  block.when(isFull, (full) => full.run(js.method(room, 'extend', held)));
}

export function countRow(block: Block): void {
  const { context } = block;
  if (context.settings.maxRows === undefined) return;
  const limit = js.literal(context.settings.maxRows);
  const held = context.constant('held rows', 'heldRows', () => js.ZERO, 'let');
  block.when(js.binary(js.step(held), '>=', limit), (past) => past.run(context.call('failMaxRows', limit)));
}

/** About what an entry of a hash table, a heap or an accumulator takes. */
const CELLS_OF_AN_ENTRY = 6;

export function countEntry(block: Block, home: Block, built?: readonly js.Node[]): void {
  countRow(block);
  countCells(block, home, CELLS_OF_AN_ENTRY, built);
}

/** The values of the keys that the query may have built. */
export function builtKeys(keys: readonly Key[]): js.Node[] {
  return keys.flatMap(({ value, expression }) => (expression && isBuilt(typeOf(expression)) ? [value] : []));
}
