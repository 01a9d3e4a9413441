/**
 * Where the same text means different things in different engines. The binder reads this table, and passes on to the warnings
 * only the `EngineRules`.
 */
import type { DialectName } from '../options.js';
import type { EngineRules } from '../warnings/warning.js';

export interface Dialect extends EngineRules {
  /** Where NULLs go in an ascending sort. */
  readonly nulls: 'first' | 'last';
  /** Whether `[a-m]` in a LIKE pattern is a class. */
  readonly likeClasses: boolean;
  /** The escape character of a LIKE that names none. */
  readonly likeEscape?: string;
  /** The letters whose case LIKE ignores. With `unicode`, REGEXP ignores case too. */
  readonly likeFolding: 'none' | 'unicode' | 'ascii';
  /** What `"x"` is. */
  readonly doubleQuotes: 'name' | 'text' | 'nameOrText';
  /**
   * A column that is neither grouped nor aggregated. `single` allows it if it has one value in each group.
   * `extreme` takes it from the row of a lone MIN or MAX, and otherwise from any row.
   */
  readonly ungrouped: 'error' | 'single' | 'any' | 'extreme';
  /** Whose rules SUBSTR follows for a position below 1. MySQL and SQLite count it from the end. */
  readonly substring: 'standard' | 'mysql' | 'sqlite';
  /** Whether a cast to an integer rounds, or cuts toward zero. */
  readonly castRounds: boolean;
  readonly concatSkipsNull: boolean;
  /** What a scalar subquery of several rows gives. */
  readonly severalRows: 'error' | 'first';
  /** Whether HAVING alone makes one group. In MySQL it only filters rows. SQLite refuses it, so that dialect follows MySQL. */
  readonly havingGroups: boolean;
  /** Whether a WITH query may read itself without RECURSIVE. */
  readonly impliesRecursive: boolean;
  /** Whether a negative LIMIT is no limit. */
  readonly allowsNegativeLimit: boolean;
  /** The name of the column of GENERATE_SERIES, if it is not that of the function or its alias. */
  readonly seriesColumn?: string;
  /** What names a call or a cast that has no alias: its text, or the function's or the column's name. */
  readonly callNames: 'text' | 'name';
  /** Whether a backslash in text escapes the next character. */
  readonly backslashEscapes: boolean;
  /** Whether DATE(…), DATETIME(…) and the clock give text, as SQLite has no dates. */
  readonly datesAreText: boolean;
  /** Whether `COALESCE(ARRAY_AGG(x), '{}')` gives an empty array, or that text. */
  readonly bracesAreArray: boolean;
  readonly caret: 'xor' | 'power';
  /** Whether LOG of one argument has base e, or 10. */
  readonly logIsNatural: boolean;
  readonly greatestSkipsNull: boolean;
  /** Whether `MAX(a, b)` and `MIN(a, b)` compare the values of one row. */
  readonly hasScalarMax: boolean;
  /** What the second argument of GROUP_CONCAT is: the separator, or more of each row's text. */
  readonly groupConcat: 'separator' | 'text';
  /** The collation of a sort key that names none. */
  readonly collation?: 'NOCASE';
  /** Whether STDDEV and VARIANCE are those of a population, or of a sample. */
  readonly spreadIsOfPopulation: boolean;
  /** Whether `->>` keeps a number, or gives its text. */
  readonly arrowKeepsNumbers: boolean;
  /** Whether JSON_SET and JSON_INSERT make the missing objects along a path. */
  readonly jsonMakesParents: boolean;
  /** Whether constant text that is compared with `x->key` is read as JSON. */
  readonly comparesAsJson: boolean;
  /** Whether `||` also joins arrays and objects, and `-` removes a key. */
  readonly hasJsonArithmetic: boolean;
  /** Whether AT TIME ZONE takes a timestamp without a zone to its instant. */
  readonly hasWallClocks: boolean;
  /** Whose definitions the functions of engine-forms.ts follow. */
  readonly functions: 'standard' | 'mysql' | 'sqlite';
  /** The text of a rounded number: the shortest, with all the digits of its scale, or with at least `.0`. */
  readonly roundedText: 'shortest' | 'scale' | 'real';
  /** Whether JSON_EACH has a column `type`. */
  readonly entriesHaveType: boolean;
  /** Whether a lone ROLLUP without ORDER BY sorts by its keys, with each total after its rows. */
  readonly sortsRollup: boolean;
  /** Whether `+` of two texts is likely meant to add them. It joins them in every dialect, so this only warns. */
  readonly addsTexts: boolean;
}

const DEFAULT: Dialect = {
  nulls: 'first',
  likeClasses: true,
  likeFolding: 'none',
  doubleQuotes: 'name',
  ungrouped: 'error',
  substring: 'standard',
  castRounds: false,
  concatSkipsNull: true,
  severalRows: 'error',
  havingGroups: true,
  impliesRecursive: false,
  allowsNegativeLimit: false,
  callNames: 'text',
  backslashEscapes: false,
  datesAreText: false,
  bracesAreArray: false,
  caret: 'xor',
  logIsNatural: false,
  greatestSkipsNull: true,
  hasScalarMax: false,
  groupConcat: 'separator',
  spreadIsOfPopulation: false,
  arrowKeepsNumbers: false,
  jsonMakesParents: false,
  comparesAsJson: false,
  hasDateTypes: false,
  dividesIntegers: false,
  equalityIgnoresCase: false,
  hasJsonArithmetic: false,
  hasWallClocks: false,
  functions: 'standard',
  roundedText: 'shortest',
  entriesHaveType: false,
  sortsRollup: false,
  addsTexts: false,
};

export const DIALECTS: Readonly<Record<DialectName | 'default', Dialect>> = {
  default: DEFAULT,
  postgres: {
    ...DEFAULT,
    nulls: 'last',
    likeClasses: false,
    likeEscape: '\\',
    ungrouped: 'single',
    castRounds: true,
    callNames: 'name',
    bracesAreArray: true,
    caret: 'power',
    comparesAsJson: true,
    hasDateTypes: true,
    dividesIntegers: true,
    hasJsonArithmetic: true,
    hasWallClocks: true,
    roundedText: 'scale',
  },
  mysql: {
    ...DEFAULT,
    likeClasses: false,
    likeEscape: '\\',
    likeFolding: 'unicode',
    doubleQuotes: 'text',
    ungrouped: 'any',
    havingGroups: false,
    substring: 'mysql',
    castRounds: true,
    concatSkipsNull: false,
    backslashEscapes: true,
    logIsNatural: true,
    greatestSkipsNull: false,
    groupConcat: 'text',
    collation: 'NOCASE',
    spreadIsOfPopulation: true,
    hasDateTypes: true,
    equalityIgnoresCase: true,
    functions: 'mysql',
    roundedText: 'scale',
    sortsRollup: true,
    addsTexts: true,
  },
  sqlite: {
    ...DEFAULT,
    likeClasses: false,
    likeFolding: 'ascii',
    doubleQuotes: 'nameOrText',
    ungrouped: 'extreme',
    havingGroups: false,
    impliesRecursive: true,
    seriesColumn: 'value',
    allowsNegativeLimit: true,
    substring: 'sqlite',
    severalRows: 'first',
    datesAreText: true,
    hasScalarMax: true,
    arrowKeepsNumbers: true,
    jsonMakesParents: true,
    dividesIntegers: true,
    entriesHaveType: true,
    functions: 'sqlite',
    roundedText: 'real',
    comparesAsJson: true,
    addsTexts: true,
  },
};
