import * as runtime from '../runtime/index.js';
import type { AggregateFunction, ValueType } from './declaration.js';
import { declare } from './set-function.js';

type Facts = Partial<AggregateFunction>;

const ARRAY: Facts = { holdsRows: true, cannotFail: true, shape: 'arrayOfFirst' };
const OBJECT: Facts = { holdsRows: true, shape: 'recordOfSecond' };
const ORDERED_SET: Facts = { holdsRows: true, withinGroup: true };
const PAIR: readonly ValueType[] = ['number', 'number'];

export const aggregateFunctions: ReadonlyMap<string, AggregateFunction> = new Map([
  ...declare('COUNT', runtime.countAccumulator, ['any'], 'number', 'never', {
    required: 0,
    inline: 'count',
    cannotFail: true,
  }),
  ...declare('SUM', runtime.sumAccumulator, ['number'], 'first', 'strict', { inline: 'sum', keepsBigint: true }),
  ...declare('AVG', runtime.averageAccumulator, ['number'], 'number', 'strict', { inline: 'average' }),
  ...declare('MIN', runtime.minAccumulator, ['any'], 'first', 'strict', { inline: 'minimum', orders: 0 }),
  ...declare('MAX', runtime.maxAccumulator, ['any'], 'first', 'strict', { inline: 'maximum', orders: 0 }),
  ...declare('ANY_VALUE ARBITRARY', runtime.anyValueAccumulator, ['any'], 'first', 'strict', { cannotFail: true }),
  ...declare('ARG_MIN MIN_BY', runtime.argMinAccumulator, ['any', 'any'], 'first', 'strict', { orders: 1 }),
  ...declare('ARG_MAX MAX_BY', runtime.argMaxAccumulator, ['any', 'any'], 'first', 'strict', { orders: 1 }),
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
  ...declare('ARRAY_AGG LIST JSON_AGG JSONB_AGG JSON_ARRAYAGG', runtime.arrayAccumulator, ['any'], 'any', 'sometimes', {
    ...ARRAY,
    withoutNulls: runtime.knownArrayAccumulator,
  }),
  ...declare('JSON_GROUP_ARRAY', runtime.neverNullArrayAccumulator, ['any'], 'any', 'never', ARRAY),
  ...declare(
    'JSON_OBJECT_AGG JSONB_OBJECT_AGG JSON_OBJECTAGG',
    runtime.objectAccumulator,
    ['string', 'any'],
    'any',
    'sometimes',
    OBJECT,
  ),
  ...declare('JSON_GROUP_OBJECT', runtime.neverNullObjectAccumulator, ['string', 'any'], 'any', 'never', OBJECT),
  ...declare('FIRST', runtime.firstAccumulator, ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: runtime.anyValueAccumulator,
  }),
  ...declare('LAST', runtime.lastAccumulator, ['any'], 'first', 'sometimes', {
    cannotFail: true,
    withoutNulls: runtime.lastKnownAccumulator,
  }),
  ...declare('COUNT_IF COUNTIF', runtime.trueCountAccumulator, ['boolean'], 'number', 'never'),
  ...declare('TOTAL', runtime.totalAccumulator, ['number'], 'number', 'never'),
  ...declare('PERCENTILE_DISC QUANTILE_DISC', runtime.percentileAccumulator, ['any', 'number'], 'first', 'strict', {
    ...ORDERED_SET,
    orders: 0,
    inReverse: runtime.descendingPercentileAccumulator,
  }),
  ...declare('MODE', runtime.modeAccumulator, ['any'], 'first', 'strict', {
    ...ORDERED_SET,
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
