/** The functions of dates. */
import type { ScalarFunction } from './declaration.js';
import { declareScalar, TOTAL } from './declare-scalar.js';

const WITH_UNIT: Partial<ScalarFunction> = { ...TOTAL, takesUnitWord: true };
const WITH_FORMAT: Partial<ScalarFunction> = { ...TOTAL, factory: true, cost: 100 };
const WITH_CLOCK: Partial<ScalarFunction> = { ...TOTAL, factory: true, readsClock: true };
/** SQLite's functions take a time, which is now unless given, and any number of modifiers. */
const WITH_MODIFIERS: Partial<ScalarFunction> = { ...WITH_CLOCK, required: 0, variadic: true };

export const NOW: ScalarFunction = declareScalar('NOW', 'currentTimestamp', [], 'date', {
  cannotFail: true,
  changes: 'run',
});

export const DATE_FUNCTIONS: readonly ScalarFunction[] = [
  NOW,
  declareScalar('EXTRACT DATE_PART', 'extract', ['string', 'date'], 'number', TOTAL),
  declareScalar('YEAR', 'yearOf', ['date'], 'number', TOTAL),
  declareScalar('MONTH', 'monthOf', ['date'], 'number', TOTAL),
  declareScalar('DAY DAYOFMONTH', 'dayOf', ['date'], 'number', TOTAL),
  declareScalar('HOUR', 'hourOf', ['date'], 'number', TOTAL),
  declareScalar('MINUTE', 'minuteOf', ['date'], 'number', TOTAL),
  declareScalar('SECOND', 'secondOf', ['date'], 'number', TOTAL),
  declareScalar('DATE_TRUNC', 'truncateDate', ['string', 'date'], 'date', { ...TOTAL, asTime: 'truncateTime' }),
  declareScalar('DATE_DIFF', 'dateDifference', ['string', 'date', 'date'], 'number', TOTAL),
  declareScalar('DATE_TRUNC', 'truncateDateInZone', ['string', 'date', 'string'], 'date', TOTAL),
  declareScalar('DATEPART', 'extract', ['string', 'date'], 'number', WITH_UNIT),
  declareScalar('QUARTER', 'quarterOf', ['date'], 'number', TOTAL),
  declareScalar('WEEK', 'weekOf', ['date', 'number'], 'number', { ...TOTAL, required: 1 }),
  declareScalar('YEARWEEK', 'yearWeekOf', ['date', 'number'], 'number', { ...TOTAL, required: 1 }),
  declareScalar('WEEKOFYEAR', 'isoWeekOf', ['date'], 'number', TOTAL),
  declareScalar('DAYOFYEAR', 'dayOfYear', ['date'], 'number', TOTAL),
  declareScalar('DAYOFWEEK', 'dayOfWeek', ['date'], 'number', TOTAL),
  declareScalar('WEEKDAY', 'weekdayOf', ['date'], 'number', TOTAL),
  declareScalar('DAYNAME', 'dayName', ['date'], 'string', TOTAL),
  declareScalar('MONTHNAME', 'monthName', ['date'], 'string', TOTAL),
  declareScalar('LAST_DAY EOMONTH', 'lastDayOfMonth', ['date'], 'date', TOTAL),
  declareScalar('TO_DAYS', 'dayNumberOf', ['date'], 'number', TOTAL),
  declareScalar('TIME_TO_SEC', 'secondOfDay', ['date'], 'number', TOTAL),

  declareScalar('DATEADD TIMESTAMPADD', 'addUnits', ['string', 'number', 'date'], 'date', WITH_UNIT),
  declareScalar('DATEDIFF', 'daysSince', ['date', 'date'], 'number', TOTAL),
  declareScalar('DATEDIFF', 'dateDifference', ['string', 'date', 'date'], 'number', WITH_UNIT),
  declareScalar('TIMESTAMPDIFF', 'wholeUnitsBetween', ['string', 'date', 'date'], 'number', WITH_UNIT),
  declareScalar('AGE', 'createAgeToday', ['date'], 'number', WITH_CLOCK),
  declareScalar('AGE', 'age', ['date', 'date'], 'number', TOTAL),
  declareScalar('TIME_BUCKET DATE_BIN', 'timeBucket', ['string', 'date', 'date'], 'date', {
    ...TOTAL,
    required: 2,
    intervalArgument: 0,
  }),
  declareScalar('TIMEZONE', 'inTimeZone', ['string', 'date'], 'date', TOTAL),
  declareScalar('CONVERT_TZ', 'convertTimeZone', ['date', 'string', 'string'], 'date', TOTAL),

  declareScalar('MAKE_DATE DATEFROMPARTS', 'makeDate', ['number', 'number', 'number'], 'date', TOTAL),
  declareScalar(
    'MAKE_TIMESTAMP',
    'makeDate',
    ['number', 'number', 'number', 'number', 'number', 'number'],
    'date',
    TOTAL,
  ),
  declareScalar('MAKEDATE', 'makeDateOfYear', ['number', 'number'], 'date'),
  declareScalar('TO_TIMESTAMP FROM_UNIXTIME TIMESTAMP_SECONDS', 'fromEpochSeconds', ['number'], 'date', TOTAL),
  declareScalar('EPOCH_MS TIMESTAMP_MILLIS', 'fromEpochMilliseconds', ['number'], 'date', TOTAL),
  declareScalar('UNIX_TIMESTAMP', 'createEpochNow', [], 'number', { ...WITH_CLOCK, nulls: 'never' }),
  declareScalar('UNIX_TIMESTAMP EPOCH', 'toEpochSeconds', ['date'], 'number', TOTAL),
  declareScalar('UNIX_MILLIS', 'toEpochMilliseconds', ['date'], 'number', TOTAL),

  declareScalar('DATE', 'createDate', ['any', 'string'], 'date', { ...WITH_MODIFIERS, asTime: 'createDayStart' }),
  declareScalar('DATETIME', 'createDateTime', ['any', 'string'], 'date', WITH_MODIFIERS),
  declareScalar('TIME', 'createTime', ['any', 'string'], 'string', WITH_MODIFIERS),
  declareScalar('JULIANDAY', 'createJulianDay', ['any', 'string'], 'number', WITH_MODIFIERS),
  declareScalar('UNIXEPOCH', 'createUnixEpoch', ['any', 'string'], 'number', WITH_MODIFIERS),
  declareScalar('STRFTIME', 'createFormatDate', ['any', 'any', 'string'], 'string', { ...WITH_MODIFIERS, required: 1 }),

  declareScalar('TO_CHAR', 'createToChar', ['any', 'string'], 'string', WITH_FORMAT),
  declareScalar('DATE_FORMAT TIME_FORMAT', 'createMysqlFormatter', ['date', 'string'], 'string', WITH_FORMAT),
  declareScalar('FROM_UNIXTIME', 'createEpochFormatter', ['number', 'string'], 'string', WITH_FORMAT),
  declareScalar('TO_DATE', 'createDateParser', ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('TO_TIMESTAMP', 'createTimestampParser', ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('STRPTIME', 'createStrptime', ['string', 'string'], 'date', WITH_FORMAT),
  declareScalar('STR_TO_DATE', 'createMysqlParser', ['string', 'string'], 'date', {
    ...WITH_FORMAT,
    nulls: 'strictOrMore',
  }),
];
