import type { KeyMaps } from '../keys/key-map.js';
import { reportWork } from '../progress.js';
import { tryList } from '../scalar/arrays.js';
import { Cursor } from './cursor.js';
import { EqualKeys, type Term } from './equal-keys.js';

/** What is no list stands for itself. */
function elementsIn(value: unknown): readonly unknown[] {
  return (typeof value === 'object' && tryList(value)) || [value];
}

/** Finds the rows whose value or list has an element in common with the probe's. */
export class ElementCursor extends Cursor {
  /** The row of each held element. */
  readonly #owners: number[] = [];
  readonly #keys: EqualKeys;
  readonly #key: unknown[] = [null];

  constructor(
    readonly term: Term,
    inputRows: number,
    maps?: KeyMaps,
  ) {
    super();
    const elements: unknown[] = [];
    for (let row = 0; row < term.list.length; row++) {
      const own = elementsIn(term.list[row]);
      reportWork(own.length);
      for (let at = 0; at < own.length; at++) this.#owners[elements.push(own[at]) - 1] = row;
    }
    this.#keys = new EqualKeys([{ operator: '=', list: elements, probe: 0 }], inputRows, maps);
  }

  first(probe: readonly unknown[]): number {
    const keys = this.#keys;
    const rows = keys.unhashed.map((element) => this.#owners[element]);
    for (const element of elementsIn(probe[this.term.probe])) {
      this.#key[0] = element;
      for (let at = keys.first(this.#key); at >= 0; at = keys.next()) rows.push(this.#owners[at]);
      reportWork();
      if (!keys.isExact) break;
    }
    if (rows.length < 2) return this.scan(rows);
    reportWork(rows.length);
    return this.scan(rows.sort((one, other) => one - other).filter((row, at) => at === 0 || row !== rows[at - 1]));
  }

  protected advance(): number {
    return -1;
  }
}
