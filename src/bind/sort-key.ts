import type { Name, OrderItem } from '../parse/syntax.js';
import type { Expression } from '../plan/expression.js';
import type { SortKey } from '../plan/plan.js';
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
  const { dialect } = environment.binder;
  const nullsFirst = nulls === undefined ? descending === (dialect.nulls === 'last') : nulls === 'first';
  return {
    expression,
    descending,
    nullsFirst,
    collation: collation ? bindCollation(collation, environment) : dialect.collation,
  };
}
