import { declareScalar } from '../functions/declare-scalar.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { filter } from '../plan/plan.js';
import { hasColumnInAnyCase } from '../runtime/index.js';
import type { Binder } from './binder.js';
import type { OpenStar } from './fields.js';

const HAS_COLUMN = declareScalar('HAS_COLUMN', hasColumnInAnyCase, ['any', 'string'], 'boolean', {
  nulls: 'never',
  cannotFail: true,
});

/**
 * For a name that is an alias or a whole row unless the table has such a column, where nothing is known of the table.
 * The code asks each call's rows, once.
 */
export function columnOrElse({ table, read }: OpenStar, name: string, other: Expression, binder: Binder): Expression {
  const test = binder.columnTest(table, name, (): Expression => {
    const row: Column = { name: '*', type: 'any', source: { table } };
    const has: Expression = { kind: 'call', callee: HAS_COLUMN, operands: [reference(row), literal(name)] };
    const plan = filter({ kind: 'scan', table, alias: 'row', columns: [row] }, [has]);
    return { kind: 'subquery', test: 'exists', plan, columns: [], operands: [] };
  });
  return { kind: 'case', operands: [test, { kind: 'property', name, operands: [reference(read())] }, other] };
}
