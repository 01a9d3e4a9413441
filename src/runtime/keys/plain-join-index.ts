import { reportWork } from '../progress.js';
import { isNull } from '../values.js';
import type { KeyMaps } from './key-map.js';
import { KeyTable, pairOf } from './key-table.js';

/** The heads of the chains are stored from this far on, after those of two negative ids: see `JoinIndex`. */
const FIRST_HEAD = 2;

type Positions = Int32Array | number[];

/** A typed array is half the size, but slow to make. */
function positions(count: number): Positions {
  return (count > 500 ? new Int32Array(count) : new Array<number>(count)).fill(-1);
}

/** Finds the rows whose keys equal a probe's, in their order, where each key is known to hold one kind of value. */
export class PlainJoinIndex {
  readonly #newTable: () => KeyTable;
  /** Ids for each column's values, and between those for the combinations so far. */
  protected ids!: KeyTable[];
  /** By id, the first row. */
  protected heads!: Positions;
  /** By row, the next with the same id. */
  protected links!: Positions;

  constructor(
    protected readonly columns: readonly unknown[][],
    inputRows: number = 0,
    maps?: KeyMaps,
  ) {
    // A few keys over a wide range are cheaper to hash than to address directly.
    this.#newTable = (): KeyTable => new KeyTable(Math.min(inputRows, columns[0].length * 10 + 32_768), maps);
  }

  /** Call it once the columns are filled. */
  build(): void {
    const { columns } = this;
    const count = columns[0].length;
    const heads = positions(FIRST_HEAD + count);
    const links = positions(count);
    heads[0] = -FIRST_HEAD;
    const values: unknown[] = [];
    this.heads = heads;
    this.links = links;
    this.ids = [];
    while (this.ids.push(this.#newTable()) < columns.length * 2 - 1);
    const [ids] = this.ids;
    // Rows are inserted in reverse, so that each chain is in row order.
    for (let at = count - 1; at >= 0; at--) {
      reportWork();
      const key = columns[0][at];
      let id: number;
      if (typeof key === 'number' && key === key && columns.length === 1) id = ids.addNumber(key);
      else {
        for (let column = 0; column < columns.length; column++) values[column] = columns[column][at];
        id = this.idOf(values, true);
      }
      if (id === -1) continue;
      links[at] = heads[FIRST_HEAD + id];
      heads[FIRST_HEAD + id] = at;
    }
  }

  protected idIn(table: KeyTable, value: unknown, adds: boolean): number {
    return adds ? table.add(value) : table.get(value);
  }

  /** The one id that stands for all the values; -1 if nothing can match them. */
  protected idOf(values: readonly unknown[], adds: boolean): number {
    const { ids } = this;
    let id = 0;
    for (let column = 0; column < values.length && id >= 0; column++) {
      const own = isNull(values[column]) ? -1 : this.idIn(ids[column * 2], values[column], adds);
      if (column === 0 || own < 0) id = own;
      else id = adds ? ids[column * 2 - 1].addNumber(pairOf(id, own)) : ids[column * 2 - 1].getNumber(pairOf(id, own));
    }
    return id;
  }

  protected head(id: number): number {
    return this.heads[FIRST_HEAD + id];
  }

  /** The `first` methods and `next` return a position, or -1 when there is none. */
  firstNumber(key: number): number {
    return this.head(this.ids[0].getNumber(key));
  }

  firstText(key: string): number {
    return this.head(this.ids[0].getText(key));
  }

  first(values: readonly unknown[]): number {
    return this.head(this.idOf(values, false));
  }

  next(at: number): number {
    return this.links[at];
  }
}
