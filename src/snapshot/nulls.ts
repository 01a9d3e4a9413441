/** A column's `nulls` tell which of JavaScript's NULLs a cell held, so that rows come back as they went in. */
import { isDate } from '../runtime/realms.js';

export const NULL_FLAG = 1;
export const UNDEFINED_FLAG = 2;
const NAN_FLAG = 3;
const INVALID_DATE_FLAG = 4;

/** Zero for a value that is not NULL. */
export function nullFlag(value: unknown): number {
  if (value === null) return NULL_FLAG;
  if (value === undefined) return UNDEFINED_FLAG;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? INVALID_DATE_FLAG : 0;
  return Number.isNaN(value) ? NAN_FLAG : 0;
}

export function nullOf(flag: number): unknown {
  if (flag === NULL_FLAG) return null;
  if (flag === UNDEFINED_FLAG) return undefined;
  return flag === NAN_FLAG ? Number.NaN : new Date(Number.NaN);
}
