import { type Implementation, register } from './callables.js';
import type { AggregateFunction, Signature, ValueType } from './declaration.js';

/** `withoutNulls` is the implementation for IGNORE NULLS, and `inReverse` for WITHIN GROUP (ORDER BY … DESC). */
type Facts = Partial<AggregateFunction> & {
  readonly withoutNulls?: Implementation;
  readonly inReverse?: Implementation;
};

/** The map entries of an aggregate or window function. `names` holds its aliases too, with spaces between. */
export function declare(
  names: string,
  run: Implementation,
  parameters: readonly ValueType[],
  returns: Signature['returns'],
  nulls: Signature['nulls'],
  { withoutNulls, inReverse, ...rest }: Facts = {},
): [string, AggregateFunction][] {
  return names.split(' ').map((name: string): [string, AggregateFunction] => {
    const plain = {
      name,
      implementation: register(run, name),
      parameters,
      returns,
      nulls,
      required: parameters.length,
      ...rest,
    };
    const variant = (
      other: Implementation | undefined,
      name: string,
      skipsNulls?: boolean,
    ): AggregateFunction | undefined => other && { ...plain, name, skipsNulls, implementation: register(other, name) };
    const ignoringNulls = variant(withoutNulls, `${name} IGNORE NULLS`, true);
    const descending = variant(inReverse, `${name} DESC`);
    return [name, { ...plain, ignoringNulls, descending }];
  });
}
