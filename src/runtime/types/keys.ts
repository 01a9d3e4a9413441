/** What generated code and the SQL functions ask of a reading. */
import { reportWork } from '../progress.js';
import { isObject } from '../realms.js';
import { tryList } from '../scalar/arrays.js';
import { LONG_LIST } from '../scalar/list-search.js';
import type { Reading } from './reading.js';

/** A call has few long lists at a time. */
const MOST_LISTS_KEPT = 8;

/** The keys of a list's elements. Any other value stands for itself. The same long list gives the same keys, which can be hashed once. */
export function keysOf(reading: Reading, list: unknown): unknown {
  const known = reading.listKeys?.get(list);
  if (known) return known;
  const elements = (isObject(list) || reading.isOfFamily()) && tryList(list);
  if (!elements) return reading.key(list);
  reportWork(elements.length);
  let same = 0;
  while (same < elements.length && reading.key(elements[same]) === elements[same]) same++;
  const keys = same === elements.length ? elements : elements.map((element) => reading.key(element));
  if (keys.length < LONG_LIST) return keys;
  if (!reading.listKeys || reading.listKeys.size === MOST_LISTS_KEPT) reading.listKeys = new Map();
  reading.listKeys.set(list, keys);
  return keys;
}
