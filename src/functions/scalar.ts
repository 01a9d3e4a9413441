import * as runtime from '../runtime/index.js';
import { DATE_FUNCTIONS } from './dates.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar } from './declare-scalar.js';
import { NESTED_FUNCTIONS } from './nested.js';
import { NUMBER_FUNCTIONS } from './numbers.js';
import { TEXT_FUNCTIONS } from './text.js';

const FUNCTIONS_OF_ANY_VALUE: readonly ScalarFunction[] = [
  declareScalar('GREATEST', runtime.greatest, ['any'], 'common', {
    reads: 'order',
    comparesArguments: true,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('LEAST', runtime.least, ['any'], 'common', {
    reads: 'order',
    comparesArguments: true,
    variadic: true,
    nulls: 'sometimes',
  }),
  declareScalar('TYPEOF', runtime.typeName, ['any'], 'string', { nulls: 'never', cannotFail: true }),
];

/**
 * A declaration lists its synonyms with spaces between. Each gets a copy with its own name, so that messages and plans
 * spell it as the query does. A name's overloads are tried in order.
 */
function byName(declarations: readonly ScalarFunction[]): Map<string, ScalarFunction[]> {
  const functions = new Map<string, ScalarFunction[]>();
  for (const declaration of declarations) {
    for (const name of declaration.name.split(' '))
      functions.set(name, [...(functions.get(name) ?? []), { ...declaration, name }]);
  }
  return functions;
}

/** By upper-case name. The functions that evaluate their arguments lazily, such as COALESCE, are the binder's. */
export const scalarFunctions: ReadonlyMap<string, readonly ScalarFunction[]> = byName([
  ...FUNCTIONS_OF_ANY_VALUE,
  ...NUMBER_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...NESTED_FUNCTIONS,
]);
