/** Code that looks values up in the runtime's key tables. */
import type { ValueType } from '../src/functions/declaration.js';
import type { Expression } from '../src/plan/expression.js';
import type { Plan } from '../src/plan/plan.js';
import { LEAST_OWN_KEY } from '../src/runtime/keys/tuple-table.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import { attempt } from './failures.js';
import { marked } from './trace.js';

export interface Key {
  readonly value: js.Node;
  readonly type: ValueType;
  readonly expression?: Expression;
  /** What groups in place of the value: its key, or a number such as a dictionary code. With `count`, that is whole and below it. */
  readonly surrogate?: Partial<Key> & { readonly value: js.Node; readonly count?: js.Node };
}

/** Calls the table's method for the kind of key that is expected, and `otherwise` for any other. */
export function byKind(
  block: Block,
  table: js.Node,
  verb: string,
  key: Key,
  otherwise?: (value: js.Node) => js.Node,
): js.Node {
  const value = block.atom('key', key.value);
  const only = (type: ValueType, suffix: string, rest: js.Node): js.Node =>
    key.type === type || key.type === 'any'
      ? js.conditional(js.hasType(value, type), js.method(table, verb + suffix, value), rest)
      : rest;
  const other = key.expression ? marked(value, block, key.expression) : value;
  return only('number', 'Number', only('string', 'Text', otherwise?.(other) ?? js.method(table, verb, other)));
}

/** Declares a hash table. One that is made only once in a call may use memory in proportion to the input. */
export function newTable(
  home: Block,
  type: 'KeyTable' | 'ValueSet' | 'MatchSet' | 'JoinIndex' | 'PlainJoinIndex',
  hint: string,
  operands: readonly js.Node[] = [],
  capacity?: js.Node,
): js.Name {
  const { context } = home;
  const size = home.repeats ? [] : context.hashTableArguments(capacity);
  return home.declare(hint, js.construct(context.runtime(type), ...operands, ...size));
}

/** Pairs of ids are sparse, so their table gets a smaller direct-address range. */
function newPairTable(home: Block, capacity?: js.Node): js.Name {
  const { context } = home;
  const size = home.repeats
    ? []
    : context.hashTableArguments(js.binary(capacity ?? context.inputRows(), '>>', js.literal(3)));
  return home.declare('pairIds', js.construct(context.runtime('KeyTable'), ...size));
}

/** Up to three dictionary codes can be packed into a double without rounding. */
const MOST_CODES_PACKED = 3;

/** The keys as they are numbered: each surrogate in place of its value, and small codes packed into one number. */
export function packedKeys(keys: readonly Key[]): Key[] {
  const packed = keys.filter((key) => key.surrogate?.count).slice(0, MOST_CODES_PACKED);
  const pack = (code: js.Node, { surrogate }: Key): js.Node =>
    js.binary(js.binary(code, '*', surrogate?.count as js.Node), '+', surrogate?.value as js.Node);
  return keys.flatMap((key): Key[] => {
    if (!key.surrogate) return [key];
    const others = key === packed[0] ? packed.slice(1) : [];
    return packed.indexOf(key) > 0
      ? []
      : [{ type: 'number', ...key.surrogate, surrogate: undefined, value: others.reduce(pack, key.surrogate.value) }];
  });
}

/** A few rows out of a large snapshot need no table as large as the snapshot. */
function capacityFor({ expectedRows, context }: Block): js.Node | undefined {
  const inputRows = [...context.tables.keys()].reduce((sum, table) => sum + table.rowCount, 0);
  return expectedRows !== undefined && expectedRows * 64 < inputRows
    ? js.literal(Math.ceil(expectedRows * 8))
    : undefined;
}

/** Up to this many combinations, pairs of small ids index an array, which is quicker than hashing them. */
const MOST_PAIRED = 20_000;

/** Whether the plan has so many rows that their keys go into one `TupleTable`. */
export function hasManyKeys(plan: Plan, { context, repeats }: Block): boolean {
  return context.strategy.usesFastMaps && !repeats && (context.query.estimate?.(plan) ?? 0) > MOST_PAIRED;
}

/** Numbers the combinations of some keys from 0, in order of first appearance. */
export class Numbering {
  readonly #tables: js.Name[] = [];
  /** `ids` number the keys that are not expected to be numbers. */
  #tuples?: { tuples: js.Name; probe: js.Name; ids: (Numbering | undefined)[] };
  #count?: js.Name;

  constructor(
    readonly home: Block,
    readonly hint: string,
    readonly isLarge: boolean = false,
  ) {}

  #tupleNumber(block: Block, keys: readonly Key[]): js.Node {
    const { home, hint } = this;
    const { context } = home;
    if (!this.#tuples) {
      const table = home.declare(
        `${hint} ids`,
        js.construct(context.runtime('TupleTable'), js.literal(keys.length), context.inputRows()),
      );
      const ids = keys.map(({ type }) => (type === 'number' ? undefined : new Numbering(home, 'key')));
      this.#tuples = { tuples: table, probe: home.declare(`${hint} keys`, js.member(table, 'probe')), ids };
    }
    const { tuples, probe, ids } = this.#tuples;
    for (const [at, key] of keys.entries()) {
      const value = block.atom('key', key.value);
      const isOwn = js.all([js.hasType(value, 'number'), js.binary(value, '>', js.literal(LEAST_OWN_KEY))]);
      const other = (): js.Node =>
        js.method(tuples, 'numberFor', key.expression ? marked(value, block, key.expression) : value);
      const number =
        ids[at]?.numberOf(block, [{ ...key, value }]) ?? js.conditional(isOwn, js.binary(value, '+', js.ZERO), other());
      block.run(js.assign(js.member(probe, at), number));
    }
    return block.declare(hint, js.method(tuples, 'add'));
  }

  /** `within` is the number of a group, inside which the keys are told apart. */
  numberOf(block: Block, given: readonly Key[], within?: js.Node): js.Node {
    const keys = packedKeys(given);
    const all: Key[] = within ? [...keys, { value: within, type: 'number' }] : keys;
    if (this.isLarge && all.length > 1) return this.#tupleNumber(block, all);
    const capacity = capacityFor(block);
    let next = 0;
    const table = (isForPairs: boolean): js.Name => {
      this.#tables[next] ??= isForPairs
        ? newPairTable(this.home, capacity)
        : newTable(this.home, 'KeyTable', `${this.hint} ids`, [], capacity);
      return this.#tables[next++];
    };
    let combined = within;
    for (const [at, key] of keys.entries()) {
      const id = byKind(block, table(false), 'add', key);
      const node = combined ? js.method(table(true), 'addNumber', block.context.call('pairOf', combined, id)) : id;
      combined = block.declare(at === keys.length - 1 ? this.hint : 'id', node);
    }
    return combined ?? js.ZERO;
  }

  /** A value that cannot be a key gets a number of its own. */
  numberOfAny(block: Block, key: Key): js.Node {
    const id = attempt(block, this.hint, js.literal(-1), (body) => this.numberOf(body, [key]));
    const next = js.step(js.member(this.#tables[0], 'size'));
    block.when(js.binary(id, '<', js.ZERO), (failed) => failed.run(js.assign(id, next)));
    return id;
  }

  /** Writes code for the first row of each combination. */
  whenNew(block: Block, keys: readonly Key[], write: (block: Block) => void, within?: js.Node): void {
    this.#count ??= this.home.declare(`${this.hint} count`, js.ZERO, 'let');
    const count = this.#count;
    block.when(js.binary(this.numberOf(block, keys, within), '===', count), (inner) => {
      inner.run(js.step(count));
      write(inner);
    });
  }
}
