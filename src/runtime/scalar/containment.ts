/** Whether one nested value lies within another, by PostgreSQL's rule and by MySQL's. */
import { equal } from '../comparison.js';
import { contentKey } from '../content.js';
import { reportWork } from '../progress.js';
import { isPlainObject } from '../realms.js';
import { isNull, type Truth } from '../values.js';
import { tryList } from './arrays.js';
import { isContainer, jsonExtract, memberAt } from './json.js';
import { parseJson, readJson } from './json-text.js';
import { LONGEST_CONSTANT, memoized } from './operands.js';

/** The elements of an array and of the arrays in it. The Set ends the walk of an array that holds itself. */
function flatten(list: readonly unknown[]): readonly unknown[] {
  reportWork(list.length);
  if (!list.some(Array.isArray)) return list;
  const found = new Set(list);
  for (const element of found) {
    if (!Array.isArray(element)) continue;
    reportWork(element.length);
    for (const part of element) found.add(part);
  }
  return [...found].filter((element: unknown): boolean => !Array.isArray(element));
}

function holds(outer: unknown, inner: unknown, searchesArrays: boolean): boolean {
  reportWork();
  if (Array.isArray(inner)) {
    return (
      Array.isArray(outer) && inner.every((wanted) => outer.some((element) => holds(element, wanted, searchesArrays)))
    );
  }
  if (searchesArrays && Array.isArray(outer)) return flatten(outer).some((element) => holds(element, inner, true));
  if (isPlainObject(inner)) {
    const has = (key: string): boolean =>
      inner[key] === undefined || (key in (outer as object) && holds(memberAt(outer, key), inner[key], searchesArrays));
    return isContainer(outer) && !Array.isArray(outer) && Object.keys(inner).every(has);
  }
  return !isContainer(outer) && (equal(outer, inner) ?? (isNull(outer) && isNull(inner)));
}

/** Text is an array, or else JSON, or else itself. `'{}'` could be either, and is an array only beside one. */
function readOperand(value: unknown, other?: unknown): unknown {
  const isEmptyObject = value === '{}' && !Array.isArray(other);
  const list = isEmptyObject ? undefined : tryList(value);
  return list ?? (typeof value === 'string' && value[0] === '"' ? (parseJson(value) ?? value) : readJson(value));
}

const operandIn = /* @__PURE__ */ memoized(readOperand);

function holdsOperand(outer: unknown, right: unknown, searchesArrays: boolean): boolean {
  const isShared = typeof right === 'string' && right.length <= LONGEST_CONSTANT;
  const inner = isShared ? operandIn(right) : readOperand(right);
  // Making the key refuses a cycle, which bounds the recursion.
  if (!isShared && isContainer(inner)) contentKey(inner);
  const has = (part: unknown): boolean =>
    holds(outer, Array.isArray(outer) && !isContainer(part) ? [part] : part, searchesArrays);
  // These words may be plain text or JSON text.
  return has(inner) || ((right === 'true' || right === 'false' || right === 'null') && has(parseJson(right)));
}

/** `@>`: whether every element or member on the right is on the left too, at the same level. */
export function containsAll(left: unknown, right: unknown): Truth {
  if (isNull(left) || isNull(right)) return null;
  const outer = readOperand(left, right);
  return holdsOperand(outer, right === '{}' ? readOperand(right, outer) : right, false);
}

/** Unlike `@>`, it finds what is no array among the elements of any array. */
export function jsonContains(left: unknown, right: unknown, ...path: unknown[]): Truth {
  if (isNull(left) || isNull(right)) return null;
  const whole = path.length ? jsonExtract(left, path[0]) : left;
  return isNull(whole) ? null : holdsOperand(readOperand(whole), right, true);
}
