/** Code that looks values up in the runtime's key tables. */
import type { ValueType } from '../src/functions/declaration.js';
import type { Block } from './block.js';
import * as js from './builders.js';

export interface Key {
  readonly value: js.Node;
  readonly type: ValueType;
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
  return only('number', 'Number', only('string', 'Text', otherwise?.(value) ?? js.method(table, verb, value)));
}

/** A table that is made once may spend memory in proportion to the input. */
export function newTable(
  home: Block,
  type: 'KeyTable' | 'ValueSet' | 'MatchSet' | 'JoinIndex',
  hint: string,
  ...operands: js.Node[]
): js.Name {
  const { context } = home;
  const size = home.repeats ? [] : context.sizing();
  return home.declare(hint, js.construct(context.runtime(type), ...operands, ...size));
}

/** Pairs of many ids are spread thin, so they get less memory to index directly. */
function newPairTable(home: Block): js.Name {
  const { context } = home;
  const size = home.repeats ? [] : context.sizing(js.binary(context.inputRows(), '>>', js.literal(3)));
  return home.declare('pairIds', js.construct(context.runtime('KeyTable'), ...size));
}

/** Numbers the combinations of some keys from 0, in order of first appearance. */
export class Numbering {
  readonly #tables: js.Name[] = [];
  #count?: js.Name;

  constructor(
    readonly home: Block,
    readonly hint: string,
  ) {}

  /** `within` is the number of a group, inside which the keys are told apart. */
  numberOf(block: Block, keys: readonly Key[], within?: js.Node): js.Node {
    let next = 0;
    const table = (isForPairs: boolean): js.Name => {
      this.#tables[next] ??= isForPairs ? newPairTable(this.home) : newTable(this.home, 'KeyTable', `${this.hint} ids`);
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
