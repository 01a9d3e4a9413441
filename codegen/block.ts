import { spend } from '../src/errors/engine-limits.js';
import type { Column } from '../src/plan/expression.js';
import * as js from './builders.js';
import { type Cell, Position } from './cells.js';
import type { Context } from './context.js';
import { timed } from './counters.js';
import { ownerOf, roleOf } from './roles.js';
import { storedValue } from './stored.js';

/** A labelled block, which inner code can break out of. */
export interface Exit {
  readonly label: js.Name;
  readonly escapes?: Exit[];
  isUsed: boolean;
}

/** A list of statements being written, and the columns that they can read. */
export class Block {
  statements: js.Statement[] = [];
  /** True if the block may run more than once in a call. */
  repeats: boolean;
  /** True for a branch of an expression. Its columns are read in the parent, so that it can often stay an expression. */
  isBranch: boolean = false;
  /** Set inside a consumer's function: the labels outside it that its code breaks out of. */
  escapes?: Exit[];
  /** The counter and the bound of the outermost enclosing loop. */
  progress?: readonly [at: js.Node, end: js.Node];
  /** About how often it runs in a call. Known only in optimized queries of snapshots. */
  expectedRows?: number;
  /** Columns, and the fingerprints of calls that have been made. */
  #values?: Map<Column | string, js.Node>;

  constructor(
    readonly context: Context,
    readonly parent?: Block,
  ) {
    this.repeats = parent?.repeats ?? false;
    this.escapes = parent?.escapes;
    this.progress = parent?.progress;
    this.expectedRows = parent?.expectedRows;
  }

  child(): Block {
    return new Block(this.context, this);
  }

  branch(): Block {
    const block = this.child();
    block.isBranch = true;
    return block;
  }

  /** The nearest block that is no branch. */
  get trunk(): Block {
    return this.isBranch ? (this.parent as Block).trunk : this;
  }

  /** The same statement list, with separate column bindings. */
  childScope(): Block {
    const block = this.child();
    block.statements = this.statements;
    return block;
  }

  /** The statements that `write` puts in a block within this one. */
  nest(write: (block: Block) => void, repeats: boolean = this.repeats): js.Statement[] {
    const block = this.child();
    block.repeats = repeats;
    write(block);
    return block.statements;
  }

  add(statement: js.Statement): void {
    spend(100);
    this.statements.push(statement);
    this.context.settings.listing?.record(statement, this.context.operator);
  }

  addAll(statements: readonly js.Statement[]): void {
    for (const statement of statements) this.statements.push(statement);
  }

  run(expression: js.Node): void {
    this.add(js.statement(expression));
  }

  declare(hint: string, value?: js.Node, kind: 'const' | 'let' = 'const'): js.Name {
    const name = this.context.names.issue(hint);
    this.add(js.declaration(kind, name, value));
    if (kind === 'const') this.context.constantHomes.set(name, this);
    return name;
  }

  seesConstant(name: js.Name): boolean {
    return this.context.constantHomes.get(name) === this || (this.parent?.seesConstant(name) ?? false);
  }

  atom(hint: string, value: js.Node): js.Node {
    return js.isAtom(value) ? value : this.declare(hint, value);
  }

  /** Binds the column to the code that reads it. Nothing is read until it is used. A row's position binds its stored cells too. */
  bind(column: Column | string, value: js.Node): void {
    this.#values ??= new Map();
    if (!(column instanceof Position && column.stored.length)) return void this.#values.set(column, value);
    const { context } = this;
    const at = this.atom(column.name, value);
    this.#values.set(column, at);
    for (const stored of column.stored)
      this.#values.set(stored, storedValue(context.cells.get(stored) as Cell, at, this, stored));
  }

  find(column: Column | string): js.Node | undefined {
    spend(0.02);
    return this.#values?.get(column) ?? this.parent?.find(column);
  }

  read(column: Column): js.Node {
    const value = this.find(column) as js.Node;
    if (js.isAtom(value)) return value;
    if (this.isBranch && !this.#values?.has(column)) return (this.parent as Block).read(column);
    const owner = column.source && this.context.names.isTaken(column.name) && ownerOf(column);
    const name = this.declare(owner ? `${owner} ${column.name}` : column.name, value);
    this.bind(column, name);
    return name;
  }

  when(test: js.Node, write: (block: Block) => void, otherwise?: (block: Block) => void): void {
    if (test === js.TRUE) write(this.childScope());
    else this.add(js.when(test, this.nest(write), otherwise && this.nest(otherwise)));
  }

  /** Counts from `first` up to `end`. */
  loop(end: js.Node, write: (block: Block, at: js.Name) => void, first: js.Node = js.ZERO): void {
    const { names, operator } = this.context;
    const at = names.issue(operator ? `${roleOf(operator)} at` : 'at');
    const body = this.nest((block) => {
      block.progress ??= [at, end];
      write(block, at);
    }, true);
    this.add(js.loop(at, first, js.binary(at, '<', end), js.step(at), body));
  }

  withExit(hint: string, write: (block: Block, exit: Exit) => void): void {
    const exit: Exit = { label: this.context.names.issue(hint), escapes: this.escapes, isUsed: false };
    const body = this.nest((block) => write(block, exit));
    if (exit.isUsed) timed(undefined, this, () => this.add(js.labelled(exit.label, body)));
    else this.addAll(body);
  }

  /** A function cannot break out of its caller's loop, so it returns the number of the exit for the caller to take. */
  leave(exit: Exit): void {
    const { escapes } = this;
    exit.isUsed = true;
    if (!escapes || escapes === exit.escapes) this.add(js.leave(exit.label));
    else this.add(js.returnStatement(js.literal(escapes.indexOf(exit) + 1 || escapes.push(exit))));
  }
}
