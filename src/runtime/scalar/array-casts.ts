/** `x::int[]` and its like. Each is a function of its own, so that a bundle holds only the cast that it uses. */

import { castDecimal } from '../decimal/functions.js';
import { toOutside } from '../values.js';
import { readList } from './arrays.js';
import { castBoolean, castDate, castDouble, castInteger, castText, castTimestamp } from './casts.js';

type Cast = (value: unknown, ...sizes: number[]) => unknown;

function elementwise(cast: Cast): Cast {
  return (value: unknown, ...sizes: number[]): unknown[] | null => {
    const elements = readList(value);
    return elements && Array.from(elements, (element: unknown): unknown => cast(element, ...sizes));
  };
}

export const castIntegerArray: Cast = /* @__PURE__ */ elementwise(castInteger);
export const castDoubleArray: Cast = /* @__PURE__ */ elementwise(castDouble);
export const castDecimalArray: Cast = /* @__PURE__ */ elementwise((value) => toOutside(castDecimal(value)));
export const castTextArray: Cast = /* @__PURE__ */ elementwise(castText);
export const castBooleanArray: Cast = /* @__PURE__ */ elementwise(castBoolean);
export const castDateArray: Cast = /* @__PURE__ */ elementwise(castDate);
export const castTimestampArray: Cast = /* @__PURE__ */ elementwise((value) => toOutside(castTimestamp(value)));
