import { formOf } from '../../../src/catalog/form.js';
import type { Described } from '../../../src/describe/columns.js';
import { columnsOf } from '../../../src/describe/index.js';
import type { Field } from '../messages.js';

function fieldsIn(columns: ReadonlyMap<string, Described> = new Map()): Field[] {
  return [...columns].map(([name, { label, properties }]) => ({ name, type: label, members: fieldsIn(properties) }));
}

/** The types are those of `describe`'s text. Its schema would call a column of ISO timestamps `any`. */
export function fieldsOf(table: object, name: string): Field[] {
  return fieldsIn(columnsOf(formOf(table, name)));
}
