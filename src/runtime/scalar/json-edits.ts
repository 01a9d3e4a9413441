/** Changed copies of JSON values. Only the arrays and objects along a path are copied. */
import { contentKey } from '../content.js';
import { describe, fail } from '../query-error.js';
import { isMap } from '../realms.js';
import { isNull, orNull } from '../values.js';
import { concatArrays, readList, tryList } from './arrays.js';
import { castJson, isContainer, type Step, stepsOf } from './json.js';
import { readJson } from './json-text.js';
import { readText } from './operands.js';
import { concatenate } from './text-building.js';

const MOST_STEPS = 1000;

/** Gives a member's new value from its old one. `undefined` stands for no member, on both sides. */
type Change = (old: unknown) => unknown;

function membersOf(value: unknown): Map<unknown, unknown> | undefined {
  if (isContainer(value) && !Array.isArray(value)) return new Map(isMap(value) ? value : Object.entries(value));
}

function edit(value: unknown, steps: readonly Step[], change: Change, makesParents?: boolean): unknown {
  if (steps.length === 0) return change(value);
  if (steps.includes(null)) fail('INVALID_QUERY', 'A path to change cannot have a wildcard');
  if (steps.length > MOST_STEPS) fail('LIMIT_EXCEEDED', `A path to change may have at most ${MOST_STEPS} steps`);
  const [step, ...rest] = steps;
  const parent = value === undefined && makesParents ? (typeof step === 'string' ? {} : []) : value;
  if (Array.isArray(parent)) {
    // PostgreSQL's paths give a position as text.
    const position = Number(step);
    if (Number.isNaN(position)) return value;
    const member = edit(parent.at(position), rest, change, makesParents);
    const copy = [...parent];
    copy.splice(position, position < -copy.length ? 0 : 1, ...(member === undefined ? [] : [member]));
    return copy;
  }
  const members = typeof step === 'string' && membersOf(parent);
  if (!members) return value;
  const member = edit(members.get(step), rest, change, makesParents);
  if (member === undefined) members.delete(step);
  else members.set(step, member);
  return Object.fromEntries(members);
}

/** JSON_SET, JSON_INSERT and JSON_REPLACE, by that name. `pairs` are paths and values in turn. */
export function jsonPut(name: string, makesParents: boolean, document: unknown, ...pairs: unknown[]): unknown {
  let result = castJson(document);
  for (let at = 0; at < pairs.length; at += 2) {
    if (isNull(result) || isNull(pairs[at])) return null;
    const put: Change = (old) =>
      name === (old === undefined ? 'JSON_REPLACE' : 'JSON_INSERT') ? old : orNull(pairs[at + 1]);
    result = edit(result, stepsOf(readText(pairs[at])), put, makesParents && name !== 'JSON_REPLACE');
  }
  return result;
}

/** PostgreSQL's form, whose path is an array. */
export function jsonSetPath(document: unknown, path: unknown, value: unknown): unknown {
  const steps = isNull(document) ? null : readList(path);
  return steps && edit(castJson(document), steps.map(readText), () => orNull(value));
}

export function jsonRemove(document: unknown, ...paths: unknown[]): unknown {
  if (isNull(document) || paths.some(isNull)) return null;
  const remove = (value: unknown, path: unknown): unknown => edit(value, stepsOf(readText(path)), () => undefined);
  return orNull(paths.reduce(remove, castJson(document)));
}

function merge(target: unknown, patch: unknown): unknown {
  const changes = membersOf(patch);
  if (!changes) return patch;
  const members = membersOf(target) ?? new Map();
  for (const [key, member] of changes) {
    if (member === null) members.delete(key);
    else if (member !== undefined) members.set(key, merge(members.get(key), member));
  }
  return Object.fromEntries(members);
}

/** As in RFC 7396: objects are merged at every level, and a `null` removes its key. */
export function jsonMergePatch(...documents: unknown[]): unknown {
  if (documents.some(isNull)) return null;
  const values = documents.map(castJson);
  // Making the key refuses a cycle, which bounds the recursion.
  contentKey(values);
  return values.reduce(merge);
}

/** PostgreSQL's `||`, which joins arrays, merges the top level of objects, and joins anything else as text. */
export function concatenateAny(left: unknown, right: unknown): unknown {
  if (!isContainer(left) && !isContainer(right)) return concatenate(left, right);
  if (Array.isArray(left) || Array.isArray(right)) {
    // Text such as '{a,b}' is an array too, and any other value is one more element.
    const listOf = (value: unknown): unknown => (isNull(value) ? null : (tryList(value) ?? [readJson(value)]));
    return concatArrays(listOf(left), listOf(right));
  }
  if (isNull(left) || isNull(right)) return null;
  const entriesOf = (value: unknown): Map<unknown, unknown> =>
    membersOf(readJson(value)) ??
    fail('TYPE', `Cannot merge ${describe(value)} with an object`, 'for text, use JSON_SERIALIZE');
  return Object.fromEntries([...entriesOf(left), ...entriesOf(right)]);
}

/** PostgreSQL's `-`, which drops keys from an object, or equal texts from an array. */
export function withoutKeys(document: unknown, keys: unknown): unknown {
  if (isNull(document) || isNull(keys)) return null;
  const dropped = new Set(Array.isArray(keys) ? keys : [keys]);
  if (Array.isArray(document)) return document.filter((element) => !dropped.has(element));
  const members =
    membersOf(document) ?? fail('TYPE', `Cannot remove a key from ${describe(document)}`, 'JSON text needs ::jsonb');
  return Object.fromEntries([...members].filter(([key]) => !dropped.has(key)));
}

function withoutNulls(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNulls);
  const members = membersOf(value);
  const kept = members && [...members].filter(([, member]) => !isNull(member));
  return kept ? Object.fromEntries(kept.map(([key, member]) => [key, withoutNulls(member)])) : orNull(value);
}

/** Drops the NULL members of objects at every level. An array keeps its NULL elements. */
export function jsonStripNulls(document: unknown): unknown {
  const value = castJson(document);
  // Making the key refuses a cycle, which bounds the recursion.
  contentKey([value]);
  return withoutNulls(value);
}
