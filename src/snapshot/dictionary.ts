import { fastMaps } from '../runtime/keys/fast-maps.js';
import { LARGEST_MAP } from '../runtime/keys/key-map.js';
import { KeyTable } from '../runtime/keys/key-table.js';
import { reportWork } from '../runtime/progress.js';
import { sortManyPositions } from '../runtime/sort/sort-many-positions.js';
import { type Codes, newCodes } from './arrays.js';

/** Row `i` holds `values[codes[i]]`. Codes compare as their texts do. */
export interface Dictionary {
  /** `null` for code 0, whether or not a row is NULL, and then the distinct texts in ascending order. */
  readonly values: readonly (string | null)[];
  readonly codes: Codes;
}

export function dictionaryOf(strings: readonly (string | null)[]): Dictionary {
  const order = sortManyPositions([strings as unknown[]], [{ descending: false, nullsFirst: true }]);
  const values: (string | null)[] = [null];
  const wide = new Int32Array(strings.length);
  for (let at = 0; at < order.length; at++) {
    reportWork();
    const text = strings[order[at]];
    if (text !== values[values.length - 1]) values.push(text);
    wide[order[at]] = values.length - 1;
  }
  const codes = newCodes(wide.length, values.length);
  codes.set(wide);
  return { values, codes };
}

/** The dictionary for rows that hold `texts[ids[i]]`, where the texts are distinct but in any order. */
export function sortedDictionary(texts: readonly (string | null)[], ids: Int32Array, length: number): Dictionary {
  const { values, codes: ranks } = dictionaryOf(texts);
  const codes = newCodes(length, values.length);
  for (let at = 0; at < length; at++) codes[at] = ranks[ids[at]];
  return { values, codes };
}

/** The same as `dictionaryOf`, for texts that repeat: each is sorted only once. */
export function dictionaryOfRepeats(strings: readonly (string | null)[]): Dictionary {
  const table = new KeyTable();
  const texts: (string | null)[] = [];
  const ids = new Int32Array(strings.length);
  for (let at = 0; at < ids.length; at++) {
    reportWork();
    ids[at] = table.add(strings[at]);
    if (ids[at] === texts.length) texts.push(strings[at]);
  }
  return sortedDictionary(texts, ids, ids.length);
}

/** Whether the texts come about twice each or more. A sample of 4√n of n different ones would have 8 repeats. */
export function areRepeated(strings: readonly (string | null)[]): boolean {
  const { length } = strings;
  const count = Math.min(Math.ceil(4 * Math.sqrt(length)), length);
  const sample = Array.from({ length: count }, (_, at) => strings[Math.floor((at * length) / count)]);
  return length < LARGEST_MAP && count - new Set(sample).size >= 16;
}

/** Numbers the values from 0 in order of first appearance. All NULLs are one. */
export function idsOf(values: ArrayLike<number>, nulls: Uint8Array | undefined): Int32Array {
  const table = new KeyTable(0, fastMaps);
  const ids = new Int32Array(values.length);
  for (let at = 0; at < ids.length; at++) {
    reportWork();
    ids[at] = nulls?.[at] ? table.add(null) : table.addNumber(values[at]);
  }
  return ids;
}
