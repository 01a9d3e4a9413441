/** Runs a query whose rows go straight to the output, so that a large result is never in memory. */
import { ROW_SINK } from '../../codegen/query.js';
import { Prepared } from '../jit/prepared.js';
import type { CommonOptions } from '../options.js';
import { withTimeout } from '../runtime/timeout.js';
import { readSettings } from '../settings.js';
import { queryCheck } from './memory.js';
import type { Row } from './output/values.js';

const FEWEST_ROWS_TO_WATCH_MEMORY = 10_000;

export function streamRows(
  sql: string,
  options: CommonOptions,
  tables: object,
  parameters: object | undefined,
  add: (row: Row) => void,
): void {
  const settings = readSettings({ ...options, rowMode: 'array' }, []);
  // The checks that a timeout puts into loops serve to watch memory too. They would clutter the code of a small query.
  const isLarge = Object.values(tables).some(({ length }) => length >= FEWEST_ROWS_TO_WATCH_MEMORY);
  const timeout = settings.timeout ?? (isLarge ? Infinity : undefined);
  const prepared = new Prepared(sql, { ...settings, timeout, streamsRows: true });
  let runs = 0;
  // A query that fails is run again to find the failing value, and its rows must not be printed twice.
  const functions = { [ROW_SINK]: (): typeof add => (runs++ === 0 ? add : () => {}) };
  const { debug, onWarning } = settings;
  const run = (): unknown => prepared.run(tables, parameters, { functions, debug, onWarning });
  if (timeout === undefined) run();
  else withTimeout(timeout, run, queryCheck());
}
