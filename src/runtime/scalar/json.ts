/** Reading and building nested data. Whatever reads takes objects and JSON text alike. JSON positions count from 0. */
import { isObject, readColumn } from '../input/columns.js';
import { describe, fail } from '../query-error.js';
import { isBytes, isCollection, isDate, isMap, isTypedArray } from '../realms.js';
import { isBlank, isNull, orNull, type Truth, toText } from '../values.js';
import { elementAt, readList, tryList } from './arrays.js';
import { typeName } from './choices.js';
import { failJson, parseJson, readJson, writeJson } from './json-text.js';
import { asResult, checkPattern, failChoice, memoized, readText } from './operands.js';

/** `null` is the wildcard of a path. */
export type Step = string | number | null;

export function isContainer(value: unknown): value is object {
  return isObject(value) && !isDate(value) && !isBytes(value);
}

/** A number finds only an array's element, and text only an object's own member. */
export function memberAt(value: unknown, step: Step): unknown {
  if (Array.isArray(value)) return Number.isInteger(step) ? value.at(step as number) : null;
  if (typeof step !== 'string') {
    if (!Number.isInteger(step) || !isCollection(value)) return null;
    return (isTypedArray(value) ? value : [...value]).at(step as number);
  }
  if (!isObject(value)) return null;
  if (value.constructor === Object && Object.hasOwn(value, step)) return value[step];
  if (!isContainer(value)) return null;
  return isMap(value) ? value.get(step) : readColumn(value, step);
}

/** `value[key]`. */
export function subscript(value: unknown, key: unknown): unknown {
  if (isNull(value) || isNull(key)) return null;
  if (isTypedArray(value)) return elementAt(value, key);
  const container = tryList(value) ?? readJson(value);
  // A list of another class is refused there. Read as an object, it would give NULL or count from 0.
  const isOtherList = typeof key === 'number' && isObject(container) && Symbol.iterator in container;
  if (Array.isArray(container) || (isOtherList && !isMap(container) && !isBytes(container)))
    return elementAt(container, key);
  if (isContainer(container))
    return asResult(memberAt(container, readText(key)) ?? (isMap(container) ? container.get(key) : null));
  return isBlank(value) ? null : fail('TYPE', `Cannot take a subscript of ${describe(value)}`, 'for text, use SUBSTR');
}

