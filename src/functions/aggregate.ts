import type { AggregateFunction } from './declaration.js';
import { declare } from './set-function.js';

export const aggregateFunctions: ReadonlyMap<string, AggregateFunction> = new Map([
  ...declare('COUNT', 'countAccumulator', ['any'], 'number', 'never', 0),
  ...declare('SUM', 'sumAccumulator', ['number'], 'first', 'strict'),
  ...declare('AVG', 'averageAccumulator', ['number'], 'number', 'strict'),
  ...declare('MIN', 'minAccumulator', ['any'], 'first', 'strict'),
  ...declare('MAX', 'maxAccumulator', ['any'], 'first', 'strict'),
  ...declare('ANY_VALUE', 'anyValueAccumulator', ['any'], 'first', 'strict'),
  ...declare('ARG_MIN MIN_BY', 'argMinAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('ARG_MAX MAX_BY', 'argMaxAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('BOOL_AND EVERY', 'boolAndAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('BOOL_OR', 'boolOrAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('STRING_AGG GROUP_CONCAT', 'stringAccumulator', ['string', 'string'], 'string', 'sometimes', 1),
  ...declare('ARRAY_AGG', 'arrayAccumulator', ['any'], 'any', 'sometimes'),
  ...declare('MEDIAN', 'quantileAccumulator', ['number'], 'number', 'strict'),
  ...declare('QUANTILE_CONT', 'quantileAccumulator', ['number', 'number'], 'number', 'strict'),
  ...declare('VARIANCE VARIANCE_SAMP VAR_SAMP', 'sampleVarianceAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('VARIANCE_POP VAR_POP', 'populationVarianceAccumulator', ['number'], 'number', 'strict'),
  ...declare('STDDEV STDDEV_SAMP', 'sampleDeviationAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('STDDEV_POP', 'populationDeviationAccumulator', ['number'], 'number', 'strict'),
]);
