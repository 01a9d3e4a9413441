import type { NodePath } from '@babel/traverse';
import { dialectNamed, parseIn } from '../../bind/dialects/index.js';
import type { Warning } from '../../errors/warning.js';
import type { CommonOptions, Explanation } from '../../options.js';
import { QueryError } from '../../runtime/query-error.js';
import { readSettings } from '../../settings.js';
import { describePlans } from '../../translate.js';
import { findWarnings } from '../../warnings/slow-joins.js';
import { isKnown } from '../declarations/tables.js';
import { moduleCompiler, RUNTIME } from '../module-compiler.js';
import type { PrecompileOptions } from '../options.js';
import { type Use, usageOf } from './imports.js';
import { DYNAMIC, type StaticValues } from './static-value.js';
import { hasStar, mayReadDual, undecidedName } from './undecided-name.js';

export interface CompiledCall {
  /** A module that exports the query under `name`. */
  readonly code: string;
  readonly name: string;
  readonly warnings: readonly Warning[];
  readonly readsSnapshot: boolean;
}

/** The code for a call, or the reason why it is left to run time. */
export type Outcome = CompiledCall | { readonly reason: string };

const NAME = 'compiledQuery';

/** Where each function takes its options. */
export const OPTIONS_POSITION: Readonly<Record<Use['name'], number>> = { compile: 1, query: 3 };

/** The call's own options, and those of the plugin that cannot change its result. */
function neutralOptions(own: CommonOptions, plugin: PrecompileOptions): PrecompileOptions {
  const { rowCounts, optimize, debug, runtime } = plugin;
  return { rowCounts, optimize, debug, runtime, ...own };
}

/** Adds what the plugin knows of the tables, unless the call has a schema of its own. */
function optionsWithTables(own: CommonOptions, plugin: PrecompileOptions): PrecompileOptions {
  const { schema, samples, snapshots } = plugin;
  return { ...(own.schema ? {} : { schema, samples, snapshots }), ...neutralOptions(own, plugin) };
}

/** The methods of a compiled query, for code outside the module that may call them. */
function methods(explanation: Omit<Explanation, 'code'>, runtime = RUNTIME): string {
  return `
import { fail as ${NAME}Fail } from ${JSON.stringify(runtime)};
${NAME}.explain = () => ({ ...${JSON.stringify(explanation)}, code: \`\${${NAME}}\` });
${NAME}.analyze = () => ${NAME}Fail("UNSUPPORTED", "A precompiled query cannot be analyzed", "add its file to the plugin's exclude");`;
}

function compileQuery(sql: string, options: PrecompileOptions, escapes: boolean): Outcome {
  const compiler = moduleCompiler(options);
  const query = compiler.translate(NAME, sql, false);
  const { output, tables } = query.bound;
  if (mayReadDual(query.bound)) return { reason: '`dual` may be one of its tables. Leave out FROM dual' };
  const undecided = undecidedName(parseIn(options.dialect, sql), query.bound, dialectNamed(options.dialect));
  if (undecided !== undefined) {
    return {
      reason: `what \`${undecided}\` means depends on the tables' columns. Qualify it, or give the plugin a schema`,
    };
  }
  if (escapes && output.some(({ star }) => star)) {
    return { reason: 'other code may call its .explain, whose answer for * depends on the rows. List the columns' };
  }
  const warnings = findWarnings(sql, query.optimized);
  const explanation = { columns: output.map(({ name }) => name), plan: describePlans(query), warnings };
  const { code } = compiler.generate([query], [...tables.keys()].every(isKnown) ? 'asBuilt' : 'asAtRunTime');
  return {
    code: code + (escapes ? methods(explanation, options.runtime) : ''),
    name: NAME,
    warnings: options.onWarning === false ? [] : warnings,
    readsSnapshot: [...tables.keys()].some(({ form }) => form === 'snapshot'),
  };
}

/** A fault in the SQL leaves the call as it is, to throw at run time. */
function attempt(step: () => Outcome): Outcome {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const [cause] = error.message.split('\n');
    return { reason: `it cannot be precompiled: ${cause}${error.hint ? `. Hint: ${error.hint}` : ''}` };
  }
}

/**
 * `query` is often given tables that the plugin's schema does not describe, or describes in part. So that schema is
 * used only for a table that `snapshots` names, or for names that the text cannot settle where there is no `*`.
 */
function compileForQuery(sql: string, own: CommonOptions, plugin: PrecompileOptions): Outcome {
  const withTables = (): Outcome => compileQuery(sql, optionsWithTables(own, plugin), false);
  const onSnapshots = plugin.snapshots && attempt(withTables);
  if (onSnapshots && 'code' in onSnapshots && onSnapshots.readsSnapshot) return onSnapshots;
  const outcome = attempt(() => compileQuery(sql, neutralOptions(own, plugin), false));
  if ('code' in outcome || own.schema || !(plugin.schema || plugin.samples)) return outcome;
  return hasStar(parseIn(own.dialect ?? plugin.dialect, sql))
    ? { reason: "it needs the plugin's schema, which may not list every column of *. List the columns" }
    : withTables();
}

/** The code that can stand for a call of `compile` or `query`, or the reason why none can. */
export function compileCall(
  name: Use['name'],
  call: NodePath,
  values: StaticValues,
  plugin: PrecompileOptions,
): Outcome {
  const given = call.get('arguments') as NodePath[];
  const sql = given[0] && values.of(given[0]);
  if (typeof sql !== 'string') return { reason: 'its SQL is not a literal or a constant of this file' };
  const [options = {}, ...rest] = given.slice(OPTIONS_POSITION[name]).map((argument) => values.of(argument));
  if (options === DYNAMIC || rest.length > 0 || given.some((argument) => argument.isSpreadElement())) {
    return { reason: `its options are not made of literals and constants that only ${name}() sees` };
  }
  const usage = name === 'compile' ? usageOf(call) : 'called';
  if (usage === 'explain' || usage === 'analyze') return { reason: `its .${usage} needs the compiler` };
  const own = options as CommonOptions;
  return attempt(() => {
    readSettings(own, ['functions']);
    if (own.debug) return { reason: 'its `debug` option prints at run time' };
    return name === 'query'
      ? compileForQuery(sql, own, plugin)
      : compileQuery(sql, optionsWithTables(own, plugin), usage === 'escapes');
  });
}
