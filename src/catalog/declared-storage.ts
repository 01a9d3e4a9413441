/** How a snapshot's column is read where a schema declares it. */
import type { Storage, TableColumn } from '../plan/table.js';
import { parseColumnType } from '../types/schema.js';

/** The kinds of storage that hold each type as it is read. The first is what a converted column is known to be. */
const KINDS: Readonly<Partial<Record<string, readonly Storage['kind'][]>>> = {
  number: ['number', 'int', 'float'],
  string: ['text', 'codes', 'strings'],
  boolean: ['boolean'],
  date: ['date'],
};

/** Without `own`, nothing is known of the snapshot. A column of kind `any` is converted cell by cell. */
export function declaredStorage(column: TableColumn | undefined, own?: Storage): Storage {
  const declared = column?.declared ?? 'any';
  const { name, elements, properties } = parseColumnType(declared);
  const kinds = KINDS[name];
  const fits =
    name === 'any'
      ? !elements && !properties
      : name === 'integer'
        ? own?.kind === 'int' || own?.scale === 0
        : name === 'decimal'
          ? ['int', 'float', 'numerals'].includes(own?.kind ?? '')
          : kinds?.includes(own?.kind ?? 'any');
  if (own && fits) return own;
  if (!kinds) return { kind: 'any', hasNulls: true, declared: 'any' };
  const hasNulls = own !== undefined || column?.nullable !== false;
  return { kind: kinds[0], hasNulls, declared: `${name}${hasNulls ? '?' : ''}`, mayIndex: own?.mayIndex ?? true };
}
