/** MySQL's JSON_TABLE and PostgreSQL's JSON_TO_RECORDSET, rewritten as a lateral subquery over UNNEST. */
import { Fault } from './fault.js';
import type { Unplaced } from './parts.js';
import { query } from './query-nodes.js';
import type { Alias, Call, DerivedSource, Expression, Item, Name, Select, Span, TypeName } from './syntax.js';

interface RecordColumn {
  readonly name: Name;
  /** Absent for FOR ORDINALITY. */
  readonly type?: TypeName;
  /** A JSON path or a key. */
  readonly path?: Name;
}

function member(left: Expression, path: string, { start, end }: Span): Expression {
  if (path === '$') return left;
  return { kind: 'binary', operator: '->', left, right: { kind: 'literal', value: path, start, end }, start, end };
}

/** `(SELECT CAST(element -> path AS type) AS name, … FROM UNNEST(list) WITH ORDINALITY)`. */
function recordTable(
  list: Expression,
  columns: readonly RecordColumn[],
  lenient: boolean,
  alias?: Alias,
): Unplaced<DerivedSource> {
  const span = { start: list.start, end: list.end };
  const [element, position] = ['element', 'position'].map((text): Name => ({ text, quoted: true, ...span }));
  const items = columns.map(({ name, type, path = name }): Item => {
    const read: Expression = { kind: 'reference', path: [type ? element : position], ...span };
    const operand = type ? member(read, path.text, path) : read;
    const isCast = type && !type.name.startsWith('JSON');
    return {
      kind: 'item',
      expression: isCast ? { kind: 'cast', operand, type, lenient, start: name.start, end: type.end } : operand,
      alias: name,
    };
  });
  const from = [
    {
      kind: 'unnest',
      list,
      ordinality: true,
      alias: { name: element, columns: [element, position] },
      ...span,
    } as const,
  ];
  const body: Select = {
    kind: 'select',
    distinct: false,
    items,
    from,
    groupBy: [],
    groupByAll: false,
    windows: [],
    ...span,
  };
  return { kind: 'derived', query: { ...query(body), ...span }, lateral: true, alias };
}

export function jsonTable(
  value: Expression,
  path: Name,
  columns: readonly RecordColumn[],
  alias?: Alias,
): Unplaced<DerivedSource> {
  const list = member(value, path.text.replace(/\[\*\]$/, ''), path);
  // A path that does not end in [*] names one row.
  const rows: Expression = path.text.endsWith('[*]')
    ? list
    : { kind: 'array', items: [list], start: path.start, end: path.end };
  return recordTable(rows, columns, true, alias);
}

export function recordSet(call: Call, name: Name, columns: readonly RecordColumn[]): Unplaced<DerivedSource> {
  if (/^JSONB?_TO_RECORDSET$/i.test(call.name.text) && call.operands.length === 1) {
    return recordTable(call.operands[0], columns, false, { name });
  }
  throw new Fault(columns[0].name, 'These columns take no types', 'list their names alone');
}
