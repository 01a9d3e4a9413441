import type { Site } from '../src/catalog/locate.js';
import type { RuntimeName } from '../src/functions/declaration.js';
import type { Plan, Query, SharedName } from '../src/plan/plan.js';
import type { Table } from '../src/plan/table.js';
import { Block } from './block.js';
import type { Buffer } from './buffer.js';
import * as js from './builders.js';
import { Cells } from './cells.js';
import type { Counters } from './counters.js';
import type { Listing } from './listing.js';
import type { Names } from './names.js';
import { chooseStrategy, type Strategy } from './strategy.js';

export interface CodeSettings {
  readonly rowMode: 'object' | 'array';
  readonly maxRows?: number;
  readonly maxRecursion?: number;
  readonly timeout?: number;
  readonly streamsRows?: boolean;
  /** Set where people will read the code. */
  readonly listing?: Listing;
  /** Set for `analyze`. */
  readonly counters?: Counters;
}

/** What differs between code for `new Function` and code for a module. */
export interface Delivery {
  readonly isAheadOfTime: boolean;
  /** What the code can tell about a TYPE error. */
  readonly traces?: 'expressions' | 'cells';
  /** Gathers the runtime's functions that the code calls. */
  readonly imports: Set<RuntimeName>;
  readonly table: (table: Table, context: Context) => js.Node;
  /** The names that a table without a schema has apart from its rows, where the compiler could not look. */
  readonly header?: (table: Table, context: Context) => js.Node;
  readonly ownFunction: (name: string, context: Context, isOptional: boolean) => js.Node;
}

/** Rows that a `sharedScan` or a `workingScan` reads. */
export interface HeldRows {
  readonly buffer: Buffer;
  /** Code that must run before they are read. */
  readonly prepare?: js.Statement;
  /** Set where the rows are made on demand. It adds some, and says whether there were any to add. */
  readonly addMore?: js.Node;
  readonly range?: readonly [first: js.Node, end: js.Node];
}

/** What the code of one query shares. */
export class Context {
  /** The block that runs first on each call. Every other block sees its names. */
  readonly setup: Block = new Block(this);
  readonly tables: Map<Table, js.Name> = new Map();
  readonly parameters: Map<string | number, js.Name> = new Map();
  readonly constantHomes: Map<js.Name, Block> = new Map();
  readonly held: Map<SharedName, HeldRows> = new Map();
  readonly strategy: Strategy;
  readonly cells: Cells;
  /** Set where the code marks its sites: see `trace.ts`. */
  readonly sites?: Site[];
  /** The operator whose code is being written. */
  operator?: Plan;
  readonly #constants: Map<string, js.Name> = new Map();

  constructor(
    readonly query: Query,
    readonly settings: CodeSettings,
    readonly delivery: Delivery,
    readonly names: Names,
  ) {
    this.strategy = chooseStrategy(query, delivery.isAheadOfTime);
    this.cells = new Cells(query, delivery.traces === 'cells');
    if (delivery.traces) this.sites = [];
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

  /** The capacity and the map implementation, for a hash table that is made once in a call. */
  hashTableArguments(rows: js.Node = this.inputRows()): js.Node[] {
    return this.strategy.usesFastMaps ? [rows, this.runtime('fastMaps')] : [rows];
  }

  inputRows(): js.Node {
    const lengths = [...this.tables.values()].map(js.length);
    if (lengths.length < 2) return lengths[0] ?? js.ZERO;
    const sum = (nodes: js.Node[]): js.Node =>
      nodes.length === 1 ? nodes[0] : js.binary(sum(nodes.splice(0, (nodes.length + 1) >> 1)), '+', sum(nodes));
    return this.constant('input rows', 'inputRows', () => sum(lengths));
  }
}
