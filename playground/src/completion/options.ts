/** The names to offer at the cursor. */
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import type { Field, NamedTable } from '../messages.js';
import { quoted } from '../names.js';
import { columnsIn, fieldAt, resolve, scopeAt, sourceStarts } from './scope.js';
import { is, isName, nested, type Token, tokensOf } from './tokens.js';

/** The tables of a JSON document are members of its name. */
function treeOf(tables: readonly NamedTable[], depth: number = 0): Field[] {
  return [...new Set(tables.map(({ name }) => name[depth]))].map((name) => {
    const group = tables.filter((table) => table.name[depth] === name);
    const isTable = group[0].name.length === depth + 1;
    return { name, type: isTable ? 'table' : 'tables', members: isTable ? group[0].columns : treeOf(group, depth + 1) };
  });
}

function fieldsAt(tokens: readonly Token[], start: number, named: readonly NamedTable[]): readonly Field[] {
  const [scope, siblings] = scopeAt(nested(tokens), start, { tables: treeOf(named), sources: [] });
  const path: string[] = [];
  let at = siblings.filter(({ from }) => from < start).length;
  for (; is(siblings[at - 1], /^\.$/); at -= 2) {
    if (!isName(siblings[at - 2])) return [];
    path.unshift(siblings[at - 2].text);
  }
  const isTable = siblings.some((token) => is(token, /^select$/i)) && sourceStarts(siblings).includes(at);
  if (path.length > 0)
    return ((isTable ? undefined : resolve(scope, path)) ?? fieldAt(scope.tables, path))?.members ?? [];
  if (isTable) return scope.tables;
  if (is(siblings[at - 1], /^as$/i)) return [];
  // Until `FROM` is written, any table's columns may be meant.
  if (scope.sources.length === 0) return [...named.flatMap(({ columns }) => columns), ...scope.tables];
  return [...columnsIn(scope.sources), ...scope.sources.filter(({ name }) => name)];
}

export function completionsAt(
  { state, pos, explicit }: CompletionContext,
  tables: readonly NamedTable[],
): CompletionResult | null {
  const tokens = tokensOf(state.doc.toString());
  const token = tokens.find(({ from, to }) => from < pos && pos <= to);
  if (token?.kind === 'comment' || token?.kind === 'literal') return null;
  const typed = isName(token) ? token : undefined;
  if (!typed && !explicit && !is(token, /^\.$/)) return null;
  const start = typed?.from ?? pos;
  const optionOf = ({ name, type }: Field): Completion => ({ label: name, detail: type, apply: quoted(name) });
  const options = fieldsAt(tokens, start, tables).map(optionOf);
  if (typed?.kind !== 'quoted') return { from: start, options };
  // The editor's own filter would take the quote for a part of the name.
  const matching = options.filter(({ label }) => label.toLowerCase().includes(typed.text.toLowerCase()));
  return { from: start, to: typed.to, options: matching, filter: false };
}
