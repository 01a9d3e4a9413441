import type { NodePath } from '@babel/traverse';
import type { RuntimeName } from '../../functions/declaration.js';
import type { CommonOptions } from '../../options.js';
import { parse } from '../../parse/index.js';
import { QueryError } from '../../runtime/query-error.js';
import { readSettings } from '../../settings.js';
import { describePlans } from '../../translate.js';
import { findWarnings } from '../../warnings/index.js';
import { isKnown } from '../declarations/tables.js';
import { moduleCompiler } from '../module-compiler.js';
import type { PrecompileOptions } from '../options.js';
import { fateOf } from './compile-uses.js';
import { DYNAMIC, type StaticValues } from './static-value.js';
import { undecidedName } from './undecided-name.js';

export interface CompiledCall {
  /** A module that exports the query under `name`. */
  readonly code: string;
  readonly name: string;
  /** Runtime functions to import in place of others. */
  readonly substitutes: ReadonlyMap<string, RuntimeName>;
}

export type Outcome = CompiledCall | { readonly reason: string };

const NAME = 'compiledQuery';

/** What the plugin knows of the tables applies to a call. Its other options would change what the call returns. */
function optionsFor(own: CommonOptions, plugin: PrecompileOptions): PrecompileOptions {
  const { schema, samples, rowCounts, optimize, debug, runtime } = plugin;
  return { ...(own.schema ? {} : { schema, samples }), rowCounts, optimize, debug, runtime, ...own };
}

function compileQuery(sql: string, own: CommonOptions, plugin: PrecompileOptions, escapes: boolean): Outcome {
  readSettings(own, ['functions']);
  if (own.debug) return { reason: 'its `debug` option prints at run time' };
  const compiler = moduleCompiler(optionsFor(own, plugin));
  const query = compiler.translate(NAME, sql);
  const { output, tables } = query.bound;
  const undecided = undecidedName(parse(sql), query.bound);
  if (undecided !== undefined) {
    return {
      reason: `what \`${undecided}\` means depends on the tables' columns. Qualify it, or give the plugin a schema`,
    };
  }
  if (escapes && output.some(({ star }) => star)) {
    return { reason: 'other code may call its .explain, whose answer for * depends on the rows. List the columns' };
  }
  const columns = JSON.stringify(output.map(({ name }) => name));
  const explanation = `{ columns: ${columns}, plan: ${JSON.stringify(describePlans(query))}, code: \`\${${NAME}}\`, warnings: ${JSON.stringify(findWarnings(sql, query.bound))} }`;
  return {
    code: `${compiler.generate([query]).code}${escapes ? `\n${NAME}.explain = () => (${explanation});` : ''}`,
    name: NAME,
    substitutes: new Map(
      [...tables.keys()].every(isKnown)
        ? []
        : [
            ['readTable', 'readTableInAnyCase'],
            ['readTableWith', 'readTableInAnyCase'],
          ],
    ),
  };
}

/** The code that can stand for a call of `compile`, or the reason why none can. */
export function compileCall(call: NodePath, values: StaticValues, plugin: PrecompileOptions): Outcome {
  const [sql, own = {}, ...rest] = (call.get('arguments') as NodePath[]).map((argument) => values.of(argument));
  if (typeof sql !== 'string') return { reason: 'its SQL is not a literal or a constant of this file' };
  if (own === DYNAMIC || rest.length > 0) {
    return { reason: 'its options are not made of literals and constants that only compile() sees' };
  }
  const fate = fateOf(call);
  if (fate === 'explained') return { reason: 'its .explain needs the compiler' };
  try {
    return compileQuery(sql, own as CommonOptions, plugin, fate === 'escapes');
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const [cause] = error.message.split('\n');
    return { reason: `it cannot be precompiled: ${cause}${error.hint ? `. Hint: ${error.hint}` : ''}` };
  }
}
