/** The lists behind the functions that give rows. */
import { reportWork } from '../progress.js';
import { elementsOf } from './arrays.js';
import { jsonExtract, jsonKeys, jsonMemberText, subscript } from './json.js';
import { createSeries } from './series.js';

export function listSeries(limit: number, start: unknown, stop: unknown, ...step: unknown[]): unknown[] {
  const next = createSeries(limit, start, stop, ...step);
  const values: unknown[] = [];
  for (let value = next(); value !== undefined; value = next()) {
    reportWork();
    values.push(value);
  }
  return values;
}

/** An array for each position, as long as any list has that position. */
export function zipLists(...given: unknown[]): unknown[][] {
  const lists = given.map(elementsOf);
  const length = Math.max(...lists.map((list) => list.length));
  reportWork(length);
  return Array.from({ length }, (_, at) => lists.map((list) => list[at]));
}

export function jsonElementTexts(value: unknown): (string | null)[] {
  const elements = elementsOf(value);
  return Array.from(elements, (_, at) => jsonMemberText(elements, at));
}

/** An object's members, or an array's elements by their position from 0. */
export function jsonEntries(given: unknown, path: unknown = '$'): { key: unknown; value: unknown }[] {
  const value = jsonExtract(given, path);
  const keys = jsonKeys(value);
  if (keys) return keys.map((key) => ({ key, value: subscript(value, key) }));
  return Array.from(elementsOf(value), (element, key) => ({ key, value: element }));
}

export function jsonTextEntries(given: unknown): { key: unknown; value: unknown }[] {
  return jsonEntries(given).map(({ key, value }) => ({ key, value: jsonMemberText([value], 0) }));
}
