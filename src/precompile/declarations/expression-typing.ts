import type { ScalarFunction } from '../../functions/declaration.js';
import { operators } from '../../functions/operators.js';
import type { Column, Expression, Subquery } from '../../plan/expression.js';
import { uncoerced } from '../../plan/expression.js';
import { notNullUnless, notNullWhen } from '../../plan/null-rejection.js';
import type { Plan } from '../../plan/plan.js';
import { elementTyping, propertyTyping, shapeTyping } from './nested.js';
import {
  arithmeticTyping,
  type Callee,
  callTyping,
  comparisonTyping,
  nullWhenConverted,
  parameterType,
} from './operations.js';
import type { ParameterTypes } from './parameters.js';
import { type Typing, typing, typingOfConstant, UNKNOWN, union, withNullable } from './typing.js';

export interface Scope {
  readonly parameters: ParameterTypes;
  readonly read: (column: Column) => Typing;
  readonly define: (column: Column, typing: Typing) => void;
  readonly visit: (plan: Plan) => void;
}

/** The scope in which some columns are known not to be NULL. */
export function narrowed(scope: Scope, columns: readonly Column[]): Scope {
  if (columns.length === 0) return scope;
  const read = (column: Column): Typing =>
    columns.includes(column) ? withNullable(scope.read(column), false) : scope.read(column);
  return { ...scope, read };
}

function typingsOf(expressions: readonly Expression[], scope: Scope): Typing[] {
  return expressions.map((expression) => typingOf(expression, scope));
}

/** Values that are compared with each other or stand in for each other: parameters among them take the others' type. */
function peers(expressions: readonly Expression[], typings: readonly Typing[], scope: Scope): readonly Typing[] {
  const all = union(typings);
  for (const expression of expressions) scope.parameters.meets(expression, all);
  return typings;
}

export function conditionTyping(condition: Expression, scope: Scope): Typing {
  scope.parameters.meets(condition, typing('boolean'));
  return typing('boolean', nullWhenConverted(typingOf(condition, scope)));
}

/** `x = ANY(array)` and the like. */
const MEMBERSHIP_TESTS: readonly Callee[] = [operators.memberOf, operators.anyElement, operators.allElements];

export function signatureTyping(callee: Callee, given: readonly Expression[], scope: Scope): Typing {
  const operands = given.map(uncoerced);
  const typings = typingsOf(operands, scope);
  operands.forEach((operand, position) => {
    if (!callee.takesArray) scope.parameters.meets(operand, typing(parameterType(callee, position)));
  });
  if (callee.comparesArguments) peers(operands, typings, scope);
  // A comparison that is never NULL, such as IS DISTINCT FROM, is meant for arguments that may be.
  if (callee.comparesArguments && callee.nulls === 'never')
    for (const operand of operands) scope.parameters.mayBeNull(operand);
  if (MEMBERSHIP_TESTS.includes(callee)) {
    scope.parameters.meets(operands[0], elementTyping(typings[1]));
    scope.parameters.holds(operands[1], typings[0]);
  }
  const list = (callee as ScalarFunction).searchedList;
  if (list !== undefined) scope.parameters.holds(operands[list], typings[1 - list]);
  const result = callTyping(callee, typings);
  return callee.shape ? shapeTyping(callee.shape, operands, typings, result.nullable) : result;
}

function caseTyping(operands: readonly Expression[], outer: Scope): Typing {
  const results = operands.filter((_, at) => at % 2 === 1 || at === operands.length - 1);
  const typings: Typing[] = [];
  const notNull: Column[] = [];
  for (let at = 0; at + 1 < operands.length; at += 2) {
    conditionTyping(operands[at], narrowed(outer, notNull));
    typings.push(typingOf(operands[at + 1], narrowed(outer, notNull.concat(notNullWhen(operands[at], true)))));
    for (const column of notNullUnless(operands[at])) if (!notNull.includes(column)) notNull.push(column);
  }
  typings.push(typingOf(operands[operands.length - 1], narrowed(outer, notNull)));
  return union(peers(results, typings, outer));
}

function alwaysHasRow(plan: Plan): boolean {
  if (plan.kind === 'aggregate') return plan.sets.some((set) => set.length === 0);
  if (plan.kind === 'values') return plan.rows.length > 0;
  return (plan.kind === 'project' || plan.kind === 'sort' || plan.kind === 'distinct') && alwaysHasRow(plan.input);
}

function subqueryTyping({ test, plan, columns }: Subquery, operands: readonly Expression[], scope: Scope): Typing {
  scope.visit(plan);
  if (test === 'exists') return typing('boolean');
  const values = columns.map(scope.read);
  if (test === 'scalar') return withNullable(values[0], values[0].nullable || !alwaysHasRow(plan));
  return union(
    operands.map((operand, at) => comparisonTyping(peers([operand], [typingOf(operand, scope), values[at]], scope))),
  );
}

export function typingOf(given: Expression, scope: Scope): Typing {
  const expression = uncoerced(given);
  const operands = expression.operands.map(uncoerced);
  const { parameters } = scope;
  const [first] = operands;
  switch (expression.kind) {
    case 'literal':
      return typingOfConstant(expression.value);
    case 'column':
      return scope.read(expression.column);
    case 'parameter':
      parameters.isScalar(expression.key);
      return parameters.typingOf(expression.key);
    case 'compare':
      return comparisonTyping(peers(operands, typingsOf(operands, scope), scope));
    case 'in': {
      const typings = operands.map((operand, at) =>
        at > 0 && operand.kind === 'parameter' ? parameters.typingOf(operand.key) : typingOf(operand, scope),
      );
      return comparisonTyping(peers(operands, typings, scope));
    }
    case 'arithmetic': {
      const typings = typingsOf(operands, scope);
      const known = typings.filter((_, at) => operands[at].kind !== 'parameter');
      const { types } = union(known);
      const joins = expression.operator === '+' && types.includes('string');
      const met = typing(joins ? 'string' : types.includes('bigint') ? 'bigint' : 'number');
      // Either a date or a number of days can be subtracted from a date.
      if (expression.operator === '-' && types.includes('date')) peers(operands, [typing('date')], scope);
      // With an operand of unknown type, `+` may add numbers or concatenate text.
      if (expression.operator !== '+' || (types.length > 0 && !types.includes('any'))) peers(operands, [met], scope);
      return arithmeticTyping(expression, typings);
    }
    case 'and':
    case 'or':
    case 'not':
      return union(operands.map((operand) => conditionTyping(operand, scope)));
    case 'is':
      parameters.mayBeNull(first);
      if (expression.value === null) {
        if (first.kind !== 'parameter') typingOf(first, scope);
      } else conditionTyping(first, scope);
      return typing('boolean');
    case 'case':
      // A function of the caller's that replaces a built-in one is taken to have its type.
      return first.kind === 'userCall' && first.optional === 'test'
        ? typingOf(operands[2], scope)
        : caseTyping(operands, scope);
    case 'coalesce': {
      for (const operand of operands.slice(0, -1)) parameters.mayBeNull(operand);
      const typings = peers(operands, typingsOf(operands, scope), scope);
      return withNullable(
        union(typings),
        typings.every(({ nullable }) => nullable),
      );
    }
    case 'call':
      return signatureTyping(expression.callee, operands, scope);
    case 'property':
      return propertyTyping(typingOf(first, scope), expression.name);
    case 'userCall':
      typingsOf(operands, scope);
      return UNKNOWN;
    case 'let':
      scope.define(expression.column, typingOf(first, scope));
      return typingOf(operands[1], scope);
    case 'subquery':
      return subqueryTyping(expression, operands, scope);
  }
}
