/** Whether one nested value lies within another, by PostgreSQL's rule and by MySQL's. */
import { equal } from '../comparison.js';
import { contentKey } from '../content.js';
import { reportWork } from '../progress.js';
import { isPlainObject } from '../realms.js';
import { isNull, type Truth } from '../values.js';
import { tryList } from './arrays.js';
import { isContainer, jsonExtract, memberAt } from './json.js';
import { parseJson, readJson } from './json-text.js';
import { ListSearch, LONG_LIST } from './list-search.js';

type Search = ListSearch<unknown>;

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

/** Whether a value holds the one that it was made for. */
type Matcher = (outer: unknown) => boolean;

/** `search` may have hashed a long array on an earlier row. */
function arrayMatcher(inner: readonly unknown[], searchesArrays: boolean, search: Search): Matcher {
  const matchers = inner.map((wanted) => matcherFor(wanted, searchesArrays));
  return (outer) => {
    if (!Array.isArray(outer)) return false;
    for (let at = 0; at < inner.length; at++) {
      const known = outer.length < LONG_LIST || isNull(inner[at]) ? undefined : search.lookUp(inner[at], outer);
      reportWork(known === undefined ? outer.length : 1);
      if (known === undefined ? !outer.some(matchers[at]) : !known) return false;
    }
    return true;
  };
}

function objectMatcher(inner: Record<string, unknown>, searchesArrays: boolean): Matcher {
  const keys = Object.keys(inner).filter((key) => inner[key] !== undefined);
  const matchers = keys.map((key) => matcherFor(inner[key], searchesArrays));
  return (outer) => {
    if (!isContainer(outer) || Array.isArray(outer)) return false;
    for (let at = 0; at < keys.length; at++)
      if (!(keys[at] in outer && matchers[at](memberAt(outer, keys[at])))) return false;
    return true;
  };
}

function matcherFor(inner: unknown, searchesArrays: boolean, search?: Search): Matcher {
  reportWork();
  if (Array.isArray(inner)) return arrayMatcher(inner, searchesArrays, search ?? new ListSearch(readOperand));
  const own: Matcher = isPlainObject(inner)
    ? objectMatcher(inner, searchesArrays)
    : (outer) =>
        typeof outer === 'string' && typeof inner === 'string'
          ? outer === inner
          : !isContainer(outer) && (equal(outer, inner) ?? (isNull(outer) && isNull(inner)));
  return searchesArrays ? (outer) => (Array.isArray(outer) ? flatten(outer).some(own) : own(outer)) : own;
}

/** Text is an array, or else JSON, or else itself. `'{}'` could be either, and is an array only beside one. */
function readOperand(value: unknown, other?: unknown): unknown {
  const isEmptyObject = value === '{}' && !Array.isArray(other);
  const list = isEmptyObject ? undefined : tryList(value);
  return list ?? (typeof value === 'string' && value[0] === '"' ? (parseJson(value) ?? value) : readJson(value));
}

function createHolds(searchesArrays: boolean): (left: unknown, right: unknown) => boolean {
  const outers: Search = new ListSearch(readOperand);
  const wholeMatcher = (inner: unknown): Matcher => {
    // Making the key refuses a cycle, which bounds the recursion.
    if (isContainer(inner)) contentKey(inner);
    const own = matcherFor(inner, searchesArrays, outers);
    const asElement = isContainer(inner) ? own : matcherFor([inner], searchesArrays, outers);
    return own === asElement ? own : (outer) => (Array.isArray(outer) ? asElement : own)(outer);
  };
  const matchers = new ListSearch((right): Matcher => {
    const matches = wholeMatcher(readOperand(right));
    if (right === '{}' && !searchesArrays) return (outer) => Array.isArray(outer) || matches(outer);
    // These words may be plain text or JSON text.
    const asJson = (right === 'true' || right === 'false' || right === 'null') && wholeMatcher(parseJson(right));
    return asJson ? (outer) => matches(outer) || asJson(outer) : matches;
  });
  return (left, right) => {
    const matches = matchers.read(right);
    if (Array.isArray(left) || (left as object).constructor === Object) return matches(left);
    return matches(left === '{}' && !searchesArrays ? readOperand(left, right) : outers.read(left));
  };
}

/** `@>`: whether every element or member on the right is on the left too, at the same level. */
export function createContainsAll(): (left: unknown, right: unknown) => Truth {
  const test = createHolds(false);
  return (left, right) => (isNull(left) || isNull(right) ? null : test(left, right));
}

/** Unlike `@>`, it finds what is no array among the elements of any array. */
export function createJsonContains(): (left: unknown, right: unknown, ...path: unknown[]) => Truth {
  const test = createHolds(true);
  return (left, right, ...path) => {
    const whole = path.length && !isNull(left) && !isNull(right) ? jsonExtract(left, path[0]) : left;
    return isNull(whole) || isNull(right) ? null : test(whole, right);
  };
}
