import { suggest } from '../errors/suggest.js';
import type * as syntax from '../parse/syntax.js';
import { outerColumns } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { filter, join, type Plan } from '../plan/plan.js';
import { columnsOf } from '../plan/traverse.js';
import { matchName } from '../runtime/input/table-path.js';
import { asofJoin } from './asof-join.js';
import type { Binder } from './binder.js';
import { type Environment, nested, type Scope } from './environment.js';
import { bindExpression, negatedIf } from './expression.js';
import {
  assumeAbsent,
  assumeField,
  closeFields,
  type Field,
  findField,
  isNamed,
  isStar,
  knownNames,
  type Match,
} from './fields.js';
import { compareValues } from './keys.js';
import { type BoundSource, bindSource } from './source.js';

export function mergeScopes(left: Scope, right: Scope): Scope {
  return { relations: [...left.relations, ...right.relations], fields: [...left.fields, ...right.fields] };
}

function readsFrom(right: Plan, left: Plan): boolean {
  const outer = [...outerColumns(right)];
  const columns = outer.length ? columnsOf(left) : undefined;
  return outer.some((column) => columns?.has(column));
}

export function crossJoin(left: Plan, right: Plan): Plan {
  return { ...join('inner', left, right, []), lateral: readsFrom(right, left) };
}

function asOptional(source: BoundSource): BoundSource {
  const mark = (fields: readonly Field[]): Field[] =>
    fields.map((field) => (isStar(field) ? { ...field, isOptional: true } : field));
  const relations = source.relations.map((relation) => ({ ...relation, fields: mark(relation.fields) }));
  return { plan: source.plan, fields: mark(source.fields), relations };
}

function commonNames(node: syntax.JoinSource, left: Scope, right: Scope, binder: Binder): syntax.Name[] {
  const namesOf = ({ fields }: Scope): string[] => knownNames(closeFields(fields, node, binder).filter(isNamed));
  const rightNames = namesOf(right);
  return namesOf(left)
    .filter((name) => matchName(rightNames, name) !== undefined)
    .map((text) => ({ text, quoted: true, start: node.start, end: node.end }));
}

/** Finds a column, and the other fields. `owner` names the fields in an error. */
export function takeField(
  fields: readonly Field[],
  name: syntax.Name,
  owner: string,
  binder: Binder,
): [Match, Field[]] {
  const match = findField(fields, name, binder) ?? assumeField(fields, name, binder);
  if (!match) {
    const cause = `${owner} has no column \`${name.text}\``;
    return binder.fail(name, 'UNKNOWN_COLUMN', cause, suggest(name.text, knownNames(fields), 'columns', binder.spell));
  }
  assumeAbsent(fields, name.text, match, binder);
  const without = (field: Field): Field[] =>
    isStar(field) ? [{ ...field, except: [...field.except, match.name] }] : [];
  return [match, fields.flatMap((field) => (field === match.field ? without(field) : [field]))];
}

/** USING and NATURAL: each pair of columns becomes one, in front of the others. */
function bindUsing(node: syntax.JoinSource, left: Scope, right: Scope, binder: Binder): [Field[], Expression[]] {
  const names = node.using ?? commonNames(node, left, right, binder);
  const opened = ({ fields }: Scope): readonly Field[] => (node.natural ? closeFields(fields, node, binder) : fields);
  let [leftFields, rightFields] = [opened(left), opened(right)];
  const conditions: Expression[] = [];
  const merged = names.map((name, at): Field => {
    if (node.using && names.findIndex(({ text }) => text === name.text) < at)
      binder.invalid(name, `USING names \`${name.text}\` twice`);
    const [one, leftRest] = takeField(leftFields, name, 'The left side of the join', binder);
    const [other, rightRest] = takeField(rightFields, name, 'The right side of the join', binder);
    [leftFields, rightFields] = [leftRest, rightRest];
    // In an ASOF join, the last column is the inequality.
    const operator = node.asof && at === names.length - 1 ? '>=' : '=';
    conditions.push({
      ...compareValues(operator, one.expression, other.expression, binder),
      span: { start: name.start, end: name.end },
    });
    const either: Expression = { kind: 'coalesce', operands: [one.expression, other.expression] };
    return {
      name: one.name,
      expression: node.type === 'full' ? either : (node.type === 'right' ? other : one).expression,
    };
  });
  // An empty table has all its unknown columns in common with itself.
  const isOnLeft = (field: Field): boolean =>
    isStar(field) && leftFields.some((other) => isStar(other) && other.table === field.table);
  if (node.natural) rightFields = rightFields.filter((field) => !isOnLeft(field));
  return [[...merged, ...leftFields, ...rightFields], conditions];
}

export function bindJoin(node: syntax.JoinSource, environment: Environment, before: Scope): BoundSource {
  const { binder } = environment;
  const { type } = node;
  if (node.bare && !binder.dialect.allowsBareJoin)
    binder.fail(
      node.bare,
      'SYNTAX',
      'This JOIN has no condition',
      'add `ON a.id = b.id` or `USING (id)`; for every pair, write CROSS JOIN',
    );
  const first = bindSource(node.left, environment, before);
  const second = bindSource(node.right, environment, mergeScopes(before, first));
  const keepsRight = type === 'right' || type === 'full';
  const lateral = readsFrom(second.plan, first.plan);
  if (lateral && keepsRight)
    binder.invalid(node.right, `The right side of a ${type.toUpperCase()} JOIN cannot read the left`);
  const left = keepsRight ? asOptional(first) : first;
  const right = type === 'left' || type === 'full' ? asOptional(second) : second;
  const scope = mergeScopes(left, right);
  const [fields, conditions]: [readonly Field[], Expression[]] =
    node.using || node.natural ? bindUsing(node, left, right, binder) : [scope.fields, []];
  if (node.on) conditions.push(bindExpression(node.on, nested(nested(environment, before, 'ON'), scope, 'ON')));
  if (type === 'semi' || type === 'anti') {
    const matches: Expression = {
      kind: 'subquery',
      test: 'exists',
      plan: filter(right.plan, conditions),
      columns: [],
      operands: [],
    };
    return { ...left, plan: filter(left.plan, [negatedIf(type === 'anti', matches)]) };
  }
  if (node.asof)
    return { plan: asofJoin(node, left.plan, right.plan, conditions, binder), relations: scope.relations, fields };
  const plan =
    type === 'right' ? join('left', right.plan, left.plan, conditions) : join(type, left.plan, right.plan, conditions);
  return { plan: { ...plan, lateral }, relations: scope.relations, fields };
}
