/** Finds the tables and the columns that a place in a query can name. */
import { KEYWORDS } from '../../../src/parse/keywords.js';
import type { Field } from '../messages.js';
import { isSameName } from '../names.js';
import { is, isName, pathIn, split, type Token } from './tokens.js';

export interface Scope {
  /** What `FROM` can name. */
  readonly tables: readonly Field[];
  /** What it does name, under their aliases, with those of the innermost query first. */
  readonly sources: readonly Field[];
}

const SET_OPERATOR: RegExp = /^(union|intersect|except)$/i;
const AFTER_FROM: RegExp = /^(where|group|having|window|qualify|order|limit|offset|fetch|select)$/i;

export function fieldAt(fields: readonly Field[], [first, ...rest]: readonly string[]): Field | undefined {
  const field = fields.find(({ name }) => name === first) ?? fields.find(({ name }) => isSameName(name, first ?? ''));
  return field && rest.length > 0 ? fieldAt(field.members, rest) : field;
}

export function columnsIn(tables: readonly Field[]): Field[] {
  return tables.flatMap(({ members }) => members);
}

/** The table, column or property that a path in an expression names. */
export function resolve({ sources }: Scope, path: readonly string[]): Field | undefined {
  return fieldAt(sources, path) ?? fieldAt(columnsIn(sources), path);
}

function isAlias(token: Token | undefined): boolean {
  return (
    token?.kind === 'quoted' ||
    (token?.kind === 'word' && (KEYWORDS.get(token.text.toLowerCase())?.includes('alias') ?? true))
  );
}

/** A table whose first columns may be renamed by a list, as in `t(a, b)`. */
function tableOf(name: string, columns: readonly Field[], list: readonly Token[] = []): Field {
  const renamed = list
    .filter(isName)
    .map(({ text }, at) => ({ ...(columns[at] ?? { type: '', members: [] }), name: text }));
  return { name, type: 'table', members: [...renamed, ...columns.slice(renamed.length)] };
}

/** The positions at which a table of `FROM` starts. */
export function sourceStarts(query: readonly Token[]): number[] {
  let isInFrom = false;
  return query.flatMap((token, at) => {
    // `IS DISTINCT FROM` starts no clause.
    const isFrom = is(token, /^from$/i) && !is(query[at - 1], /^distinct$/i);
    isInFrom = isFrom || (isInFrom && !is(token, AFTER_FROM));
    return isFrom || (isInFrom && is(token, /^(join|,)$/i)) ? at + (is(query[at + 1], /^lateral$/i) ? 2 : 1) : [];
  });
}

function sourceOf(tokens: readonly Token[], scope: Scope): Field {
  const path = pathIn(tokens);
  let end = Math.max(path.length * 2 - 1, 0);
  const inner = tokens[end]?.inner;
  if (inner) end++;
  if (is(tokens[end], /^as$/i)) end++;
  const columns = inner ? outputOf(inner, scope) : (fieldAt(scope.tables, path)?.members ?? []);
  return isAlias(tokens[end])
    ? tableOf(tokens[end].text, columns, tokens[end + 1]?.inner)
    : tableOf(path.at(-1) ?? '', columns);
}

/** Adds the queries of a leading `WITH`: each is `name [(columns)] AS [[NOT] MATERIALIZED] (query)`. */
function withQueries(query: readonly Token[], outer: Scope): Scope {
  if (!is(query[0], /^with$/i)) return outer;
  const [clause] = split(query.slice(is(query[1], /^recursive$/i) ? 2 : 1), /^select$/i);
  const tables = [...outer.tables];
  for (const [name, list, ...rest] of split(clause, /^,$/)) {
    const body = rest.find(({ inner }) => inner)?.inner;
    if (body) tables.unshift(tableOf(name.text, outputOf(body, { ...outer, tables }), list.inner));
  }
  return { ...outer, tables };
}

function withSources(branch: readonly Token[], outer: Scope): Scope {
  const own = sourceStarts(branch).map((at) => sourceOf(branch.slice(at), outer));
  return { ...outer, sources: [...own, ...outer.sources] };
}

/** The columns of one item of a select list. Only a plain reference has a known type. */
function outputOfItem(item: readonly Token[], scope: Scope): readonly Field[] {
  const path = pathIn(item);
  const rest = item.slice(Math.max(path.length * 2 - 1, 0));
  const field = resolve(scope, path);
  if (is(item[0], /^\*$/)) return columnsIn(scope.sources);
  if (is(rest[0], /^\.$/) && is(rest[1], /^\*$/)) return field?.members ?? [];
  const [before, last] = [item.at(-2), item.at(-1)];
  const isNamed =
    rest.length === 0 ||
    is(before, /^(as|end)$/i) ||
    (isAlias(last) && !is(last, /^end$/i) && (before?.kind !== 'mark' || !!before.inner));
  const isReference = rest.length <= (is(before, /^as$/i) ? 2 : 1);
  return isNamed && isName(last) ? [{ type: '', members: [], ...(isReference && field), name: last.text }] : [];
}

function outputOf(query: readonly Token[], outer: Scope): Field[] {
  const [branch] = split(query, SET_OPERATOR);
  const scope = withSources(branch, { ...withQueries(query, outer), sources: [] });
  const [list] = split(split(branch, /^select$/i)[1] ?? [], /^from$/i);
  const items = split(list.slice(is(list[0], /^(distinct|all)$/i) ? 1 : 0), /^,$/);
  return items.flatMap((item) => outputOfItem(item, scope));
}

/** The scope at a position, and the tokens that are between the same brackets. */
export function scopeAt(query: readonly Token[], position: number, outer: Scope): [Scope, readonly Token[]] {
  const passed = query.filter((token) => is(token, SET_OPERATOR) && token.to < position).length;
  const branch = split(query, SET_OPERATOR)[passed];
  const scope = withSources(branch, withQueries(query, outer));
  const inner = branch.find((token) => token.inner && token.from < position && position < token.to)?.inner;
  return inner ? scopeAt(inner, position, scope) : [scope, branch];
}
