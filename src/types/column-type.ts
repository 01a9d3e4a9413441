/** The type of a table's column: what the schema declares, or else what all its values show. */

import type { ColumnType } from '../options.js';
import type { Table, TableColumn } from '../plan/table.js';
import { DECLARED_TRAITS } from '../runtime/types/declared-types.js';
import { ARRAY, OTHER } from '../runtime/types/traits.js';
import { declaredPart, parseColumnType } from './schema.js';
import { certain, type Input, innerType, inputType, type Type } from './type.js';

function declaredType(declared: ColumnType, input: Input): Type {
  const { name, elements, properties } = parseColumnType(declared);
  const shown = inputType(input);
  if (!elements && !properties && name === 'any') return shown;
  // The input stays, as a snapshot may know more, and a sample what is likely.
  if (name !== 'any') return { ...inputType(input, DECLARED_TRAITS[name]), inner: undefined };
  const inner: Type['inner'] = (step) => {
    const next = declaredPart(declared, step);
    return next ? declaredType(next, { ...input, steps: [...input.steps, step] }) : innerType(shown, step);
  };
  return { ...certain(elements ? ARRAY : OTHER), id: shown.id, inner, isGiven: true };
}

/** Without a column, the type of the whole row. */
export function columnType(table: Table, column?: TableColumn): Type {
  const input: Input = { table, column, steps: [] };
  if (column?.declared && column.declared !== 'any') return declaredType(column.declared, input);
  if (column)
    return table.storage?.(column.name)?.decimals === undefined ? inputType(input) : declaredType('decimal', input);
  const inner: Type['inner'] = (step) => {
    const own = table.columns.find(({ name }) => name === step);
    return own ? columnType(table, own) : innerType(inputType(input), step);
  };
  return { ...certain(OTHER), id: inputType(input).id, inner, isGiven: true };
}
