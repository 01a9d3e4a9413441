/** Resolves `a`, `t.a` and `t.a.b`. */

import { didYouMean } from '../errors/suggest.js';
import type { ExpressionOf, Name } from '../parse/syntax.js';
import { columnsIn } from '../plan/dependencies.js';
import { type Expression, literal } from '../plan/expression.js';
import { declaredAt } from '../types/schema.js';
import { typeOf } from '../types/type-of.js';
import type { Binder } from './binder.js';
import { chainOf, type Environment, qualifiedFields } from './environment.js';
import { assumeAbsent, assumeField, type Field, findField, isStar, knownNames } from './fields.js';
import { failUnknownColumn, failUnknownQualifier } from './name-errors.js';
import { type Meaning, resolveUnqualified } from './unqualified.js';

interface Resolution extends Meaning {
  /** How many parts of the path it took. The others are steps into nested data. */
  readonly length: number;
}

/** Gives nothing if the path starts with no table, or with a column that has its table's name. */
function resolveQualified(path: readonly Name[], innermost: Environment): Resolution | undefined {
  const { binder } = innermost;
  for (const environment of chainOf(innermost)) {
    if (environment.scope.hidesTables && findField(environment.scope.fields, path[0], binder)) return undefined;
    let missing: { fields: Field[]; length: number } | undefined;
    for (let length = path.length - 1; length > 0; length--) {
      const fields = qualifiedFields(environment.scope, path.slice(0, length));
      if (!fields) continue;
      const name = path[length];
      const isTable = length === 1 && fields.length === 1 && isStar(fields[0]) && fields[0].except.length === 0;
      const qualifier = isTable ? path[0].text : undefined;
      const match = findField(fields, name, binder) ?? assumeField(fields, name, binder, qualifier);
      assumeAbsent(fields, name.text, match, binder);
      if (match) return { match, environment, length: length + 1 };
      missing ??= { fields, length };
    }
    if (!missing) continue;
    // A table may have a column of its own name, which makes `address.city` a step into it.
    if (findField(missing.fields, path[0], binder)) return undefined;
    failUnknownColumn(path[missing.length], missing.fields, innermost, path[missing.length - 1].text);
  }
  return undefined;
}

function failUnresolved([first, ...rest]: readonly Name[], innermost: Environment): never {
  const visible = chainOf(innermost).flatMap(({ scope, aliases }) => [...scope.fields, ...(aliases?.fields ?? [])]);
  const isColumnMeant = rest.length === 0 || (first.text.length > 2 && didYouMean(first.text, knownNames(visible)));
  if (isColumnMeant) return failUnknownColumn(first, visible, innermost);
  // Flattened exports have columns such as "a.b", which only quotes can name.
  const dotted = [first, ...rest].map(({ text }) => text).join('.');
  const hint = knownNames(visible).includes(dotted) ? `did you mean \`${innermost.binder.spell(dotted)}\`?` : undefined;
  return failUnknownQualifier(first, innermost, hint);
}

export function property(operand: Expression, name: Name, binder: Binder): Expression {
  const step: Expression = { kind: 'property', name: name.text, operands: [operand] };
  const { input } = typeOf(step);
  // A name that the schema declares exists, even if no row has it.
  if (
    input &&
    'table' in input &&
    !declaredAt(input.column?.declared, input.steps) &&
    (input.column || input.steps.length > 1)
  )
    binder.noteNestedName({ ...input, steps: input.steps.slice(0, -1) }, name);
  return step;
}

export function bindReference(syntax: ExpressionOf<'reference'>, innermost: Environment): Expression {
  const { path } = syntax;
  const { sql, dialect } = innermost.binder;
  const [first] = path;
  const meaningOfQuotes = path.length === 1 && sql[first.start] === '"' ? dialect.doubleQuotes : 'name';
  if (meaningOfQuotes === 'text') return literal(dialect.readText(first.text));
  const qualified = path.length > 1 ? resolveQualified(path, innermost) : undefined;
  const meaning = qualified ?? resolveUnqualified(first, innermost, meaningOfQuotes === 'nameOrText');
  if (!meaning) return meaningOfQuotes === 'name' ? failUnresolved(path, innermost) : literal(first.text);
  const { match, environment } = meaning;
  for (const column of columnsIn([match.expression])) environment.used.add(column);
  for (const place of chainOf(innermost)) place.scopesRead?.add(environment.scope);
  // Errors about an aliased column point to this reference, and not to the alias's definition.
  const expression = match.expression.kind === 'column' ? { ...match.expression, span: syntax } : match.expression;
  return path
    .slice(qualified?.length ?? 1)
    .reduce((owner: Expression, name) => property(owner, name, innermost.binder), expression);
}
