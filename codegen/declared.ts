/** Code that reads a table's values by the types that its schema declares. */

import type { ColumnType } from '../src/options.js';
import type { Column, Expression } from '../src/plan/expression.js';
import { reference } from '../src/plan/expression.js';
import { fingerprint } from '../src/plan/fingerprint.js';
import { findExpression } from '../src/plan/traverse.js';
import { READERS } from '../src/runtime/types/declared-types.js';
import { parseColumnType, propertiesOf } from '../src/types/schema.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import { marked } from './trace.js';

/** The function that reads a value of the type. `undefined` where the type declares nothing. */
function readerFor(declared: ColumnType, context: Context): js.Node | undefined {
  const { name, elements, properties } = parseColumnType(declared);
  if (name !== 'any') return context.runtime(READERS[name]);
  const inner = elements && readerFor(elements, context);
  const parts = propertiesOf(properties ?? {}).flatMap((part) => {
    const read = readerFor(part.declared, context);
    return read ? [js.array([js.literal(part.name), read])] : [];
  });
  if (!inner && parts.length === 0) return undefined;
  const make = (): js.Node =>
    inner ? context.call('listReader', inner) : context.call('objectReader', js.array(parts));
  return context.constant(`reader ${JSON.stringify(declared)}`, 'read', make);
}

/** What the schema says of a scanned column, or of the whole row. */
export function declarationOf({ source }: Column): ColumnType | undefined {
  if (!source || source.column) return source?.column?.declared;
  const columns = source.table.columns.flatMap(({ name, declared }) => (declared ? [[name, declared] as const] : []));
  return columns.length ? Object.fromEntries(columns) : undefined;
}

/** `place` gives the expression that an error should point at. */
export function declaredValue(
  raw: js.Node,
  declared: ColumnType | undefined,
  block: Block,
  place: () => Expression,
): js.Node {
  const { context } = block;
  const read = declared && readerFor(declared, context);
  if (!read) return raw;
  const slow = (value: js.Node): js.Node => js.call(read, [context.sites ? marked(value, block, place()) : value]);
  const { name } = parseColumnType(declared);
  if (context.strategy.savesBytes || !/^(number|string|boolean)$/.test(name)) return slow(raw);
  const value = block.declare('value', undefined, 'let');
  return js.conditional(js.hasType(js.assign(value, raw), name), value, slow(value));
}

/** The value of a scan's column, from what its row holds. */
export function scannedValue(column: Column, raw: js.Node, block: Block): js.Node {
  const isUse = (part: Expression): boolean =>
    part.kind === 'column' && part.column === column && part.span !== undefined;
  const place = (): Expression =>
    findExpression(block.context.query, isUse) ?? { ...reference(column), span: column.span ?? { start: 0, end: 0 } };
  return declaredValue(raw, declarationOf(column), block, place);
}

/** While its scan's row is at hand, a block has under this key what the row holds for a declared column. */
export function rawKeyOf(column: Column): string {
  return `raw ${fingerprint(reference(column))}`;
}
