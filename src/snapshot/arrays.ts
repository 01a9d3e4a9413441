/** Helpers for the typed arrays that columns and indexes are made of. */

export type Codes = Uint8Array | Uint16Array | Int32Array;

/** The narrowest array for `length` codes below `limit`. */
export function newCodes(length: number, limit: number): Codes {
  return limit <= 2 ** 8 ? new Uint8Array(length) : limit <= 2 ** 16 ? new Uint16Array(length) : new Int32Array(length);
}

/** A copy that is cut or padded with zeros to `length`, or the array itself if it has that length. */
export function resized<Items extends Uint8Array | Int32Array | Float64Array>(items: Items, length: number): Items {
  if (items.length === length) return items;
  const copy = new (items.constructor as new (length: number) => Items)(length);
  copy.set(length < items.length ? items.subarray(0, length) : items);
  return copy;
}

/** The first position in `[from, to)` of ascending items whose item is at least `key`, or else `to`. */
export function lowerBound<Key>(items: ArrayLike<Key>, key: Key, from: number, to: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
