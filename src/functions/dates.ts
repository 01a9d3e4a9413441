/** The functions of dates. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, type Facts, TOTAL } from './declare-scalar.js';

const WITH_UNIT: Facts = { ...TOTAL, takesUnitWord: true };
const WITH_FORMAT: Facts = { ...TOTAL, factory: true, cost: 100 };
const WITH_CLOCK: Facts = { ...TOTAL, factory: true, readsClock: true };
/** SQLite's functions take a time, which is now unless given, and any number of modifiers. */
const WITH_MODIFIERS: Facts = { ...WITH_CLOCK, required: 0, variadic: true };

export const NOW: ScalarFunction = declareScalar('NOW', runtime.currentTimestamp, [], 'date', {
  cannotFail: true,
  changes: 'run',
});

export const DATE_FUNCTIONS: readonly ScalarFunction[] = [
  NOW,
  declareScalar('EXTRACT DATE_PART', runtime.extract, ['string', 'date'], 'number', TOTAL),
  declareScalar('YEAR', runtime.yearOf, ['date'], 'number', TOTAL),
  declareScalar('MONTH', runtime.monthOf, ['date'], 'number', TOTAL),
  declareScalar('DAY DAYOFMONTH', runtime.dayOf, ['date'], 'number', TOTAL),
  declareScalar('HOUR', runtime.hourOf, ['date'], 'number', TOTAL),
  declareScalar('MINUTE', runtime.minuteOf, ['date'], 'number', TOTAL),
  declareScalar('SECOND', runtime.secondOf, ['date'], 'number', TOTAL),
  declareScalar('DATE_TRUNC', runtime.truncateDate, ['string', 'date'], 'date', {
    ...TOTAL,
    asTime: runtime.truncateTime,
  }),
  declareScalar('DATE_DIFF', runtime.dateDifference, ['string', 'date', 'date'], 'number', TOTAL),
  declareScalar('DATE_TRUNC', runtime.truncateDateInZone, ['string', 'date', 'string'], 'date', TOTAL),
  declareScalar('DATEPART', runtime.extract, ['string', 'date'], 'number', WITH_UNIT),
  declareScalar('QUARTER', runtime.quarterOf, ['date'], 'number', TOTAL),
  declareScalar('WEEK', runtime.weekOf, ['date', 'number'], 'number', { ...TOTAL, required: 1 }),
  declareScalar('YEARWEEK', runtime.yearWeekOf, ['date', 'number'], 'number', { ...TOTAL, required: 1 }),
  declareScalar('WEEKOFYEAR', runtime.isoWeekOf, ['date'], 'number', TOTAL),
  declareScalar('DAYOFYEAR', runtime.dayOfYear, ['date'], 'number', TOTAL),
  declareScalar('DAYOFWEEK', runtime.dayOfWeek, ['date'], 'number', TOTAL),
  declareScalar('WEEKDAY', runtime.weekdayOf, ['date'], 'number', TOTAL),
  declareScalar('DAYNAME', runtime.dayName, ['date'], 'string', TOTAL),
  declareScalar('MONTHNAME', runtime.monthName, ['date'], 'string', TOTAL),
  declareScalar('LAST_DAY EOMONTH', runtime.lastDayOfMonth, ['date'], 'date', TOTAL),
  declareScalar('TO_DAYS', runtime.dayNumberOf, ['date'], 'number', TOTAL),
  declareScalar('TIME_TO_SEC', runtime.secondOfDay, ['date'], 'number', TOTAL),
  declareScalar('SEC_TO_TIME', runtime.writeDuration, ['number'], 'string'),

  declareScalar('DATEADD TIMESTAMPADD', runtime.addUnits, ['string', 'number', 'date'], 'date', WITH_UNIT),
  declareScalar('DATEDIFF', runtime.daysSince, ['date', 'date'], 'number', TOTAL),
  declareScalar('DATEDIFF', runtime.dateDifference, ['string', 'date', 'date'], 'number', WITH_UNIT),
  declareScalar('TIMESTAMPDIFF', runtime.wholeUnitsBetween, ['string', 'date', 'date'], 'number', WITH_UNIT),
  declareScalar('AGE', runtime.createAgeToday, ['date'], 'number', WITH_CLOCK),
  declareScalar('AGE', runtime.age, ['date', 'date'], 'number', TOTAL),
  declareScalar('TIME_BUCKET DATE_BIN', runtime.timeBucket, ['string', 'date', 'date'], 'date', {
    ...TOTAL,
    required: 2,
    intervalArgument: 0,
  }),
  declareScalar('TIMEZONE', runtime.inTimeZone, ['string', 'date'], 'date', TOTAL),
  declareScalar('CONVERT_TZ', runtime.convertTimeZone, ['date', 'string', 'string'], 'date', TOTAL),

  declareScalar('MAKE_DATE DATEFROMPARTS', runtime.makeDate, ['number', 'number', 'number'], 'date', TOTAL),
  declareScalar(
    'MAKE_TIMESTAMP',
    runtime.makeDate,
    ['number', 'number', 'number', 'number', 'number', 'number'],
    'date',
    TOTAL,
  ),
  declareScalar('MAKEDATE', runtime.makeDateOfYear, ['number', 'number'], 'date'),
  declareScalar('TO_TIMESTAMP FROM_UNIXTIME TIMESTAMP_SECONDS', runtime.fromEpochSeconds, ['number'], 'date', TOTAL),
  declareScalar('EPOCH_MS TIMESTAMP_MILLIS', runtime.fromEpochMilliseconds, ['number'], 'date', TOTAL),
  declareScalar('UNIX_TIMESTAMP', runtime.createEpochNow, [], 'number', { ...WITH_CLOCK, nulls: 'never' }),
  declareScalar('UNIX_TIMESTAMP EPOCH', runtime.toEpochSeconds, ['date'], 'number', TOTAL),
  declareScalar('UNIX_MILLIS', runtime.toEpochMilliseconds, ['date'], 'number', TOTAL),

  declareScalar('DATE', runtime.createDate, ['any', 'string'], 'date', {
    ...WITH_MODIFIERS,
    asTime: runtime.createDayStart,
  }),
  declareScalar('DATETIME', runtime.createDateTime, ['any', 'string'], 'date', WITH_MODIFIERS),
  declareScalar('TIME', runtime.createTime, ['any', 'string'], 'string', WITH_MODIFIERS),
  declareScalar('JULIANDAY', runtime.createJulianDay, ['any', 'string'], 'number', WITH_MODIFIERS),
  declareScalar('UNIXEPOCH', runtime.createUnixEpoch, ['any', 'string'], 'number', WITH_MODIFIERS),
  declareScalar('STRFTIME', runtime.createFormatDate, ['any', 'any', 'string'], 'string', {
    ...WITH_MODIFIERS,
    required: 1,
  }),

  declareScalar('TO_CHAR', runtime.createToChar, ['any', 'string'], 'string', WITH_FORMAT),
  declareScalar('DATE_FORMAT TIME_FORMAT', runtime.createMysqlFormatter, ['date', 'string'], 'string', WITH_FORMAT),
  declareScalar('FROM_UNIXTIME', runtime.createEpochFormatter, ['number', 'string'], 'string', WITH_FORMAT),
  declareScalar('TO_DATE', runtime.createDateParser, ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('TO_TIMESTAMP', runtime.createTimestampParser, ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('STRPTIME', runtime.createStrptime, ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('STR_TO_DATE', runtime.createMysqlParser, ['string', 'string'], 'date', {
    ...WITH_FORMAT,
    nulls: 'strictOrMore',
  }),
];
