/** The functions of dates. */
import * as runtime from '../runtime/index.js';
import type { ScalarFunction } from './declaration.js';
import { declareScalar, type Facts, TOTAL } from './declare-scalar.js';

const WITH_UNIT: Facts = { ...TOTAL, takesUnitWord: true };
const WITH_FORMAT: Facts = { ...TOTAL, factory: true, cost: 100 };
const WRITER: Facts = { ...WITH_FORMAT, takesIntervals: true };
const PARSER: Facts = { ...WITH_FORMAT, takesDates: true, reads: 'types' };
const WITH_CLOCK: Facts = { ...TOTAL, factory: true, readsClock: true };
/** SQLite's functions take a time, which is now unless given, and any number of modifiers. */
const WITH_MODIFIERS: Facts = { ...WITH_CLOCK, required: 0, variadic: true, takesDates: true };

const INTERVAL_PARTS: readonly string[] = ['years', 'months', 'weeks', 'days', 'hours', 'mins', 'secs'];

export const NOW: ScalarFunction = declareScalar('NOW', runtime.currentTimestamp, [], 'date', {
  cannotFail: true,
  changes: 'run',
});

export const DATE_FUNCTIONS: readonly ScalarFunction[] = [
  NOW,
  declareScalar('EXTRACT DATE_PART', runtime.extractFromInterval, ['string', 'interval'], 'number', TOTAL),
  declareScalar('EXTRACT DATE_PART', runtime.extract, ['string', 'date'], 'number', TOTAL),
  declareScalar('YEAR', runtime.yearOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.yearAt }),
  declareScalar('MONTH', runtime.monthOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.monthAt }),
  declareScalar('DAY DAYOFMONTH', runtime.dayOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.dayAt }),
  declareScalar('HOUR', runtime.hourOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.hourAt }),
  declareScalar('MINUTE', runtime.minuteOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.minuteAt }),
  declareScalar('SECOND', runtime.secondOf, ['date'], 'integer', TOTAL),
  declareScalar('DATE_TRUNC', runtime.truncateDate, ['string', 'date'], 'sameClock', {
    ...TOTAL,
    asTime: runtime.truncateTime,
  }),
  declareScalar('DATE_DIFF', runtime.dateDifference, ['string', 'date', 'date'], 'integer', TOTAL),
  declareScalar('DATE_TRUNC', runtime.truncateDateInZone, ['string', 'date', 'string'], 'date', TOTAL),
  declareScalar('DATEPART', runtime.extract, ['string', 'date'], 'number', WITH_UNIT),
  declareScalar('QUARTER', runtime.quarterOf, ['date'], 'integer', { ...TOTAL, ofTime: runtime.quarterAt }),
  declareScalar('WEEK', runtime.weekOf, ['date', 'number'], 'integer', { ...TOTAL, required: 1 }),
  declareScalar('YEARWEEK', runtime.yearWeekOf, ['date', 'number'], 'integer', { ...TOTAL, required: 1 }),
  declareScalar('WEEKOFYEAR', runtime.isoWeekOf, ['date'], 'integer', TOTAL),
  declareScalar('DAYOFYEAR', runtime.dayOfYear, ['date'], 'integer', TOTAL),
  declareScalar('DAYOFWEEK', runtime.dayOfWeek, ['date'], 'integer', TOTAL),
  declareScalar('WEEKDAY', runtime.weekdayOf, ['date'], 'integer', TOTAL),
  declareScalar('DAYNAME', runtime.dayName, ['date'], 'string', TOTAL),
  declareScalar('MONTHNAME', runtime.monthName, ['date'], 'string', TOTAL),
  declareScalar('LAST_DAY EOMONTH', runtime.lastDayOfMonth, ['date'], 'day', TOTAL),
  declareScalar('TO_DAYS', runtime.dayNumberOf, ['date'], 'integer', TOTAL),
  declareScalar('TIME_TO_SEC', runtime.secondOfDay, ['date'], 'integer', TOTAL),
  declareScalar('SEC_TO_TIME', runtime.writeDuration, ['number'], 'time'),

  declareScalar('DATEADD TIMESTAMPADD', runtime.addUnits, ['string', 'number', 'date'], 'sameClock', WITH_UNIT),
  declareScalar('DATEDIFF', runtime.daysSince, ['date', 'date'], 'integer', TOTAL),
  declareScalar('DATEDIFF', runtime.dateDifference, ['string', 'date', 'date'], 'integer', WITH_UNIT),
  declareScalar('TIMESTAMPDIFF', runtime.wholeUnitsBetween, ['string', 'date', 'date'], 'integer', WITH_UNIT),
  declareScalar('AGE', runtime.createAgeToday, ['date'], 'interval', WITH_CLOCK),
  declareScalar('AGE', runtime.age, ['date', 'date'], 'interval', TOTAL),
  declareScalar('TIME_BUCKET DATE_BIN', runtime.timeBucket, ['interval', 'date', 'date'], 'sameClock', {
    ...TOTAL,
    required: 2,
  }),
  declareScalar('CONVERT_TZ', runtime.convertTimeZone, ['date', 'string', 'string'], 'clock', TOTAL),

  declareScalar('MAKE_DATE DATEFROMPARTS', runtime.makeDate, ['number', 'number', 'number'], 'day', TOTAL),
  declareScalar(
    'MAKE_TIMESTAMP',
    runtime.makeDate,
    ['number', 'number', 'number', 'number', 'number', 'number'],
    'clock',
    TOTAL,
  ),
  declareScalar(
    'MAKE_INTERVAL',
    runtime.makeInterval,
    INTERVAL_PARTS.map(() => 'number'),
    'interval',
    {
      ...TOTAL,
      required: 0,
      parameterNames: INTERVAL_PARTS,
    },
  ),
  declareScalar('MAKEDATE', runtime.makeDateOfYear, ['number', 'number'], 'day'),
  declareScalar('TO_TIMESTAMP FROM_UNIXTIME TIMESTAMP_SECONDS', runtime.fromEpochSeconds, ['number'], 'date', TOTAL),
  declareScalar('EPOCH_MS TIMESTAMP_MILLIS', runtime.fromEpochMilliseconds, ['number'], 'date', TOTAL),
  declareScalar('UNIX_TIMESTAMP', runtime.createEpochNow, [], 'number', { ...WITH_CLOCK, nulls: 'never' }),
  declareScalar('UNIX_TIMESTAMP EPOCH', runtime.toEpochSeconds, ['date'], 'number', TOTAL),
  declareScalar('UNIX_MILLIS', runtime.toEpochMilliseconds, ['date'], 'integer', TOTAL),

  declareScalar('DATE', runtime.createDate, ['any', 'string'], 'day', {
    ...WITH_MODIFIERS,
    asTime: runtime.createDayStart,
  }),
  declareScalar('DATETIME', runtime.createDateTime, ['any', 'string'], 'clock', WITH_MODIFIERS),
  declareScalar('TIME', runtime.createTime, ['any', 'string'], 'string', WITH_MODIFIERS),
  declareScalar('JULIANDAY', runtime.createJulianDay, ['any', 'string'], 'number', WITH_MODIFIERS),
  declareScalar('UNIXEPOCH', runtime.createUnixEpoch, ['any', 'string'], 'integer', WITH_MODIFIERS),
  declareScalar('STRFTIME', runtime.createFormatDate, ['any', 'any', 'string'], 'string', {
    ...WITH_MODIFIERS,
    required: 1,
  }),

  declareScalar('TO_CHAR', runtime.createToChar, ['any', 'string'], 'string', WRITER),
  declareScalar('DATE_FORMAT TIME_FORMAT', runtime.createMysqlFormatter, ['any', 'string'], 'string', WRITER),
  declareScalar('FROM_UNIXTIME', runtime.createEpochFormatter, ['number', 'string'], 'string', WITH_FORMAT),
  declareScalar('TO_DATE', runtime.createDateParser, ['any', 'string'], 'day', PARSER),
  declareScalar('TO_TIMESTAMP', runtime.createTimestampParser, ['any', 'string'], 'date', PARSER),
  declareScalar('STRPTIME', runtime.createStrptime, ['any', 'any'], 'clock', PARSER),
  declareScalar('TRY_STRPTIME', runtime.createTryStrptime, ['any', 'any'], 'clock', {
    ...PARSER,
    nulls: 'strictOrMore',
  }),
  declareScalar('STR_TO_DATE', runtime.createMysqlParser, ['any', 'string'], 'date', {
    ...PARSER,
    nulls: 'strictOrMore',
  }),
];