/** `$.a."b c"[0]`. The last element is `[#-1]` to SQLite, `[last]` to MySQL and `[-1]` to DuckDB. `[#]` is past it. */
function parsePath(path: string): Step[] {
  checkPattern(path);
  const step =
    /\.(?:"([^"]*)"|([^.["*]+))|\[\s*(?:#?(-?\d+)|(last)(?:\s*-\s*(\d+))?|"([^"]*)"|'([^']*)'|(#)|\*)\s*\]|\.\*/y;
  const steps: Step[] = [];
  for (step.lastIndex = 1; path[0] !== '$' || step.lastIndex < path.length; ) {
    const match = path[0] === '$' && step.exec(path);
    if (!match)
      fail('INVALID_QUERY', `Cannot read the JSON path ${describe(path)}`, "write one as '$.a[0].b' or '$.a[*].b'");
    const [, quoted, name, index, last, back = 0, double, single, end] = match;
    steps.push(
      end
        ? Number.POSITIVE_INFINITY
        : index
          ? +index
          : last
            ? -1 - +back
            : (quoted ?? name ?? double ?? single ?? null),
    );
  }
  return steps;
}

export const stepsOf: (path: string) => Step[] = /* @__PURE__ */ memoized(parsePath);

function follow(value: unknown, path: string): unknown {
  const steps = stepsOf(path);
  if (!steps.includes(null)) return asResult(steps.reduce(memberAt, readJson(value)));
  // With a wildcard the result lists every match.
  const take = (inner: unknown, step: Step): unknown[] =>
    step === null
      ? isContainer(inner)
        ? Object.values(isCollection(inner) ? [...inner] : inner)
        : []
      : [memberAt(inner, step)].filter((member) => !isNull(member));
  const found = steps.reduce(
    (matches: unknown[], step) => matches.flatMap((inner) => take(inner, step)),
    [readJson(value)],
  );
  return found.length ? found : null;
}

function asText(value: unknown): string | null {
  return isContainer(value) ? writeJson(value) : toText(value);
}

/** `->`: by a name, a position or a path. A name such as `$ref` is no path. */
export function jsonMember(value: unknown, key: unknown): unknown {
  if (isNull(value) || isNull(key)) return null;
  const step = typeof key === 'number' || typeof key === 'bigint' ? Number(key) : readText(key);
  if (typeof step === 'string' && step[0] === '$' && /^\$($|[.[])/.test(step)) return follow(value, step);
  return asResult(memberAt(readJson(value), step));
}

export function jsonMemberText(value: unknown, key: unknown): string | null {
  return asText(jsonMember(value, key));
}

/** SQLite's `->>`, which keeps a number and gives a boolean as 1 or 0. */
export function jsonMemberValue(value: unknown, key: unknown): unknown {
  const member = jsonMember(value, key);
  return typeof member === 'boolean' ? +member : isObject(member) ? asText(member) : member;
}

/** Several paths give an array of what they find. */
export function jsonExtract(value: unknown, ...given: unknown[]): unknown {
  if (isNull(value) || given.some(isNull)) return null;
  const found = given.map((path: unknown): unknown => follow(value, readText(path)));
  return found.length === 1 ? found[0] : found;
}

/** Each step is a name, or the digits of a position. */
export function jsonExtractPath(value: unknown, ...steps: unknown[]): unknown {
  return jsonPath(value, steps);
}

export function jsonExtractPathText(value: unknown, ...steps: unknown[]): string | null {
  return jsonPathText(value, steps);
}

/** `#>`. */
export function jsonPath(value: unknown, path: unknown): unknown {
  const steps = isNull(value) ? null : readList(path);
  if (!steps || steps.some(isNull)) return null;
  const take = (inner: unknown, step: unknown): unknown =>
    memberAt(inner, Array.isArray(inner) || isCollection(inner) ? Number.parseFloat(readText(step)) : readText(step));
  return asResult(steps.reduce(take, readJson(value)));
}

export function jsonPathText(value: unknown, path: unknown): string | null {
  return asText(jsonPath(value, path));
}

/** A function's document, or the part of it that an optional path finds. */
function readPart(value: unknown, path: readonly unknown[]): unknown {
  return path.length ? jsonExtract(value, path[0]) : castJson(value);
}

/** 0 for what is no array. */
export function jsonArrayLength(value: unknown, ...path: unknown[]): number | null {
  const part = readPart(value, path);
  return part === null ? null : Array.isArray(part) || isCollection(part) ? [...part].length : 0;
}

/** Elements or members, and 1 for a single value. */
export function jsonLength(value: unknown, ...path: unknown[]): number | null {
  const part = readPart(value, path);
  return part === null ? null : isContainer(part) ? Object.keys(part).length : 1;
}

export function jsonKeys(value: unknown, ...path: unknown[]): string[] | null {
  const part = readPart(value, path);
  return isContainer(part) && !Array.isArray(part) ? Object.keys(part) : null;
}

export function jsonTypeOf(value: unknown): string | null {
  const json = orNull(readJson(value));
  if (isContainer(json)) return Array.isArray(json) ? 'array' : 'object';
  return json === null ? null : typeof json === 'bigint' ? 'number' : isObject(json) ? 'string' : typeof json;
}

/** Tells a member that is `null` from one that is missing, which `follow` does not. */
function hasPath(value: unknown, path: string): boolean {
  if (follow(value, path) !== null) return true;
  const steps = stepsOf(path);
  const last = steps.at(-1);
  const parent = steps.slice(0, -1).reduce(memberAt, readJson(value));
  if (Array.isArray(parent)) return typeof last === 'number' && parent.at(last) !== undefined;
  return (
    typeof last === 'string' && isContainer(parent) && Object.hasOwn(parent, last) && memberAt(parent, last) === null
  );
}

export function jsonContainsPath(value: unknown, mode: unknown, ...paths: unknown[]): Truth {
  if ([value, mode, ...paths].some(isNull)) return null;
  const quantifier = readText(mode).toLowerCase();
  if (quantifier !== 'one' && quantifier !== 'all') failChoice('mode', quantifier, ['one', 'all']);
  return paths[quantifier === 'one' ? 'some' : 'every']((path) => hasPath(value, readText(path)));
}

export function jsonTypeSqlite(value: unknown, ...given: unknown[]): string | null {
  if (isNull(value) || given.some(isNull)) return null;
  const path = readText(given[0] ?? '$');
  const part = follow(value, path);
  if (part === null) return hasPath(value, path) ? 'null' : null;
  if (isContainer(part)) return jsonTypeOf(part);
  return typeof part === 'boolean' ? `${part}` : isObject(part) ? 'text' : typeName(part);
}

export function jsonTypeMysql(value: unknown, ...path: unknown[]): string | null {
  const names: Record<string, string> = { text: 'string', real: 'double', true: 'boolean', false: 'boolean' };
  const type = jsonTypeSqlite(value, ...path);
  return type && (names[type] ?? type).toUpperCase();
}

export function jsonValid(value: unknown): Truth {
  return isNull(value) ? null : typeof value !== 'string' || parseJson(value) !== undefined;
}

/** What `->` found has no quotes to begin with. */
export function jsonUnquote(value: unknown): string | null {
  return asText(typeof value === 'string' && value[0] === '"' ? (parseJson(value) ?? value) : value);
}

export function tryCastJson(value: unknown): unknown {
  return asResult(typeof value === 'string' ? parseJson(value) : value);
}

export function castJson(value: unknown): unknown {
  return tryCastJson(value) ?? (jsonValid(value) === false && !isBlank(value) ? failJson(value) : null);
}

export function readKey(key: unknown): string {
  return toText(key) ?? fail('TYPE', 'The key of an object cannot be NULL', 'leave such rows out, or use COALESCE');
}

/** From keys and values in turn. `Object.fromEntries` defines `__proto__` like any other key. */
export function makeObject(...parts: unknown[]): object {
  const keys = parts.filter((_: unknown, at: number): boolean => at % 2 === 0);
  return Object.fromEntries(keys.map((key: unknown, at: number) => [readKey(key), orNull(parts[2 * at + 1])]));
}

export function makeArray(...elements: unknown[]): unknown[] {
  return elements.map(orNull);
}

export function jsonValue(value: unknown, path: unknown): string | null {
  return asText(jsonExtract(value, path));
}

/** TO_JSON has nothing to do, as JSON values are JavaScript's own. */
export function toJson(value: unknown): unknown {
  return asResult(value);
}
