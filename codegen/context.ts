import type { RuntimeName } from '../src/functions/declaration.js';
import type { Query, SharedName } from '../src/plan/plan.js';
import { MANY_ROWS, type Table } from '../src/plan/table.js';
import { Block } from './block.js';
import type { Buffer } from './buffer.js';
import * as js from './builders.js';
import type { Names } from './names.js';

export interface CodeSettings {
  readonly rowMode: 'object' | 'array';
  readonly maxRows?: number;
  readonly maxRecursion?: number;
  readonly timeout?: number;
}

/** What differs between code for `new Function` and code for a module. */
export interface Delivery {
  readonly isAheadOfTime: boolean;
  /** Gathers the runtime's functions that the code calls. */
  readonly imports: Set<RuntimeName>;
  readonly table: (table: Table, context: Context) => js.Node;
  readonly ownFunction: (name: string, context: Context) => js.Node;
}

/** Rows that a `sharedScan` or a `workingScan` reads. */
export interface HeldRows {
  readonly buffer: Buffer;
  /** Code that must run before they are read. */
  readonly prepare?: js.Statement;
  readonly range?: readonly [first: js.Node, end: js.Node];
}

const FEWEST_ROWS_WORTH_BYTES = 100_000;

/** What the code of one query shares. */
export class Context {
  /** Runs first on each call. Every other block sees its names. */
  readonly setup: Block = new Block(this);
  readonly tables: Map<Table, js.Name> = new Map();
  readonly parameters: Map<string | number, js.Name> = new Map();
  readonly constantHomes: Map<js.Name, Block> = new Map();
  readonly held: Map<SharedName, HeldRows> = new Map();
  readonly isLarge: boolean;
  /** It keeps to the parts of the runtime that add least to a bundle. */
  readonly isCompact: boolean;
  readonly #constants: Map<string, js.Name> = new Map();

  constructor(
    readonly query: Query,
    readonly settings: CodeSettings,
    readonly delivery: Delivery,
    readonly names: Names,
  ) {
    const largestTable = [...query.tables.keys()].reduce((most, table) => Math.max(most, table.rowCount), 0);
    this.isLarge = largestTable > MANY_ROWS;
    this.isCompact = delivery.isAheadOfTime && largestTable < FEWEST_ROWS_WORTH_BYTES;
  }

  runtime(name: RuntimeName): js.Name {
    this.delivery.imports.add(name);
    return js.name(name);
  }

  call(name: RuntimeName, ...operands: js.Node[]): js.Node {
    return js.call(this.runtime(name), operands);
  }

  /** A value that is worked out at the start of each call, once for each key. It must not be able to fail. */
  constant(key: string, hint: string, make: () => js.Node, kind: 'const' | 'let' = 'const'): js.Name {
    const name = this.#constants.get(key) ?? this.setup.declare(hint, make(), kind);
    this.#constants.set(key, name);
    return name;
  }

  /** The last arguments for a table of keys that is made once in a call. */
  sizing(rows: js.Node = this.inputRows()): js.Node[] {
    return this.isLarge && !this.isCompact ? [rows, this.runtime('fastMaps')] : [rows];
  }

  inputRows(): js.Node {
    const lengths = [...this.tables.values()].map(js.length);
    if (lengths.length < 2) return lengths[0] ?? js.ZERO;
    const sum = (nodes: js.Node[]): js.Node =>
      nodes.length === 1 ? nodes[0] : js.binary(sum(nodes.splice(0, (nodes.length + 1) >> 1)), '+', sum(nodes));
    return this.constant('input rows', 'inputRows', () => sum(lengths));
  }
}
