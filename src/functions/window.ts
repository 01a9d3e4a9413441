import type { WindowFunction } from './declaration.js';
import { declare } from './set-function.js';

export const windowFunctions: ReadonlyMap<string, WindowFunction> = new Map([
  ...declare('ROW_NUMBER', 'rowNumber', [], 'number', 'never', { cannotFail: true }),
  ...declare('RANK', 'rank', [], 'number', 'never', { cannotFail: true }),
  ...declare('DENSE_RANK', 'denseRank', [], 'number', 'never', { cannotFail: true }),
  ...declare('PERCENT_RANK', 'percentRank', [], 'number', 'never', { cannotFail: true }),
  ...declare('CUME_DIST', 'cumulativeDistribution', [], 'number', 'never', { cannotFail: true }),
  ...declare('NTILE', 'ntile', ['number'], 'number', 'strict'),
  ...declare('LAG', 'lag', ['any', 'number', 'any'], 'first', 'sometimes', {
    required: 1,
    fallbackArgument: 2,
    withoutNulls: 'lagIgnoringNulls',
  }),
  ...declare('LEAD', 'lead', ['any', 'number', 'any'], 'first', 'sometimes', {
    required: 1,
    fallbackArgument: 2,
    withoutNulls: 'leadIgnoringNulls',
  }),
  ...declare('FIRST_VALUE', 'firstValue', ['any'], 'first', 'sometimes', { withoutNulls: 'nthValueIgnoringNulls' }),
  ...declare('LAST_VALUE', 'lastValue', ['any'], 'first', 'sometimes', { withoutNulls: 'lastValueIgnoringNulls' }),
  ...declare('NTH_VALUE', 'nthValue', ['any', 'number'], 'first', 'sometimes', {
    withoutNulls: 'nthValueIgnoringNulls',
  }),
]);
