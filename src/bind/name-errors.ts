/** The errors for names that resolve to nothing. */
import { SELECT_MODIFIER, SELECT_MODIFIER_HINT } from '../errors/cures.js';
import { didYouMean, suggest } from '../errors/suggest.js';
import type { Name } from '../parse/syntax.js';
import { chainOf, type Environment } from './environment.js';
import { type Field, knownNames } from './fields.js';

function hintForUnqualified(name: Name, names: readonly string[], { binder, aliases }: Environment): string {
  if (aliases?.written?.includes(name.text)) return 'an item of the select list can use only the aliases before it';
  if (!name.quoted && /^interval$/i.test(name.text)) return 'write INTERVAL (amount) DAY, with the parentheses';
  if (SELECT_MODIFIER.test(name.text)) return SELECT_MODIFIER_HINT;
  const quote = binder.sql[name.start];
  if (quote === '[' && /^\s*(['\d-]|.*,)/.test(name.text))
    return `brackets quote a name; for an array write ARRAY${binder.textOf(name)}`;
  return (
    didYouMean(name.text, names, binder.spell) ??
    (quote === '"'
      ? `double quotes mark a name; text goes in single quotes: '${name.text}'`
      : `${suggest(name.text, names, 'columns', binder.spell) ?? 'name a table in FROM'}; text goes in single quotes`)
  );
}

export function failUnknownColumn(
  name: Name,
  fields: readonly Field[],
  environment: Environment,
  table?: string,
): never {
  const { binder } = environment;
  const names = knownNames(fields);
  const hint = /^rowid$/i.test(name.text)
    ? 'number the rows with ROW_NUMBER() OVER (), in a subquery'
    : table === undefined
      ? hintForUnqualified(name, names, environment)
      : (didYouMean(name.text, names, binder.spell) ?? suggest(name.text, names, 'columns', binder.spell));
  const cause = `There is no column \`${name.text}\`${table === undefined ? '' : ` in \`${table}\``}`;
  return binder.fail(name, 'UNKNOWN_COLUMN', cause, hint);
}

export function failUnknownQualifier(name: Name, environment: Environment, hint?: string): never {
  const names = chainOf(environment).flatMap(({ scope }) => scope.relations.map(({ path }) => path[path.length - 1]));
  const cause = `There is no table \`${name.text}\` in this part of the query`;
  return environment.binder.fail(
    name,
    'UNKNOWN_TABLE',
    cause,
    hint ?? suggest(name.text, names, 'tables here', environment.binder.spell),
  );
}
