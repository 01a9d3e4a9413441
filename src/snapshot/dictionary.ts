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
