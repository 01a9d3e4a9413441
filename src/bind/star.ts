/** `*` and `t.*`, with EXCLUDE and REPLACE. */
import { spend } from '../errors/engine-limits.js';
import type * as syntax from '../parse/syntax.js';
import { fingerprint } from '../plan/fingerprint.js';
import { matchIgnoringCase } from '../runtime/input/columns.js';
import { type Environment, qualifiedFields } from './environment.js';
import { bindExpression } from './expression.js';
import { closeFields, type Field, isNamed, isStar, knownNames, type NamedField } from './fields.js';
import { failUnknownColumn, failUnknownQualifier } from './name-errors.js';
import { bindReference } from './reference.js';

/** The columns that a path names. An unqualified name covers every table's column of that name. */
function columnsNamed(path: readonly syntax.Name[], fields: readonly Field[], environment: Environment): NamedField[] {
  const name = path[path.length - 1];
  const names = knownNames(fields);
  const spellings = names.includes(name.text) ? [name.text] : matchIgnoringCase(names, name.text);
  let found = fields.filter(isNamed).filter((field) => spellings.includes(field.name));
  if (path.length > 1) {
    const column = bindReference({ kind: 'reference', path, start: path[0].start, end: name.end }, environment);
    found = found.filter(({ expression }) => fingerprint(expression) === fingerprint(column));
  }
  // What is left of a closed list is the `*` of an empty table, which has every name.
  return found.length || fields.some(isStar) ? found : failUnknownColumn(name, fields, environment, '*');
}

function modified(star: syntax.Star, all: readonly Field[], environment: Environment): Field[] {
  const { binder } = environment;
  const { exclude = [], replace = [] } = star;
  const fields = closeFields(all, star, binder);
  const changes = new Map<Field, NamedField[]>();
  const added: NamedField[] = [];
  for (const path of exclude) for (const field of columnsNamed(path, fields, environment)) changes.set(field, []);
  for (const { alias, expression } of replace) {
    const [field, ...others] = columnsNamed([alias], fields, environment).filter(
      (one) => changes.get(one)?.length !== 0,
    );
    const replacement = { name: alias.text, expression: bindExpression(expression, environment) };
    if (changes.has(field) || (!field && !fields.some(isStar))) {
      binder.invalid(alias, `\`${alias.text}\` is already excluded or replaced`);
    }
    if (others.length) {
      binder.fail(
        alias,
        'AMBIGUOUS_COLUMN',
        `The name \`${alias.text}\` matches more than one column`,
        'write the table before the *',
      );
    }
    if (field) changes.set(field, [replacement]);
    else added.push(replacement);
  }
  const names = [...exclude.map((path) => path[path.length - 1]), ...replace.map(({ alias }) => alias)];
  const kept = fields.flatMap((field): Field[] =>
    isStar(field)
      ? [{ ...field, except: [...field.except, ...names.map(({ text }) => text)] }]
      : (changes.get(field) ?? [field]),
  );
  return [...kept, ...added];
}

export function bindStar(star: syntax.Star, environment: Environment): readonly Field[] {
  const { scope, binder } = environment;
  if (!star.qualifier.length && !scope.fields.length && !scope.relations.length) {
    binder.invalid(star, 'SELECT * needs a FROM clause');
  }
  const fields = star.qualifier.length
    ? (qualifiedFields(scope, star.qualifier) ?? failUnknownQualifier(star.qualifier[0], environment))
    : scope.fields;
  spend(20 * fields.length);
  return star.exclude || star.replace ? modified(star, fields, environment) : fields;
}
