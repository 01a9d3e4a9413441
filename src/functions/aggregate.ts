import * as runtime from '../runtime/index.js';
import type { AggregateFunction, TypeName } from './declaration.js';
import { declare, type Facts } from './set-function.js';

const ARRAY: Facts = { holdsRows: true, cannotFail: true, shape: 'arrayOfFirst' };
const GATHERED: Facts = { ...ARRAY, withoutNulls: runtime.knownArrayAccumulator };
const OBJECT: Facts = { holdsRows: true, shape: 'recordOfSecond' };
const ORDERED_SET: Facts = { holdsRows: true, withinGroup: true };
const PAIR: readonly TypeName[] = ['number', 'number'];

export const aggregateFunctions: ReadonlyMap<string, AggregateFunction> = new Map([
  ...declare('COUNT', runtime.countAccumulator, ['any'], 'integer', 'never', {
    required: 0,
    inline: 'count',
    takesDecimals: true,
    cannotFail: true,
  }),
  ...declare('SUM', runtime.sumAccumulator, ['decimal'], 'numeric', 'strict', {
    inline: 'sum',
    keepsBigint: true,
    forIntervals: runtime.intervalSumAccumulator,
  }),
  ...declare('AVG', runtime.averageAccumulator, ['decimal'], 'mean', 'strict', {
    inline: 'average',
    forIntervals: runtime.intervalAverageAccumulator,
  }),
  ...declare('MIN', runtime.minAccumulator, ['any'], 'first', 'strict', { inline: 'minimum', reads: 'order' }),
  ...declare('MAX', runtime.maxAccumulator, ['any'], 'first', 'strict', { inline: 'maximum', reads: 'order' }),
  ...declare('ANY_VALUE ARBITRARY', runtime.anyValueAccumulator, ['any'], 'first', 'strict', { cannotFail: true }),
  ...declare('ARG_MIN MIN_BY', runtime.argMinAccumulator, ['any', 'any'], 'first', 'strict', { orderKey: 1 }),
  ...declare('ARG_MAX MAX_BY', runtime.argMaxAccumulator, ['any', 'any'], 'first', 'strict', { orderKey: 1 }),
  ...declare('BOOL_AND EVERY', runtime.boolAndAccumulator, ['boolean'], 'boolean', 'strict'),
  ...declare('BOOL_OR', runtime.boolOrAccumulator, ['boolean'], 'boolean', 'strict'),
  ...declare(
    'STRING_AGG GROUP_CONCAT LISTAGG',
    runtime.stringAccumulator,
    ['string', 'string'],
    'string',
    'sometimes',
    {
      required: 1,
      holdsRows: true,
    },
  ),
  ...declare('ARRAY_AGG LIST', runtime.arrayAccumulator, ['any'], 'array', 'sometimes', GATHERED),
  ...declare('JSON_AGG JSONB_AGG JSON_ARRAYAGG', runtime.arrayAccumulator, ['any'], 'json', 'sometimes', GATHERED),
  ...declare('JSON_GROUP_ARRAY', runtime.neverNullArrayAccumulator, ['any'], 'json', 'never', ARRAY),
  ...declare(
    'JSON_OBJECT_AGG JSONB_OBJECT_AGG JSON_OBJECTAGG',
    runtime.objectAccumulator,
    ['string', 'any'],
    'json',
    'sometimes',
    OBJECT,
  ),
  ...declare('JSON_GROUP_OBJECT', runtime.neverNullObjectAccumulator, ['string', 'any'], 'json', 'never', OBJECT),
  ...declare('FIRST', runtime.firstAccumulator, ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: runtime.anyValueAccumulator,
  }),
  ...declare('LAST', runtime.lastAccumulator, ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: runtime.lastKnownAccumulator,
  }),
  ...declare('COUNT_IF COUNTIF', runtime.trueCountAccumulator, ['boolean'], 'integer', 'never'),
  ...declare('TOTAL', runtime.totalAccumulator, ['number'], 'number', 'never'),
  ...declare('PERCENTILE_DISC QUANTILE_DISC', runtime.percentileAccumulator, ['any', 'number'], 'first', 'strict', {
    ...ORDERED_SET,
    reads: 'order',
    inReverse: runtime.descendingPercentileAccumulator,
  }),
  ...declare('MODE', runtime.modeAccumulator, ['any'], 'first', 'strict', {
    ...ORDERED_SET,
    reads: 'order',
    inReverse: runtime.descendingModeAccumulator,
  }),
  ...declare('CORR', runtime.correlationAccumulator, PAIR, 'number', 'strictOrMore'),
  ...declare('COVAR_POP', runtime.populationCovarianceAccumulator, PAIR, 'number', 'strictOrMore'),
  ...declare('COVAR_SAMP', runtime.sampleCovarianceAccumulator, PAIR, 'number', 'strictOrMore'),
  ...declare('REGR_SLOPE', runtime.slopeAccumulator, PAIR, 'number', 'strictOrMore'),
  ...declare('REGR_INTERCEPT', runtime.interceptAccumulator, PAIR, 'number', 'strictOrMore'),
  ...declare('MEDIAN', runtime.quantileAccumulator, ['number'], 'number', 'strict', { holdsRows: true }),
  ...declare(
    'QUANTILE_CONT PERCENTILE_CONT',
    runtime.quantileAccumulator,
    ['number', 'number'],
    'number',
    'strict',
    ORDERED_SET,
  ),
  ...declare(
    'VARIANCE VARIANCE_SAMP VAR_SAMP',
    runtime.sampleVarianceAccumulator,
    ['number'],
    'number',
    'strictOrMore',
  ),
  ...declare('VARIANCE_POP VAR_POP', runtime.populationVarianceAccumulator, ['number'], 'number', 'strict'),
  ...declare('STDDEV STDDEV_SAMP STDEV', runtime.sampleDeviationAccumulator, ['number'], 'number', 'strictOrMore'),
  ...declare('STDDEV_POP STD', runtime.populationDeviationAccumulator, ['number'], 'number', 'strict'),
]);
