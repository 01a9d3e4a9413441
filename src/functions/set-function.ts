import type { AggregateFunction, RuntimeName, Signature, ValueType } from './declaration.js';

/** `withoutNulls` is the implementation for IGNORE NULLS, and `inReverse` for WITHIN GROUP (ORDER BY … DESC). */
type Facts = Partial<AggregateFunction> & { readonly withoutNulls?: RuntimeName; readonly inReverse?: RuntimeName };

/** The map entries of an aggregate or window function. `names` holds its aliases too, with spaces between. */
export function declare(
  names: string,
  implementation: RuntimeName,
  parameters: readonly ValueType[],
  returns: Signature['returns'],
  nulls: Signature['nulls'],
  { withoutNulls, inReverse, ...rest }: Facts = {},
): [string, AggregateFunction][] {
  return names.split(' ').map((name: string): [string, AggregateFunction] => {
    const plain = { name, implementation, parameters, returns, nulls, required: parameters.length, ...rest };
    const ignoringNulls = withoutNulls && { ...plain, name: `${name} IGNORE NULLS`, implementation: withoutNulls };
    const descending = inReverse && { ...plain, name: `${name} DESC`, implementation: inReverse };
    return [name, { ...plain, ignoringNulls, descending }];
  });
}
