import * as runtime from '../src/runtime/intrinsics.js';
import * as js from './builders.js';
import { GLOBALS, KEYWORDS } from './keywords.js';

const RESERVED: ReadonlySet<string> = new Set([
  ...KEYWORDS,
  ...GLOBALS.keys(),
  ...'async undefined Infinity NaN __proto__ error functions params runtime tables trace'.split(' '),
  ...Object.keys(runtime),
]);

const LONGEST_NAME = 32;

function camelCase(hint: string): string {
  const words = hint.slice(0, LONGEST_NAME).match(/[A-Za-z_][\w]*/g) ?? ['value'];
  return words.reduce((text, word) => text + word[0].toUpperCase() + word.slice(1));
}

/** Issues identifiers that are all different, and as like their hints as is safe. */
export class Names {
  /** For each name, the last number that was tried after it. */
  readonly #counts: Map<string, number> = new Map();

  constructor(readonly outer?: Names) {}

  reserve(texts: readonly string[]): void {
    for (const text of texts) this.#counts.set(text, 1);
  }

  isTaken(text: string): boolean {
    return this.#counts.has(text) || (this.outer ? this.outer.isTaken(text) : RESERVED.has(text));
  }

  issue(hint: string): js.Name {
    const base = /^[A-Za-z_]\w*$/.test(hint) ? hint : camelCase(hint);
    let count = this.#counts.get(base) ?? 1;
    let text = base;
    while (this.isTaken(text)) text = `${base}${++count}`;
    this.#counts.set(text, 1).set(base, count);
    return js.name(text);
  }
}
