import { fail } from '../query-error.js';

/** Keys of one kind to their ids. A `Map` is one. */
export interface KeyMap<Key> {
  readonly size: number;
  get(key: Key): number | undefined;
  /** The key must be absent. */
  set(key: Key, id: number): unknown;
}

/** What a `KeyTable` can use in place of `Map`. */
export interface KeyMaps {
  readonly numbers: () => KeyMap<number>;
  readonly texts: (inputRows: number) => KeyMap<string>;
  readonly plainKey: (key: unknown) => unknown;
}

/** V8 throws a RangeError when a Map grows past 2^24 entries. */
export const LARGEST_MAP = 16_777_216;

export function checkKeyCount(count: number): void {
  if (count >= LARGEST_MAP) fail('LIMIT_EXCEEDED', `More than ${count} different keys`);
}

export function store<Key, Keys extends KeyMap<Key>>(map: Keys, key: Key, id: number): Keys {
  checkKeyCount(map.size);
  map.set(key, id);
  return map;
}
