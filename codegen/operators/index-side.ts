/** The right side of a join as a snapshot's index, which needs no hash table. */
import type { Expression } from '../../src/plan/expression.js';
import type { IndexJoin } from '../../src/plan/seek.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { rankAmong } from '../expressions/per-code.js';
import { valueFor } from '../expressions/value.js';
import { StoredColumn, storedCell } from '../stored.js';
import { marked } from '../trace.js';
import type { BuildSide } from './join-side.js';
import { joinKeyFor } from './key-set.js';
import { indexFor } from './seek.js';

/** A probe's value, and that as a key of the column's kind. An uncertain key is `undefined` if there is no such key. */
interface Probe {
  readonly value: js.Node;
  readonly key: js.Node;
  readonly isCertain: boolean;
}

const FAMILIES = {
  int: 'number',
  float: 'number',
  number: 'number',
  numerals: 'number',
  codes: 'string',
  strings: 'string',
  text: 'string',
} as Readonly<Record<string, string | undefined>>;

function probeFor(expression: Expression, column: StoredColumn, row: Block): Probe {
  const family = FAMILIES[column.storage.kind];
  const cell = storedCell(expression, row);
  const time = column.storage.kind === 'date' && cell?.time;
  if (time && expression.kind === 'column')
    return { value: row.find(expression.column) as js.Node, key: time, isCertain: true };
  // Numerals of one scale are equal as text exactly if their numbers are.
  const isAlike = column.storage.kind !== 'numerals' || column.storage.scale === cell?.scale;
  const number = family === 'number' && isAlike && cell?.number;
  if (number && expression.kind === 'column')
    return { value: row.find(expression.column) as js.Node, key: number, isCertain: true };
  if (expression.kind === 'literal' && typeof expression.value === family) {
    const constant = valueFor(expression, row);
    return { value: constant, key: constant, isCertain: true };
  }
  const { value } = joinKeyFor(expression, row);
  // A text NULL is no key of the dictionary, but an outer join's NULL is no number.
  const isOwnKind = family && cell && !cell.number && FAMILIES[cell.column.storage.kind] === family;
  if (isOwnKind && (family === 'string' || !cell.isOptional)) return { value, key: value, isCertain: true };
  const converted = js.method(column.store, 'keyFor', js.literal(column.key), value);
  const key = row.declare('key', family ? js.conditional(js.hasType(value, family), value, converted) : converted);
  return { value, key, isCertain: false };
}

/** A dictionary code is its text's group in the index, so a table between two dictionaries spares the hashing. */
function groupByCode({ keys }: IndexJoin, column: StoredColumn, row: Block): js.Node | undefined {
  const cell = keys.length === 1 ? storedCell(keys[0].left, row) : undefined;
  if (cell?.column.storage.kind !== 'codes' || FAMILIES[column.storage.kind] !== 'string') return undefined;
  const rank = row.declare('rank', rankAmong(cell, column, cell.code as js.Node));
  const isAbsent = js.binary(rank, '&', js.literal(1));
  return js.conditional(isAbsent, column.codeCount, js.binary(rank, '>>', js.literal(1)));
}

export function indexSide(plan: IndexJoin, block: Block): BuildSide {
  const { context } = block;
  const { keys, right: scan } = plan;
  const names = indexFor(scan, scan.seek, context);
  const columns = scan.seek.columns.map((name) => new StoredColumn(context, scan.table, name));
  let positions = names.positions;
  let start: js.Name;
  let end: js.Name;
  let failure: js.Name | undefined;
  const findGroup = (probes: readonly Probe[], index: js.Node = names.index): js.Node => {
    const within = probes.length > 1 ? [findGroup(probes.slice(0, -1), js.member(index, 'prefix'))] : [];
    return js.method(index, 'find', probes[probes.length - 1].key, ...within);
  };
  const startOf = (group: js.Node, offset: number): js.Node =>
    js.element(names.starts, offset ? js.binary(group, '+', js.literal(offset)) : group);

  const first = (row: Block): js.Node => {
    const byCode = groupByCode(plan, columns[0], row);
    const probes = byCode ? [] : keys.map((key, at) => probeFor(key.left, columns[at], row));
    const doubts = probes.filter(({ isCertain }) => !isCertain).map(({ key }) => js.hasType(key, 'undefined', '!=='));
    if (doubts.length === 0) {
      const group = row.declare('group', byCode ?? findGroup(probes));
      start = row.declare('start', startOf(group, 0));
      end = row.declare('end', startOf(group, 1));
      return start;
    }
    start = row.declare('start', js.ZERO, 'let');
    end = row.declare('end', js.ZERO, 'let');
    positions = row.declare('matches', names.positions, 'let');
    const doubt = row.declare('failure', undefined, 'let');
    failure = doubt;
    const useIndex = (found: Block): void => {
      const group = found.declare('group', findGroup(probes));
      found.run(js.assign(start, startOf(group, 0)));
      found.run(js.assign(end, startOf(group, 1)));
    };
    const useGeneralLookup = (other: Block): void => {
      const kept = context.setup.declare('generalLookup', undefined, 'let');
      const lookup = js.assign(
        kept,
        js.method(columns[0].store, 'generalLookup', js.texts(columns.map(({ key }) => key))),
        '??=',
      );
      const values = js.array(probes.map(({ value }) => value));
      other.run(js.assign(positions, js.method(lookup, 'find', marked(values, other, ...keys.map((key) => key.left)))));
      other.run(js.assign(end, js.length(positions)));
      other.run(js.assign(doubt, js.member(kept, 'failure')));
    };
    row.when(js.all(doubts), useIndex, useGeneralLookup);
    return start;
  };
  const bind = (row: Block, at: js.Node, isThere: js.Node = js.TRUE): void => {
    // A lookup may be the outermost loop, from whose progress buffers are sized.
    row.progress ??= [js.binary(at, '-', start), js.binary(end, '-', start)];
    for (const position of context.cells.positionsOf(scan.columns))
      row.bind(position, js.conditional(isThere, js.element(positions, at), js.NULL));
  };
  return {
    buffer: { bind, count: js.length(names.positions), failuresAt: () => [] },
    first,
    isRow: (at) => js.binary(at, '<', end),
    advance: js.step,
    failures: () => (failure ? [failure] : []),
  };
}
