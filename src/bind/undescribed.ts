import { isUndescribed } from '../catalog/assumptions.js';
import { declareScalar } from '../functions/declare-scalar.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { filter } from '../plan/plan.js';
import type { Table } from '../plan/table.js';
import { failOuterName, hasColumnInAnyCase, matchIgnoringCase } from '../runtime/index.js';
import { columnType } from '../types/column-type.js';
import type { Binder } from './binder.js';
import { type Field, isUnknown, knownNames, type OpenStar } from './fields.js';

const HAS_COLUMN = declareScalar('HAS_COLUMN', hasColumnInAnyCase, ['any', 'string'], 'boolean', {
  nulls: 'never',
  cannotFail: true,
});

const FAIL_OUTER_NAME = declareScalar('FAIL_OUTER_NAME', failOuterName, ['string'], 'any');

/** A test of whether the table has the column, which the generated code makes once for each call. */
function hasColumn(table: Table, name: string, binder: Binder): Expression {
  return binder.columnTest(table, name, (): Expression => {
    const row: Column = { name: '*', type: columnType(table), source: { table } };
    const has: Expression = { kind: 'call', callee: HAS_COLUMN, operands: [reference(row), literal(name)] };
    const plan = filter({ kind: 'scan', table, alias: 'row', columns: [row] }, [has]);
    return { kind: 'subquery', test: 'exists', plan, columns: [], operands: [] };
  });
}

/**
 * For a name that is an alias or a whole row unless the table has such a column, where nothing is known of the table.
 * A column among the `outer` fields would come before those too. That is an error, as to read it would make every
 * such subquery a correlated one.
 */
export function columnOrElse(
  { table, read }: OpenStar,
  name: string,
  other: Expression,
  outer: readonly Field[],
  binder: Binder,
): Expression {
  const refusal: Expression = { kind: 'call', callee: FAIL_OUTER_NAME, operands: [literal(name)] };
  const rivals = new Set(outer.filter(isUnknown).map((star) => star.table));
  const refusals = [...rivals]
    .filter((rival) => rival !== table && isUndescribed(rival))
    .flatMap((rival) => [hasColumn(rival, name, binder), refusal]);
  const column: Expression = { kind: 'property', name, operands: [reference(read())] };
  const last = matchIgnoringCase(knownNames(outer), name).length ? refusal : other;
  return { kind: 'case', operands: [hasColumn(table, name, binder), column, ...refusals, last] };
}
