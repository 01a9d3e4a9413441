/** Plan → ESTree → JavaScript, for `new Function` or as an ES module. */
import { generate } from 'astring';
import type { FunctionDeclaration, Program } from 'estree';
import type { Site } from '../src/catalog/locate.js';
import { printable } from '../src/errors/printable.js';
import { placeIn } from '../src/errors/source-error.js';
import type { Query } from '../src/plan/plan.js';
import * as forPrecompiled from '../src/runtime/for-precompiled.js';
import { describe, fail } from '../src/runtime/query-error.js';
import * as js from './builders.js';
import { type CodeSettings, Context, type Delivery } from './context.js';
import { PROFILE } from './counters.js';
import { exportNameOf } from './export-names.js';
import { ERROR } from './failures.js';
import { Listing } from './listing.js';
import { Names } from './names.js';
import { type NameMatching, readHeader, readTable } from './precompiled-tables.js';
import { PARAMETERS, queryBody, TABLES } from './query.js';
import { withCheckedCalls } from './time-checks.js';
import { TRACE } from './trace.js';

/** The query takes the rows of its tables in order, its parameters, the caller's functions and, if it is traced, a `Trace`. */
export interface Generated {
  readonly tree: FunctionDeclaration;
  /** The body of a function that takes `runtime` and returns the query. */
  readonly print: () => string;
  readonly sites?: readonly Site[];
}

export function generateFactory(query: Query, settings: CodeSettings, isTraced: boolean): Generated {
  const functions = js.name('functions');
  const delivery: Delivery = {
    isAheadOfTime: false,
    traces: isTraced ? 'cells' : undefined,
    imports: new Set(),
    table: (_, context) => js.member(TABLES, context.tables.size),
    ownFunction: (name, context) => context.constant(`function ${name}`, name, () => js.member(functions, name)),
  };
  const names = new Names();
  const name = names.issue('query');
  const context = new Context(query, settings, withCheckedCalls(delivery), names);
  const body = queryBody(context);
  const imports = delivery.imports.size ? [js.unpack([...delivery.imports], js.name('runtime'))] : [];
  const strict = js.statement(js.literal('use strict'));
  const { listing, counters } = settings;
  const inputs = [TABLES, PARAMETERS, functions, ...(counters ? [TRACE, PROFILE] : isTraced ? [TRACE] : [])];
  const program = js.program([strict, ...imports, js.returnStatement(js.eagerFunction(name, inputs, body))]);
  listing?.addQuery(query);
  const tree = js.functionDeclaration(name, inputs, body);
  return { tree, print: printer(program, listing?.print(program)), sites: context.sites };
}

/** It keeps nothing of the plan, which would keep its rows. */
function printer(program: Program, listed?: string): () => string {
  return () => listed ?? generate(program);
}

const LONGEST_EXCERPT = 60;

/** Precompiled code cannot be generated again, so it always marks its sites and keeps their text. */
function namingExpressions(body: js.Statement[], sql: string, context: Context): js.Statement[] {
  const sites = (context.sites ?? []).map(([first]) => {
    if (!first) return js.array();
    const { start, end } = first.span;
    const text = sql.slice(start, end).replace(/\s+/g, ' ');
    const { line, column } = placeIn(sql, start);
    const excerpt = printable(text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text);
    return js.array([excerpt, line, column].map(js.literal));
  });
  const defersFailures = context.delivery.imports.has('Failure');
  const trace = js.declaration('const', TRACE, js.construct(context.runtime(defersFailures ? 'Trace' : 'LatestSite')));
  const site = js.element(
    js.array(sites),
    defersFailures ? js.method(TRACE, 'siteOf', ERROR) : js.member(TRACE, 'site'),
  );
  return [trace, js.tryCatch(body, ERROR, [js.raise(context.call('withExpression', ERROR, site))])];
}

/** `specifiers` say where the module finds the runtime and the caller's own functions. */
export function generateModule(
  queries: readonly { readonly name: string; readonly query: Query; readonly sql: string }[],
  settings: CodeSettings,
  specifiers: { readonly runtime: string; readonly functions?: string },
  matching: NameMatching = 'asBuilt',
): string {
  const names = new Names();
  names.reserve(Object.keys(forPrecompiled));
  const ownFunctions = new Map<string, js.Name>();
  const declared = queries.map(({ name }) => names.issue(name === 'default' ? 'query' : name));
  let namespace: js.Name | undefined;
  const ownFunction = (name: string, context: Context, isOptional: boolean): js.Node => {
    if (isOptional) {
      // A named import, or a plain read of the namespace, would make a bundler complain where the export is missing.
      namespace ??= js.name('$');
      const read = js.method(js.name('Reflect'), 'get', namespace, js.literal(name));
      return context.constant(`function ${name}`, name, () => read);
    }
    if (!js.isPlainName(name))
      fail('UNKNOWN_FUNCTION', `${describe(name)} cannot be imported`, 'name it with ASCII letters, digits and _');
    // The allocator issues no name with a `$`, so none hides this one.
    const local = ownFunctions.get(name) ?? js.name(`$${name}`);
    ownFunctions.set(name, local);
    return local;
  };
  const delivery: Delivery = {
    isAheadOfTime: true,
    traces: 'expressions',
    imports: new Set(),
    table: (table, context) => readTable(table, context, matching),
    header: readHeader,
    ownFunction,
  };
  const listing = new Listing();
  const exported = queries.flatMap(({ name, query, sql }, at) => {
    listing.addQuery(query);
    const context = new Context(query, { ...settings, listing }, withCheckedCalls(delivery), new Names(names));
    const body = namingExpressions(queryBody(context), sql, context);
    return js.exportFunction(name, js.functionDeclaration(declared[at], [TABLES, PARAMETERS], body));
  });
  const imports = [
    ...(delivery.imports.size
      ? [
          js.imports(
            [...delivery.imports].sort().map((name) => [exportNameOf(name), js.name(name)]),
            specifiers.runtime,
          ),
        ]
      : []),
    ...(ownFunctions.size ? [js.imports([...ownFunctions], specifiers.functions as string)] : []),
    ...(namespace ? [js.importAll(namespace, specifiers.functions as string)] : []),
  ];
  return listing.print(js.program([...imports, ...exported]));
}
