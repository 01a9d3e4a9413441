import type { AggregateFunction, RuntimeName, Signature, ValueType } from './declaration.js';

/** The map entries of an aggregate or window function. `names` holds its aliases too, with spaces between. */
export function declare(
  names: string,
  implementation: RuntimeName,
  parameters: readonly ValueType[],
  returns: Signature['returns'],
  nulls: Signature['nulls'],
  rest: Partial<AggregateFunction> = {},
): [string, AggregateFunction][] {
  return names
    .split(' ')
    .map((name: string): [string, AggregateFunction] => [
      name,
      { name, implementation, parameters, returns, nulls, required: parameters.length, ...rest },
    ]);
}
