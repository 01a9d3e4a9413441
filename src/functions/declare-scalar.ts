import { type Implementation, register } from './callables.js';
import type { ScalarFunction, TypeName } from './declaration.js';

export type Facts = Partial<Omit<ScalarFunction, 'asTime' | 'ofTime'> & Record<'asTime' | 'ofTime', Implementation>>;

/**
 * Unless `rest` says otherwise, every argument is required and a NULL argument gives NULL. A function that reads a
 * number or a date also gives NULL for blank text, so only the others are exactly strict.
 */
export function declareScalar(
  name: string,
  run: Implementation,
  parameters: readonly TypeName[],
  returns: ScalarFunction['returns'],
  { asTime, ofTime, ...rest }: Facts = {},
): ScalarFunction {
  const onlyText = parameters.every((type: TypeName): boolean => type === 'string');
  const nulls = parameters.length === 0 ? 'never' : onlyText ? 'strict' : 'strictOrMore';
  const implementation = register(run, name.split(' ')[0]);
  return {
    name,
    implementation,
    asTime: asTime && register(asTime, `${name} AS TIME`),
    ofTime: ofTime && register(ofTime, `${name} OF TIME`),
    parameters,
    required: parameters.length,
    returns,
    nulls,
    ...rest,
  };
}

/** For a function that has a value for every number and date. */
export const TOTAL: Facts = { nulls: 'strictOrBlank' };

/** For a total function that is exact on bigints. */
export const EXACT: Facts = { ...TOTAL, keepsBigint: true };

/** Two overloads, so that a bundle holds the arithmetic of decimals only if it may meet one. */
export function withDecimals(
  name: string,
  [exactly, otherwise]: readonly [Implementation, Implementation],
  parameters: readonly TypeName[],
  returns: ScalarFunction['returns'],
  facts: Facts,
): ScalarFunction[] {
  return [
    declareScalar(name, exactly, parameters, returns, facts),
    declareScalar(
      name,
      otherwise,
      parameters.map(() => 'number'),
      returns,
      facts,
    ),
  ];
}
