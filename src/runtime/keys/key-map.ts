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
  readonly Numbers: new () => KeyMap<number>;
  readonly Texts: new () => KeyMap<string>;
  /** A quicker `plainKey` for a bigint. It gives `undefined` for one that it leaves to `plainKey`. */
  readonly plainBigint?: (key: bigint) => number | bigint | undefined;
}

/** V8 throws a RangeError when a Map grows past this. */
const LARGEST_MAP = 16_777_216;

export function store<Key, Keys extends KeyMap<Key>>(map: Keys, key: Key, id: number): Keys {
  if (map.size >= LARGEST_MAP) fail('LIMIT_EXCEEDED', `More than ${LARGEST_MAP} different keys`);
  map.set(key, id);
  return map;
}
