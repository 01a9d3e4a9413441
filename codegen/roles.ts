/** Words for generated names, taken from the plan: `customerAt`, `groupCountry`, `aggregateOrders`. */

import type { Column } from '../src/plan/expression.js';
import { originOf } from '../src/plan/expression.js';
import type { Plan } from '../src/plan/plan.js';
import type { Table } from '../src/plan/table.js';
import { inputsOf } from '../src/plan/traverse.js';

/** Rough English. A miss only makes an odd name. */
function singular(name: string): string {
  return name.replace(/ies$/, 'y').replace(/(?<=ss)es$|(?<=..[^sui])s$/, '');
}

function nameOf({ path }: Table): string {
  return path[path.length - 1];
}

/** The table or WITH query whose rows drive the plan. */
export function sourceOf(plan: Plan): string {
  if (plan.kind === 'scan') return nameOf(plan.table);
  if ('source' in plan) return plan.source.name;
  if (plan.kind === 'aggregate' && plan.keys.length > 0) return 'groups';
  // A lookup in an index is a join with one row of values.
  const input = inputsOf(plan).find(({ kind }) => kind !== 'values');
  return input ? sourceOf(input) : 'rows';
}

const ROLES: Partial<Record<Plan['kind'], string>> = {
  aggregate: 'group',
  sort: 'sort',
  top: 'top',
  window: 'window',
  unnest: 'element',
};

/** What the operator calls one of the rows that it holds or loops over. */
export function roleOf(plan: Plan): string {
  return ROLES[plan.kind] ?? singular(sourceOf(plan.kind === 'join' ? plan.right : plan));
}

/** What to call a row of the table that the column comes from. */
export function ownerOf(column: Column): string | undefined {
  const table = originOf(column)?.source?.table;
  return table && singular(nameOf(table));
}
