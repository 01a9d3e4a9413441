/**
 * @typedef {object} RandomSource
 * @property {() => number} next
 * @property {(low: number, high: number) => number} int
 * @property {<Item>(items: Item[]) => Item} pick
 */

/**
 * A seeded source of random values, so that every run sees the same data.
 * @type {(seed: number) => RandomSource}
 */
export function randomSource(seed) {
  let state = seed >>> 0 || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (low, high) => low + Math.floor(next() * (high - low + 1));
  return { next, int, pick: (items) => items[int(0, items.length - 1)] };
}

/**
 * Rows as they arrive from a file or an API: built by JSON.parse, in chunks to keep each string short.
 * @type {<Row>(rows: Row[]) => Row[]}
 */
export function asParsed(rows) {
  const parsed = [];
  for (let at = 0; at < rows.length; at += 50_000) {
    for (const row of JSON.parse(JSON.stringify(rows.slice(at, at + 50_000)))) parsed.push(row);
  }
  return parsed;
}
