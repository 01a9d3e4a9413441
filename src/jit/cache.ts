/** The queries that `query` has prepared, dropping the least recently used. */
import { checkOptionNames, readCount } from '../settings.js';
import type { Prepared } from './prepared.js';

export interface CacheStats {
  /** How many queries it holds. */
  readonly size: number;
  /** The most that it may hold. */
  readonly capacity: number;
  readonly hits: number;
  readonly misses: number;
}

/** A link in a ring that runs from the newest entry to the oldest. Moving a key within a `Map` takes far longer. */
class Entry {
  newer: Entry = this;
  older: Entry = this;

  constructor(
    readonly key: string,
    readonly prepared?: Prepared,
  ) {}

  unlink(): void {
    this.newer.older = this.older;
    this.older.newer = this.newer;
  }

  linkAfter(newer: Entry): void {
    this.unlink();
    this.newer = newer;
    this.older = newer.older;
    newer.older.newer = this;
    newer.older = this;
  }
}

const entries: Map<string, Entry> = new Map();
const ring: Entry = new Entry('');
const counts = { capacity: 500, hits: 0, misses: 0 };

function shrinkTo(size: number): void {
  while (entries.size > size) {
    entries.delete(ring.newer.key);
    ring.newer.unlink();
  }
}

/** @internal Keeps the compiler's types, and `estree` with them, out of the public declarations. */
export function findCached(key: string, sql: string): Prepared | undefined {
  const entry = entries.get(key);
  // A key with options is their JSON and then the SQL, so another query's text alone could equal it.
  if (!entry || entry.prepared?.sql !== sql) return undefined;
  counts.hits++;
  if (ring.older !== entry) entry.linkAfter(ring);
  return entry.prepared;
}

/** @internal */
export function addCached(key: string, prepared: Prepared): Prepared {
  const entry = new Entry(key, prepared);
  counts.misses++;
  entries.get(key)?.unlink();
  entry.linkAfter(ring);
  entries.set(key, entry);
  shrinkTo(counts.capacity);
  return prepared;
}

/** Sets the most queries that the cache holds. With 0 it holds none. */
export function configureCache(options: { readonly size?: number }): void {
  checkOptionNames(options, ['size']);
  if (options.size !== undefined) counts.capacity = readCount(options.size, 'size');
  shrinkTo(counts.capacity);
}

/** Empties the cache and resets its counts. */
export function clearCache(): void {
  shrinkTo(0);
  counts.hits = 0;
  counts.misses = 0;
}

export function cacheStats(): CacheStats {
  return { size: entries.size, ...counts };
}
