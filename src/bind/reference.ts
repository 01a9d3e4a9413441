/** Resolves `a`, `t.a` and `t.a.b`. */
import { didYouMean, suggest } from '../errors/suggest.js';
import type { ExpressionOf, Name } from '../parse/syntax.js';
import { columnsIn, readsOnly } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import type { Environment, Scope } from './environment.js';
import { assumeAbsent, assumeField, type Field, findField, isUnknown, knownNames, type Match } from './fields.js';

interface Resolution {
  readonly match: Match;
  readonly environment: Environment;
  /** How many parts of the path it took. The others are steps into nested data. */
  readonly length: number;
}

function chainOf(innermost: Environment): Environment[] {
  const chain: Environment[] = [];
  for (let place: Environment | undefined = innermost; place; place = place.parent) chain.push(place);
  return chain;
}

/** The fields of the tables that go by the qualifier: exactly, else ignoring case. */
export function qualifiedFields(scope: Scope, qualifier: readonly Name[]): Field[] | undefined {
  const endingWith = (spell: (name: string) => string): Scope['relations'] =>
    scope.relations.filter(({ path }) => {
      const skipped = path.length - qualifier.length;
      return skipped >= 0 && qualifier.every((name, at) => spell(name.text) === spell(path[skipped + at]));
    });
  let relations = endingWith((name) => name);
  if (relations.length === 0) relations = endingWith((name) => name.toLowerCase());
  return relations.length ? relations.flatMap((relation) => relation.fields) : undefined;
}

function resolveUnqualified(name: Name, innermost: Environment): Resolution | undefined {
  const { binder } = innermost;
  const passed: (readonly Field[])[] = [];
  const settle = (match: Match, environment: Environment): Resolution => {
    for (const fields of passed) assumeAbsent(fields, name.text, match, binder);
    return { match, environment, length: 1 };
  };
  const chain = chainOf(innermost);
  for (const environment of chain) {
    const { scope, aliases, grouped, isTotal } = environment;
    const preferred = aliases?.rank === 'before' ? findField(aliases.fields, name, binder) : undefined;
    if (preferred) return settle(preferred, environment);
    passed.push(scope.fields);
    // A scope of unknown tables alone takes the name before an enclosing query does.
    const match =
      findField(scope.fields, name, binder) ??
      (aliases?.rank === 'after' ? findAlias(name, environment) : undefined) ??
      (!isTotal && scope.fields.every(isUnknown) ? assumeField(scope.fields, name, binder) : undefined);
    const isUngrouped = match && grouped && !readsOnly(match.expression, grouped);
    const alias = isUngrouped && findField(aliases?.fields ?? [], name, binder);
    // The table has the column even where the alias is meant.
    if (match) return { ...settle(match, environment), match: alias || match };
  }
  for (const environment of chain) {
    const match = assumeField(environment.scope.fields, name, binder);
    if (match) return settle(match, environment);
  }
  return undefined;
}

/** An alias, unless the query has already shown that a table of unknown columns has one of that name. */
function findAlias(name: Name, { aliases, scope, binder, used }: Environment): Match | undefined {
  const alias = findField(aliases?.fields ?? [], name, binder);
  const column = [...used].find((candidate) => candidate.source?.column?.name === name.text);
  const star = scope.fields
    .filter(isUnknown)
    .find(({ read, table }) => table === column?.source?.table && read(column.source.column) === column);
  return alias && star ? assumeField([star], name, binder) : alias;
}

function failUnknown(name: Name, fields: readonly Field[], environment: Environment, table?: string): never {
  const { binder, aliases, clause } = environment;
  const names = knownNames(fields);
  const isAlias = table === undefined && aliases?.fields.some((field) => field.name === name.text);
  const isDoubleQuoted = table === undefined && binder.sql[name.start] === '"';
  const hint = isAlias
    ? `${clause} cannot use an alias of the select list: repeat its expression, or select from a subquery`
    : isDoubleQuoted
      ? (didYouMean(name.text, names) ?? `double quotes mark a name; text goes in single quotes: '${name.text}'`)
      : (didYouMean(name.text, names) ??
        [
          suggest(name.text, names, 'columns') ?? 'name a table in FROM',
          ...(table === undefined ? ['text goes in single quotes'] : []),
        ].join('; '));
  const cause = `There is no column \`${name.text}\`${table === undefined ? '' : ` in \`${table}\``}`;
  return binder.fail(name, 'UNKNOWN_COLUMN', cause, hint);
}

export function failUnknownQualifier(name: Name, environment: Environment): never {
  const names = chainOf(environment).flatMap(({ scope }) => scope.relations.map(({ path }) => path[path.length - 1]));
  const cause = `There is no table \`${name.text}\` in this part of the query`;
  return environment.binder.fail(name, 'UNKNOWN_TABLE', cause, suggest(name.text, names, 'tables here'));
}

function resolve(path: readonly Name[], innermost: Environment): Resolution {
  const { binder } = innermost;
  const chain = chainOf(innermost);
  let missing: { fields: Field[]; length: number } | undefined;
  for (const environment of path.length > 1 ? chain : []) {
    for (let length = path.length - 1; length > 0; length--) {
      const fields = qualifiedFields(environment.scope, path.slice(0, length));
      if (!fields) continue;
      const name = path[length];
      const match = findField(fields, name, binder) ?? assumeField(fields, name, binder);
      if (match) {
        assumeAbsent(fields, name.text, match, binder);
        return { match, environment, length: length + 1 };
      }
      missing ??= { fields, length };
    }
    if (missing) break;
  }
  // A table may have a column of its own name, which makes `address.city` a step into it.
  const ownColumn = missing && findField(missing.fields, path[0], binder);
  if (missing && !ownColumn)
    failUnknown(path[missing.length], missing.fields, innermost, path[missing.length - 1].text);
  if (missing) assumeAbsent(missing.fields, path[missing.length].text, undefined, binder);
  const resolution = resolveUnqualified(path[0], innermost);
  if (resolution) return resolution;
  const visible = chain.flatMap(({ scope, aliases }) => [
    ...scope.fields,
    ...(aliases?.rank === 'never' ? [] : (aliases?.fields ?? [])),
  ]);
  const isColumnMeant = path.length === 1 || (path[0].text.length > 2 && didYouMean(path[0].text, knownNames(visible)));
  return isColumnMeant ? failUnknown(path[0], visible, innermost) : failUnknownQualifier(path[0], innermost);
}

export function property(operand: Expression, name: Name): Expression {
  return { kind: 'property', name: name.text, operands: [operand] };
}

export function bindReference(syntax: ExpressionOf<'reference'>, innermost: Environment): Expression {
  const { match, environment, length } = resolve(syntax.path, innermost);
  for (const column of columnsIn([match.expression])) environment.used.add(column);
  for (const place of chainOf(innermost)) place.scopesRead?.add(environment.scope);
  // A column that an alias names is placed here, not where the alias was defined.
  const expression = match.expression.kind === 'column' ? { ...match.expression, span: syntax } : match.expression;
  return syntax.path.slice(length).reduce(property, expression);
}
