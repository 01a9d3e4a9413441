/**
 * What the generator's operators call by name in code that is compiled at run time. Each name adds to every bundle of the
 * compiler. The SQL functions reach the runtime through their declarations.
 */

export { distinctAccumulator, GroupedQuantiles, GroupedRows } from './aggregate/index.js';
export { add, divide, multiply, remainder, subtract } from './arithmetic.js';
export * from './comparison.js';
export { castUnitsOf, Decimal, finishUnits, holdsFloats, roundUnits, toExact, unitsOf } from './decimal/index.js';
export * from './deferred.js';
export { failCardinality, failMaxRows, failRecursion, fromCaller } from './failures.js';
export { checkRow, columnNames, failRow, hasColumn, readColumn, readProperty } from './input/columns.js';
export { listOf, namedParameter, noParameters, positionalParameters, rowCount } from './input/parameters.js';
export { storedNames } from './input/snapshots.js';
export { forbidColumns } from './input/tables.js';
export * from './keys/fast-maps.js';
export * from './keys/join-index.js';
export { KeyTable, pairOf } from './keys/key-table.js';
export * from './keys/match-set.js';
export * from './keys/row-set.js';
export { TupleTable } from './keys/tuple-table.js';
export * from './keys/value-range.js';
export * from './keys/value-set.js';
export * from './make-room.js';
export { plain } from './realms.js';
export { completeRow, rowBuilder } from './results.js';
export { Room } from './room.js';
export {
  createSeries,
  dateOrNull,
  elementsOf,
  Interval,
  plainDecimal,
  timeOfDate,
  tryComparedTime,
} from './scalar/index.js';
export * from './search/index.js';
export * from './sort/index.js';
export * from './timeout.js';
export { addToSum, extreme, finishSum } from './totals.js';
export * from './types/index.js';
export { dateWithin, isNull, numberOrNull, orNull, toNumeric, toTruth } from './values.js';
export { aggregateOver, WindowRows } from './window/index.js';
