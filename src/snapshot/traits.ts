/** The types of a snapshot's columns, which are those that its rows would show. */
import { eachAt, type Step } from '../runtime/types/nested.js';
import { ColumnType } from '../runtime/types/shown-type.js';
import * as traits from '../runtime/types/traits.js';
import { DECLARED_TRAITS } from '../types/declared.js';
import type { Store } from './store.js';

/** The kinds of storage that settle the type. */
export const TRAITS_OF_KIND: Readonly<Partial<Record<string, number>>> = {
  int: traits.WHOLE,
  date: traits.INSTANT,
  boolean: traits.BOOLEAN,
};

export function storedTraits(store: Store, name: string | null, steps: readonly Step[]): number {
  const column = name === null || steps.length > 0 ? undefined : store.column(name);
  const declared = column && store.declaredTypes.get(name as string);
  if (declared && !(declared === 'integer' && column.kind === 'int')) return DECLARED_TRAITS[declared];
  const known = column && TRAITS_OF_KIND[column.kind];
  if (known) return known;
  const texts = column?.kind === 'text' && column.isCoded ? column.dictionary().values : undefined;
  const type = texts
    ? new ColumnType(texts.length, (at, take) => take(texts[at]))
    : new ColumnType(store.length, (at, take) => eachAt(column ? column.get(at) : store.cell(name, at), steps, take));
  while (type.advance() && !(column?.kind === 'float' && type.traits & traits.FLOAT));
  if (!(type.traits & (traits.WORDS | traits.OTHER)))
    return column?.kind === 'float' ? type.traits | traits.WHOLE : type.traits;
  // The values after the one that disproved every type have not been read.
  return column?.kind === 'text' ? traits.WORDS : traits.ANY_INPUT & ~traits.TYPED_TEXT;
}
