/** A table's name or alias as a value. */

import { isEmpty } from '../catalog/assumptions.js';
import { operators } from '../functions/operators.js';
import type { Name } from '../parse/syntax.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { project } from '../plan/plan.js';
import { uniqueNames } from '../runtime/results.js';
import { TYPES } from '../types/type.js';
import type { Binder } from './binder.js';
import { outside } from './coercion.js';
import { type Environment, relationsNamed } from './environment.js';
import { call } from './expression.js';
import { closeFields, type Field, isNamed, isStar, type Match, matchOf, type OpenStar } from './fields.js';
import type { BoundSource } from './source.js';

/** The star whose table has the rows as objects, if there is one. */
function sourceOfObjects(fields: readonly Field[]): OpenStar | undefined {
  const [star] = fields;
  const isWhole = fields.length === 1 && isStar(star) && star.except.length === 0;
  return isWhole && star.table.form !== 'arrays' ? star : undefined;
}

/** A row that is built from columns needs a marker, which is NULL where an outer join has no such row. */
export function withRowMarker(source: BoundSource, binder: Binder): BoundSource {
  const [relation] = source.relations;
  if (!relation || sourceOfObjects(relation.fields) || !binder.isWrittenAlone(relation.path.at(-1) as string)) {
    return source;
  }
  const marker: Column = { name: 'present', type: TYPES.boolean };
  const plan = project(source.plan, [{ column: marker, expression: literal(true) }]);
  return { ...source, plan, relations: [{ ...relation, marker }] };
}

export function findWholeRow(name: Name, { scope, binder }: Environment): Match | undefined {
  const [relation, rival] = relationsNamed(scope, [name]);
  if (!relation) return undefined;
  if (rival) {
    binder.fail(
      name,
      'AMBIGUOUS_COLUMN',
      `The name \`${name.text}\` matches more than one table`,
      'give them different aliases',
    );
  }
  if (relation.value) return matchOf(name.text, relation.value);
  const star = sourceOfObjects(relation.fields);
  if (star) return matchOf(name.text, isEmpty(star.table) ? literal(null) : reference(star.read()));
  if (!relation.marker) return undefined;
  const fields = closeFields(relation.fields, name, binder).filter(isNamed);
  const keys = uniqueNames(fields.map((field) => field.name));
  const row = call(
    operators.makeObject,
    ...fields.flatMap(({ expression }, at) => [literal(keys[at]), outside(expression)]),
  );
  const expression: Expression = { kind: 'case', operands: [reference(relation.marker), row, literal(null)] };
  return matchOf(name.text, expression);
}
