import { type Implementation, register } from './callables.js';
import type { AggregateFunction, Signature, TypeName } from './declaration.js';

/** `withoutNulls` is the implementation for IGNORE NULLS, and `inReverse` for WITHIN GROUP (ORDER BY … DESC). */
export type Facts = Partial<AggregateFunction> & {
  readonly withoutNulls?: Implementation;
  readonly inReverse?: Implementation;
  readonly forIntervals?: Implementation;
};

/** The map entries of an aggregate or window function. `names` holds its aliases too, with spaces between. */
export function declare(
  names: string,
  run: Implementation,
  parameters: readonly TypeName[],
  returns: Signature['returns'],
  nulls: Signature['nulls'],
  { withoutNulls, inReverse, forIntervals, ...rest }: Facts = {},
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
    const ofIntervals: AggregateFunction | undefined = forIntervals && {
      name,
      implementation: register(forIntervals, `${name} OF INTERVALS`),
      parameters: ['interval'],
      required: 1,
      returns: 'interval',
      nulls,
    };
    return [name, { ...plain, ignoringNulls, descending, ofIntervals }];
  });
}
