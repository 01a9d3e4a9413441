import type { Query } from '../src/plan/plan.js';
import { MANY_ROWS } from '../src/plan/table.js';

/** The choices that depend on the size of the tables, and on whether the code goes into a user's bundle. */
export interface Strategy {
  /** The code calls the smallest parts of the runtime that will do. */
  readonly savesBytes: boolean;
  /** Each pipeline is a function, which V8 optimizes as soon as its loop is hot. */
  readonly splitsPipelines: boolean;
  /** A scan reads its table's length once. */
  readonly hoistsLengths: boolean;
  /** Each column's type has a reader of its own, and readings look at their first values before the loops. */
  readonly preparesTypes: boolean;
  /** A call is made once for a row however often it is written, and once in all if it reads no column. */
  readonly reusesCalls: boolean;
  /** Arrays get their final length early. */
  readonly presizesBuffers: boolean;
  /** Keys go into the runtime's own hash maps, which are faster than `Map` but slower to set up. */
  readonly usesFastMaps: boolean;
  /** What is sorted by the runtime's faster but larger sort. Groups are usually few. */
  readonly sortsFast: 'nothing' | 'rows' | 'rowsAndGroups';
  /** Text that meets a date parameter is read by the fast ISO parser. */
  readonly parsesDatesFast: boolean;
  /** Text that stands for a number is read in place, where it is a plain decimal. */
  readonly parsesNumbersFast: boolean;
}

/** Below this, the fast parts of the runtime save too little to be worth their bytes in a bundle. */
const FEWEST_ROWS_WORTH_BYTES = 100_000;

export function chooseStrategy(query: Query, isAheadOfTime: boolean): Strategy {
  const largestTable = [...query.tables.keys()].reduce((most, table) => Math.max(most, table.rowCount), 0);
  const isLarge = largestTable > MANY_ROWS;
  const savesBytes = isAheadOfTime && largestTable < FEWEST_ROWS_WORTH_BYTES;
  return {
    savesBytes,
    splitsPipelines: isLarge,
    hoistsLengths: isLarge,
    preparesTypes: isLarge && !savesBytes,
    reusesCalls: isLarge,
    presizesBuffers: isLarge && !savesBytes,
    usesFastMaps: isLarge && !savesBytes,
    sortsFast: !isLarge ? 'nothing' : savesBytes ? 'rows' : 'rowsAndGroups',
    parsesDatesFast: !savesBytes,
    parsesNumbersFast: isLarge && !savesBytes,
  };
}
