import type { AggregateFunction, ValueType } from './declaration.js';
import { declare } from './set-function.js';

type Facts = Partial<AggregateFunction>;

const ARRAY: Facts = { holdsRows: true, cannotFail: true, shape: 'arrayOfFirst' };
const OBJECT: Facts = { holdsRows: true, shape: 'recordOfSecond' };
const ORDERED_SET: Facts = { holdsRows: true, withinGroup: true };
const PAIR: readonly ValueType[] = ['number', 'number'];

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
  ...declare('ANY_VALUE ARBITRARY', 'anyValueAccumulator', ['any'], 'first', 'strict', { cannotFail: true }),
  ...declare('ARG_MIN MIN_BY', 'argMinAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('ARG_MAX MAX_BY', 'argMaxAccumulator', ['any', 'any'], 'first', 'strict'),
  ...declare('BOOL_AND EVERY', 'boolAndAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('BOOL_OR', 'boolOrAccumulator', ['boolean'], 'boolean', 'strict'),
  ...declare('STRING_AGG GROUP_CONCAT LISTAGG', 'stringAccumulator', ['string', 'string'], 'string', 'sometimes', {
    required: 1,
    holdsRows: true,
  }),
  ...declare('ARRAY_AGG LIST JSON_AGG JSONB_AGG JSON_ARRAYAGG', 'arrayAccumulator', ['any'], 'any', 'sometimes', {
    ...ARRAY,
    withoutNulls: 'knownArrayAccumulator',
  }),
  ...declare('JSON_GROUP_ARRAY', 'neverNullArrayAccumulator', ['any'], 'any', 'never', ARRAY),
  ...declare(
    'JSON_OBJECT_AGG JSONB_OBJECT_AGG JSON_OBJECTAGG',
    'objectAccumulator',
    ['string', 'any'],
    'any',
    'sometimes',
    OBJECT,
  ),
  ...declare('JSON_GROUP_OBJECT', 'neverNullObjectAccumulator', ['string', 'any'], 'any', 'never', OBJECT),
  ...declare('FIRST', 'firstAccumulator', ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: 'anyValueAccumulator',
  }),
  ...declare('LAST', 'lastAccumulator', ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: 'lastKnownAccumulator',
  }),
  ...declare('COUNT_IF COUNTIF', 'trueCountAccumulator', ['boolean'], 'number', 'never'),
  ...declare('TOTAL', 'totalAccumulator', ['number'], 'number', 'never'),
  ...declare('PERCENTILE_DISC QUANTILE_DISC', 'percentileAccumulator', ['any', 'number'], 'first', 'strict', {
    ...ORDERED_SET,
    inReverse: 'descendingPercentileAccumulator',
  }),
  ...declare('MODE', 'modeAccumulator', ['any'], 'first', 'strict', {
    ...ORDERED_SET,
    inReverse: 'descendingModeAccumulator',
  }),
  ...declare('CORR', 'correlationAccumulator', PAIR, 'number', 'strictOrMore'),
  ...declare('COVAR_POP', 'populationCovarianceAccumulator', PAIR, 'number', 'strictOrMore'),
  ...declare('COVAR_SAMP', 'sampleCovarianceAccumulator', PAIR, 'number', 'strictOrMore'),
  ...declare('REGR_SLOPE', 'slopeAccumulator', PAIR, 'number', 'strictOrMore'),
  ...declare('REGR_INTERCEPT', 'interceptAccumulator', PAIR, 'number', 'strictOrMore'),
  ...declare('MEDIAN', 'quantileAccumulator', ['number'], 'number', 'strict', { holdsRows: true }),
  ...declare(
    'QUANTILE_CONT PERCENTILE_CONT',
    'quantileAccumulator',
    ['number', 'number'],
    'number',
    'strict',
    ORDERED_SET,
  ),
  ...declare('VARIANCE VARIANCE_SAMP VAR_SAMP', 'sampleVarianceAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('VARIANCE_POP VAR_POP', 'populationVarianceAccumulator', ['number'], 'number', 'strict'),
  ...declare('STDDEV STDDEV_SAMP STDEV', 'sampleDeviationAccumulator', ['number'], 'number', 'strictOrMore'),
  ...declare('STDDEV_POP STD', 'populationDeviationAccumulator', ['number'], 'number', 'strict'),
]);
