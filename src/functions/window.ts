import * as runtime from '../runtime/index.js';
import type { WindowFunction } from './declaration.js';
import { declare } from './set-function.js';

export const windowFunctions: ReadonlyMap<string, WindowFunction> = new Map([
  ...declare('ROW_NUMBER', runtime.rowNumber, [], 'integer', 'never', { cannotFail: true }),
  ...declare('RANK', runtime.rank, [], 'integer', 'never', { cannotFail: true }),
  ...declare('DENSE_RANK', runtime.denseRank, [], 'integer', 'never', { cannotFail: true }),
  ...declare('PERCENT_RANK', runtime.percentRank, [], 'number', 'never', { cannotFail: true }),
  ...declare('CUME_DIST', runtime.cumulativeDistribution, [], 'number', 'never', { cannotFail: true }),
  ...declare('NTILE', runtime.ntile, ['number'], 'integer', 'strict'),
  ...declare('LAG', runtime.lag, ['any', 'number', 'any'], 'first', 'sometimes', {
    required: 1,
    fallbackArgument: 2,
    withoutNulls: runtime.lagIgnoringNulls,
  }),
  ...declare('LEAD', runtime.lead, ['any', 'number', 'any'], 'first', 'sometimes', {
    required: 1,
    fallbackArgument: 2,
    withoutNulls: runtime.leadIgnoringNulls,
  }),
  ...declare('FIRST_VALUE', runtime.firstValue, ['any'], 'first', 'sometimes', {
    withoutNulls: runtime.nthValueIgnoringNulls,
  }),
  ...declare('LAST_VALUE', runtime.lastValue, ['any'], 'first', 'sometimes', {
    withoutNulls: runtime.lastValueIgnoringNulls,
  }),
  ...declare('NTH_VALUE', runtime.nthValue, ['any', 'number'], 'first', 'sometimes', {
    withoutNulls: runtime.nthValueIgnoringNulls,
  }),
]);
