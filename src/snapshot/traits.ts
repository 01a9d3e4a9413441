/** The types of a snapshot's columns, which are those that its rows would show. */

import { DAY } from '../runtime/scalar/calendar.js';
import { tryTime } from '../runtime/scalar/instants.js';
import type { DeclaredName } from '../runtime/types/declared-types.js';
import { DECLARED_TRAITS } from '../runtime/types/declared-types.js';
import { eachAt, type Step } from '../runtime/types/nested.js';
import { ColumnType } from '../runtime/types/shown-type.js';
import * as traits from '../runtime/types/traits.js';
import { traitsOfTime } from '../runtime/types/value-traits.js';
import type { NumericColumn } from './column.js';
import type { Store } from './store.js';

/** The kinds of storage that settle the type. */
export const TRAITS_OF_KIND: Readonly<Partial<Record<string, number>>> = {
  int: traits.WHOLE,
  boolean: traits.BOOLEAN,
};

function dateTraits({ values }: NumericColumn, declared: DeclaredName | undefined): number {
  if (values.some((time) => time > Math.floor(time))) return traits.INSTANT | traits.PRECISE;
  let all = declared === 'date' ? traits.INSTANT : 0;
  for (let at = 0; at < values.length && !(all & traits.INSTANT); at++) {
    if (!Number.isNaN(values[at])) all |= declared && values[at] % DAY === 0 ? traits.DAY : traitsOfTime(values[at]);
  }
  return all & traits.INSTANT || all;
}

export function storedTraits(store: Store, name: string | null, steps: readonly Step[]): number {
  const column = name === null || steps.length > 0 ? undefined : store.column(name);
  const declared = column && store.declaredTypes.get(name as string);
  // Its numerals are plain, whatever else a declared type would allow.
  if (column?.kind === 'numerals')
    return column.scale || declared === 'decimal' ? traits.DECIMAL_TEXT : traits.INTEGER_TEXT;
  if (column?.kind === 'date') return dateTraits(column, declared);
  if (declared && !(declared === 'integer' && column.kind === 'int')) return DECLARED_TRAITS[declared];
  const known = column && TRAITS_OF_KIND[column.kind];
  if (known) return known;
  const texts = column?.kind === 'text' && column.isCoded ? column.dictionary().values : undefined;
  const type = texts
    ? new ColumnType(texts.length, (at, take) => take(texts[at]), tryTime)
    : new ColumnType(
        store.length,
        (at, take) => eachAt(column ? column.get(at) : store.cell(name, at), steps, take),
        tryTime,
      );
  while (type.advance() && !(column?.kind === 'float' && type.traits & traits.FLOAT));
  if (!(type.traits & (traits.WORDS | traits.OTHER)))
    return column?.kind === 'float' ? type.traits | traits.WHOLE : type.traits;
  // The values after the one that disproved every type have not been read.
  return column?.kind === 'text' ? traits.WORDS : traits.ANY_INPUT & ~traits.TYPED_TEXT;
}
