/** Decides between a built-in function and the export of that name in the module of the `functions` option. */
import type { FunctionModule } from '../settings.js';

/** The functions of version 0.1, which few modules replace. Programs may well have their own of any later name. */
const SELDOM_REPLACED: ReadonlySet<string> = new Set(
  `ABS ACOS ANY_VALUE ARG_MAX ARG_MIN ARRAY_AGG ASIN ATAN ATAN2 AVG BOOL_AND BOOL_OR CARDINALITY CEIL CEILING
  CHARACTER_LENGTH CHAR_LENGTH COALESCE CONCAT CONCAT_WS COS COT COUNT CUME_DIST CURRENT_DATE CURRENT_TIME
  CURRENT_TIMESTAMP DATE_DIFF DATE_TRUNC DAY DEGREES DENSE_RANK ELEMENT_AT ENDS_WITH EVERY EXP EXTRACT FIRST_VALUE FLOOR
  GREATEST GROUPING GROUP_CONCAT HOUR IFNULL IIF INSTR ISNULL LAG LAST_VALUE LCASE LEAD LEAST LEFT LENGTH LN LOG LOG10
  LOG2 LOWER LPAD LTRIM MAX MAX_BY MEDIAN MIN MINUTE MIN_BY MOD MONTH NOW NTH_VALUE NTILE NULLIF PERCENT_RANK PI POSITION
  POW POWER QUANTILE_CONT RADIANS RANDOM RANK REGEXP_LIKE REGEXP_REPLACE REPEAT REPLACE REVERSE RIGHT ROUND ROW_NUMBER
  RPAD RTRIM SECOND SIGN SIN SPLIT_PART SQRT STARTS_WITH STDDEV STDDEV_POP STDDEV_SAMP STRFTIME STRING_AGG SUBSTR
  SUBSTRING SUM TAN TRIM TRUNC UCASE UPPER VARIANCE VARIANCE_POP VARIANCE_SAMP VAR_POP VAR_SAMP YEAR`.split(/\s+/),
);

/** Gives the names that a module exports, or `undefined` if it cannot tell. */
export type ExportsReader = (specifier: string) => readonly (string | undefined)[] | undefined;

export function functionModule(exported: ReturnType<ExportsReader>): FunctionModule {
  return (name: string): ReturnType<FunctionModule> =>
    exported?.includes(name) ?? (SELDOM_REPLACED.has(name.toUpperCase()) ? 'unlikely' : 'maybe');
}
