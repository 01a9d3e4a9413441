import type { WindowFunction } from './declaration.js';
import { declare } from './set-function.js';

export const windowFunctions: ReadonlyMap<string, WindowFunction> = new Map([
  ...declare('ROW_NUMBER', 'rowNumber', [], 'number', 'never'),
  ...declare('RANK', 'rank', [], 'number', 'never'),
  ...declare('DENSE_RANK', 'denseRank', [], 'number', 'never'),
  ...declare('PERCENT_RANK', 'percentRank', [], 'number', 'never'),
  ...declare('CUME_DIST', 'cumulativeDistribution', [], 'number', 'never'),
  ...declare('NTILE', 'ntile', ['number'], 'number', 'strict'),
  ...declare('LAG', 'lag', ['any', 'number', 'any'], 'first', 'sometimes', 1),
  ...declare('LEAD', 'lead', ['any', 'number', 'any'], 'first', 'sometimes', 1),
  ...declare('FIRST_VALUE', 'firstValue', ['any'], 'first', 'sometimes'),
  ...declare('LAST_VALUE', 'lastValue', ['any'], 'first', 'sometimes'),
  ...declare('NTH_VALUE', 'nthValue', ['any', 'number'], 'first', 'sometimes'),
]);
