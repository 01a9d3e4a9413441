/** What generated code and the SQL functions ask of a reading. */
import { reportWork } from '../progress.js';
import { isObject } from '../realms.js';
import { tryList } from '../scalar/arrays.js';
import type { Reading } from './reading.js';

/** The keys of a list's elements. Any other value stands for itself. */
export function keysOf(reading: Reading, list: unknown): unknown {
  const elements = (isObject(list) || reading.isOfFamily()) && tryList(list);
  if (!elements) return reading.key(list);
  reportWork(elements.length);
  return elements.map((element) => reading.key(element));
}
