interface RandomSource {
  readonly next: () => number;
  readonly int: (low: number, high: number) => number;
  readonly pick: <Item>(items: readonly Item[]) => Item;
  readonly uuid: () => string;
}

/** A seeded source of random values, so that every run sees the same data. */
export function randomSource(seed: number): RandomSource {
  let state = seed >>> 0 || 1;
  const next = (): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const int = (low: number, high: number): number => low + Math.floor(next() * (high - low + 1));
  const hex = (length: number): string => Array.from({ length }, () => int(0, 15).toString(16)).join('');
  return {
    next,
    int,
    pick: (items) => items[int(0, items.length - 1)],
    uuid: () => [8, 4, 4, 4, 12].map(hex).join('-'),
  };
}

/** Rows as they arrive from a file or an API: built by JSON.parse, in chunks to keep each string short. */
export function asParsed<Row>(rows: Row[]): Row[] {
  const parsed: Row[] = [];
  for (let at = 0; at < rows.length; at += 50_000) {
    for (const row of JSON.parse(JSON.stringify(rows.slice(at, at + 50_000)))) parsed.push(row);
  }
  return parsed;
}

/** The same for rows that are made in chunks, so that two copies of a large table are never held. */
export function parsedRows<Row>(count: number, make: (at: number) => Row): Row[] {
  const rows: Row[] = [];
  for (let at = 0; at < count; at += 50_000) {
    const chunk = Array.from({ length: Math.min(50_000, count - at) }, (_, offset) => make(at + offset));
    for (const row of asParsed(chunk)) rows.push(row);
  }
  return rows;
}
