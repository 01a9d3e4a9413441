import type { Name, OrderItem } from '../parse/syntax.js';
import type { Expression } from '../plan/expression.js';
import type { SortKey } from '../plan/plan.js';
import { ORDER } from '../runtime/types/uses.js';
import { keyOf, readingOf } from '../types/reading.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import type { Environment } from './environment.js';

function isLocale(name: string): boolean {
  try {
    // An unknown locale would fall back on the machine's own.
    return Intl.Collator.supportedLocalesOf(name).length > 0;
  } catch {
    return false;
  }
}

function bindCollation(name: Name, { binder }: Environment): string | undefined {
  const upper = name.text.toUpperCase();
  if (upper === 'BINARY' || upper === 'C') return undefined;
  if (upper === 'NOCASE') return upper;
  const locale = name.text.replaceAll('_', '-');
  if (isLocale(locale)) return locale;
  return binder.invalid(
    name,
    `There is no collation \`${name.text}\``,
    'write NOCASE, BINARY or a locale such as "de"',
  );
}

export function bindSortKey(item: OrderItem, expression: Expression, environment: Environment): SortKey {
  const { descending, nulls, collation } = item;
  const { binder } = environment;
  const { dialect } = binder;
  if (item.expression.kind === 'parameter') {
    const hint = `choose the column with CASE ${binder.textOf(item.expression)} WHEN 'name' THEN name END, or with sql.name(…)`;
    binder.invalid(item.expression, 'A parameter is a value and not a column, so this key would sort nothing', hint);
  }
  const nullsFirst = nulls === undefined ? dialect.putsNullsFirst(descending) : nulls === 'first';
  const key = sortKey(expression, descending, nullsFirst, binder);
  return collation ? { ...key, collation: bindCollation(collation, environment) } : key;
}

/** The sort itself folds case, as it then does so once for each text. */
export function sortKey(value: Expression, descending: boolean, nullsFirst: boolean, { dialect }: Binder): SortKey {
  const { ignoresCase = dialect.ignoresCase, ...type } = typeOf(value);
  const expression = keyOf(value, readingOf(ORDER, type, false));
  return { expression, descending, nullsFirst, collation: ignoresCase ? 'NOCASE' : undefined };
}
