import type { RuntimeName, ScalarFunction, ValueType } from './declaration.js';

/**
 * Unless `rest` says otherwise, every argument is required and a NULL argument gives NULL. A function that reads a
 * number or a date also gives NULL for blank text, so only the others are exactly strict.
 */
export function declareScalar(
  name: string,
  implementation: RuntimeName,
  parameters: readonly ValueType[],
  returns: ScalarFunction['returns'],
  rest: Partial<ScalarFunction> = {},
): ScalarFunction {
  const onlyText = parameters.every((type: ValueType): boolean => type === 'string');
  const nulls = parameters.length === 0 ? 'never' : onlyText ? 'strict' : 'strictOrMore';
  return { name, implementation, parameters, required: parameters.length, returns, nulls, ...rest };
}

/** For a function that has a value for every number and date. */
export const TOTAL: Partial<ScalarFunction> = { nulls: 'strictOrBlank' };

/** For a total function that is exact on bigints. */
export const EXACT: Partial<ScalarFunction> = { ...TOTAL, keepsBigint: true };
