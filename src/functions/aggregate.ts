import type { AggregateFunction } from './declaration.js';
import { declare } from './set-function.js';

export const aggregateFunctions: ReadonlyMap<string, AggregateFunction> = new Map([
  ...declare('COUNT', 'countAccumulator', ['any'], 'number', 'never', {
    required: 0,
    inline: 'count',
    cannotFail: true,
  }),
  ...declare('SUM', 'sumAccumulator', ['number'], 'first', 'strict', { inline: 'sum', keepsBigint: true }),
  ...declare('AVG', 'averageAccumulator', ['number'], 'number', 'strict', { inline: 'average' }),
  ...declare('MIN', 'minAccumulator', ['any'], 'first', 'strict', { inline: 'minimum' }),
  ...declare('MAX', 'maxAccumulator', ['any'], 'first', 'strict', { inline: 'maximum' }),
  ...declare('ANY_VALUE', 'anyValueAccumulator', ['any'], 'first', 'strict', { cannotFail: true }),
  ...declare('ARG_MIN MIN_BY', 'argMinAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('ARG_MAX MAX_BY', 'argMaxAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('BOOL_AND EVERY', 'boolAndAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('BOOL_OR', 'boolOrAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('STRING_AGG GROUP_CONCAT', 'stringAccumulator', ['string', 'string'], 'string', 'sometimes', {
    required: 1,
    holdsRows: true,
  }),
  ...declare('ARRAY_AGG', 'arrayAccumulator', ['any'], 'any', 'sometimes', { holdsRows: true, cannotFail: true }),
  ...declare('MEDIAN', 'quantileAccumulator', ['number'], 'number', 'strict', { holdsRows: true }),
  ...declare('QUANTILE_CONT', 'quantileAccumulator', ['number', 'number'], 'number', 'strict', {
    holdsRows: true,
    withinGroup: true,
  }),
  ...declare('VARIANCE VARIANCE_SAMP VAR_SAMP', 'sampleVarianceAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('VARIANCE_POP VAR_POP', 'populationVarianceAccumulator', ['number'], 'number', 'strict'),
  ...declare('STDDEV STDDEV_SAMP', 'sampleDeviationAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('STDDEV_POP', 'populationDeviationAccumulator', ['number'], 'number', 'strict'),
]);
