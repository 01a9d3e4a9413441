import { expect, test } from 'vitest';
import { ALL_CASES } from '../../../fixtures/all-cases.js';
import { show, WAYS } from '../../../fixtures/ways.js';
import * as runtime from '../../runtime/index.js';
import { replaceCalls } from './replace-calls.js';

function outcome(step) {
  try {
    return show(step());
  } catch (error) {
    // Until it sees the rows, nothing can tell whether `a` in `a.b` is meant as a table or as a column.
    // Nor can it tell the alias of an aggregate, where that is not allowed, from a column that the table lacks.
    if (/^(WHERE cannot use|An aggregate cannot take an alias)/.test(error.message)) return 'an unknown name';
    return error.code?.replace(/^UNKNOWN_(TABLE|COLUMN)$/, 'an unknown name') ?? String(error);
  }
}

/** The query that stands for the call, unless the call is left alone. */
function replaced({ sql, options = {} }) {
  const call = `compile(${JSON.stringify(sql)}, ${JSON.stringify(options)})`;
  const source = `import { compile } from 'rowjit'; const run = (tables, params) => ${call}(tables, params);`;
  const body = replaceCalls(source, 'case.js', {}, () => {})?.code.replace(
    /^import (\{.*\}) from .*$/m,
    (_, names) => `const ${names.replaceAll(' as ', ': ')} = runtime;`,
  );
  return body && new Function('runtime', `'use strict';\n${body}\nreturn run;`)(runtime);
}

test('without a schema, replacing a call keeps its result', () => {
  let compared = 0;
  for (const item of ALL_CASES) {
    const run = replaced(item);
    if (!run) continue;
    compared++;
    const expected = outcome(() => WAYS.optimized(item));
    expect(
      outcome(() => run(item.tables, item.params)),
      item.sql,
    ).toBe(expected);
  }
  expect(compared).toBeGreaterThan(500);
});
