import * as runtime from '../runtime/index.js';
import { DATE_FUNCTIONS } from './dates.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar } from './declare-scalar.js';
import { NESTED_FUNCTIONS } from './nested.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { TEXT_FUNCTIONS } from './text.js';

const FUNCTIONS_OF_ANY_VALUE: readonly ScalarFunction[] = [
  declareScalar('NULLIF', runtime.nullIf, ['any', 'any'], 'first', { comparesArguments: true, nulls: 'sometimes' }),
  declareScalar('GREATEST', runtime.greatest, ['any'], 'common', {
    orders: 0,
    comparesArguments: true,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('LEAST', runtime.least, ['any'], 'common', {
    orders: 0,
    comparesArguments: true,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('FIELD', runtime.positionAmong, ['any', 'any'], 'number', {
    variadic: true,
    nulls: 'never',
    comparesArguments: true,
  }),
  declareScalar('TYPEOF', runtime.typeName, ['any'], 'string', { nulls: 'never', cannotFail: true }),
];

/**
 * A declaration lists its synonyms with spaces between. Each gets a copy with its own name, so that messages and plans
 * spell it as the query does. A name's second declaration is for calls with more arguments than its first takes.
 */
function byName(declarations: readonly ScalarFunction[]): Map<string, ScalarFunction> {
  const functions = new Map<string, ScalarFunction>();
  for (const declaration of declarations) {
    for (const name of declaration.name.split(' ')) {
      const shorter = functions.get(name);
      functions.set(name, shorter ? { ...shorter, longer: { ...declaration, name } } : { ...declaration, name });
    }
  }
  return functions;
}

/** By upper-case name. The functions that evaluate their arguments lazily, such as COALESCE, are the binder's. */
export const scalarFunctions: ReadonlyMap<string, ScalarFunction> = byName([
  ...FUNCTIONS_OF_ANY_VALUE,
  ...NUMBER_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...NESTED_FUNCTIONS,
]);

export function findScalar(name: string, argumentCount: number): ScalarFunction | undefined {
  const found = scalarFunctions.get(name);
  return found?.longer && argumentCount > found.parameters.length ? found.longer : found;
}
