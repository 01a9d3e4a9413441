/** Plan → ESTree → JavaScript, for `new Function` or as an ES module. */
import { generate } from 'astring';
import type { Query } from '../src/plan/plan.js';
import type { Assumptions, Table } from '../src/plan/table.js';
import { describe, fail } from '../src/runtime/query-error.js';
import * as js from './builders.js';
import { type CodeSettings, Context, type Delivery } from './context.js';
import { Names } from './names.js';
import { PARAMETERS, queryBody, TABLES } from './query.js';

/**
 * The body of a function that takes `runtime` and returns the query. That takes the rows of the query's tables in
 * order, its parameters and the caller's functions.
 */
export function generateFactory(query: Query, settings: CodeSettings): string {
  const functions = js.name('functions');
  const delivery: Delivery = {
    isAheadOfTime: false,
    imports: new Set(),
    table: (_, context) => js.member(TABLES, context.tables.size),
    ownFunction: (name, context) => context.constant(`function ${name}`, name, () => js.member(functions, name)),
  };
  const names = new Names();
  const name = names.issue('query');
  const body = queryBody(new Context(query, settings, delivery, names));
  const imports = delivery.imports.size ? [js.unpack([...delivery.imports], js.name('runtime'))] : [];
  const strict = js.statement(js.literal('use strict'));
  return generate(
    js.program([strict, ...imports, js.giveBack(js.eagerFunction(name, [TABLES, PARAMETERS, functions], body))]),
  );
}

/** Precompiled code checks on each call what the run-time compiler checks before it picks code. */
function readTable(table: Table, context: Context): js.Node {
  const { present, exactly, isEmpty } = context.query.tables.get(table) as Assumptions;
  const path = js.texts(table.path);
  const rows = present.size
    ? context.call('readTableWith', TABLES, path, js.texts(present))
    : context.call('readTable', TABLES, path);
  const name = js.literal(table.path.join('.'));
  if (isEmpty) return context.call('checkEmpty', name, rows);
  return exactly ? context.call('checkStar', name, rows, js.texts(exactly)) : rows;
}

/** `specifiers` say where the module finds the runtime and the caller's own functions. */
export function generateModule(
  queries: readonly { readonly name: string; readonly query: Query }[],
  settings: CodeSettings,
  specifiers: { readonly runtime: string; readonly functions?: string },
): string {
  const names = new Names();
  const ownFunctions = new Map<string, js.Name>();
  const declared = queries.map(({ name }) => names.issue(name === 'default' ? 'query' : name));
  const ownFunction = (name: string): js.Name => {
    if (!js.isPlainName(name))
      fail('UNKNOWN_FUNCTION', `${describe(name)} cannot be imported`, 'name it with ASCII letters, digits and _');
    // The allocator issues no name with a `$`, so none hides this one.
    const local = ownFunctions.get(name) ?? js.name(`$${name}`);
    ownFunctions.set(name, local);
    return local;
  };
  const delivery: Delivery = { isAheadOfTime: true, imports: new Set(), table: readTable, ownFunction };
  const exported = queries.flatMap(({ name, query }, at) => {
    const body = queryBody(new Context(query, settings, delivery, new Names(names)));
    return js.exportFunction(name, js.procedure(declared[at], [TABLES, PARAMETERS], body));
  });
  const imports = [
    ...(delivery.imports.size
      ? [
          js.imports(
            [...delivery.imports].sort().map((name) => [name, js.name(name)]),
            specifiers.runtime,
          ),
        ]
      : []),
    ...(ownFunctions.size ? [js.imports([...ownFunctions], specifiers.functions as string)] : []),
  ];
  return generate(js.program([...imports, ...exported]));
}
