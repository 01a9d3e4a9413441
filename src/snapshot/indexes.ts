/** Indexes list a snapshot's rows in the order of their keys. Rows with one key form a group. */
import { reportWork } from '../runtime/progress.js';
import { type Codes, lowerBound } from './arrays.js';
import type { Key, KeyCoder } from './key-coders.js';

/**
 * The rows of group `g` are `positions[starts[g]]` up to `positions[starts[g + 1]]`, in table order.
 *
 * A key must be of the column's own kind, and not NULL. An index on several columns takes the key of its last one, and
 * as `within` the group that `prefix` found for the others. No method allocates.
 */
export interface Index {
  /** Every row, by ascending key with NULLs first. */
  readonly positions: Int32Array;
  readonly starts: Int32Array;
  /** The index on all the columns but the last. */
  readonly prefix?: Index;
  /** The key's group, which is an empty one if no row has the key. */
  find(key: Key, within: number): number;
  /** The offset in `positions` of the first row whose key is not NULL. */
  firstValue(within: number): number;
  /** The offset of the first row whose key is at least `key`. */
  lowerBound(key: Key, within: number): number;
  /** The offset of the first row whose key is above `key`. */
  upperBound(key: Key, within: number): number;
  /** The offset after the last row. */
  end(within: number): number;
}

/** The first code whose key is above `key`. */
function codeAbove(coder: KeyCoder, key: Key): number {
  const code = coder.find(key);
  return code < coder.size ? code + 1 : coder.ceiling(key);
}

/** A stable counting sort of the rows in `order`, or else of all rows. `starts` ends with an empty group. */
function sortByCode(codes: Codes, size: number, order?: Int32Array): Pick<Index, 'positions' | 'starts'> {
  // Counts go two slots up, so that placing the rows moves each start into its own slot.
  const starts = new Int32Array(size + 2);
  for (let row = 0; row < codes.length; row++) starts[codes[row] + 2]++;
  for (let code = 2; code < starts.length; code++) starts[code] += starts[code - 1];
  const positions = new Int32Array(codes.length);
  for (let at = 0; at < codes.length; at++) {
    reportWork();
    const row = order === undefined ? at : order[at];
    positions[starts[codes[row] + 1]++] = row;
  }
  return { positions, starts };
}

/** An index on one column. Its groups are the coder's codes: group 0 holds the NULLs, and others may be empty. */
export class ColumnIndex implements Index {
  readonly positions: Int32Array;
  readonly starts: Int32Array;

  constructor(readonly coder: KeyCoder) {
    const sorted = sortByCode(coder.encode(), coder.size);
    this.positions = sorted.positions;
    this.starts = sorted.starts;
  }

  find(key: Key): number {
    return this.coder.find(key);
  }

  firstValue(): number {
    return this.starts[1];
  }

  lowerBound(key: Key): number {
    return this.starts[this.coder.ceiling(key)];
  }

  upperBound(key: Key): number {
    return this.starts[codeAbove(this.coder, key)];
  }

  end(): number {
    return this.positions.length;
  }
}

function groupOfEachRow({ positions, starts }: Index): Int32Array {
  const groups = new Int32Array(positions.length);
  for (let group = 0; group < starts.length - 1; group++) {
    for (let at = starts[group]; at < starts[group + 1]; at++) groups[positions[at]] = group;
  }
  return groups;
}

/** An index on several columns. It splits each group of its prefix by the last column, and searches those parts. */
export class CompositeIndex implements Index {
  readonly positions: Int32Array;
  readonly starts: Int32Array;
  readonly #coder: KeyCoder;
  /** The last column's code in each group. */
  readonly #codes: Int32Array;
  /** For each group of the prefix, the first of the groups that it is split into. */
  readonly #firstGroups: Int32Array;

  constructor(
    readonly prefix: Index,
    last: ColumnIndex,
  ) {
    const { positions } = sortByCode(groupOfEachRow(prefix), prefix.starts.length - 2, last.positions);
    const rowCodes = groupOfEachRow(last);
    const starts = new Int32Array(positions.length + 2);
    const codes = new Int32Array(positions.length);
    const firstGroups = new Int32Array(prefix.starts.length);
    let count = 0;
    for (let outer = 0; outer < prefix.starts.length - 1; outer++) {
      for (let at = prefix.starts[outer], previous = -1; at < prefix.starts[outer + 1]; at++) {
        if (rowCodes[positions[at]] === previous) continue;
        previous = rowCodes[positions[at]];
        starts[count] = at;
        codes[count++] = previous;
      }
      reportWork(count - firstGroups[outer]);
      firstGroups[outer + 1] = count;
    }
    this.positions = positions;
    this.starts = starts.slice(0, count + 2).fill(positions.length, count);
    this.#coder = last.coder;
    this.#codes = codes.slice(0, count);
    this.#firstGroups = firstGroups;
  }

  #firstGroupFrom(code: number, within: number): number {
    return lowerBound(this.#codes, code, this.#firstGroups[within], this.#firstGroups[within + 1]);
  }

  find(key: Key, within: number): number {
    const code = this.#coder.find(key);
    const group = this.#firstGroupFrom(code, within);
    return group < this.#firstGroups[within + 1] && this.#codes[group] === code ? group : this.#codes.length;
  }

  firstValue(within: number): number {
    return this.starts[this.#firstGroupFrom(1, within)];
  }

  lowerBound(key: Key, within: number): number {
    return this.starts[this.#firstGroupFrom(this.#coder.ceiling(key), within)];
  }

  upperBound(key: Key, within: number): number {
    return this.starts[this.#firstGroupFrom(codeAbove(this.#coder, key), within)];
  }

  end(within: number): number {
    return this.prefix.starts[within + 1];
  }
}
