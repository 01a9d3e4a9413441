/** Reads files and runs queries off the page's thread, so that either can be stopped. */
import { compile } from 'rowjit';
import type { Result } from '../../../src/cli/output/values.js';
import type { Engine, Problem, Request } from '../messages.js';
import { print, shownCell } from './output.js';
import { labelOf, noteOf, problemOf, strayChoice } from './problems.js';
import { exampleTables, forget, readFile, tablesFor } from './tables.js';

/** A query that holds more would likely take the whole tab down with it. */
const MAX_ROWS = 5_000_000;

let latest: Result = { columns: [], rows: [] };

const engine: Engine = {
  examples: exampleTables,
  forget,

  async read(file, bytes) {
    const problems: Problem[] = [];
    const onNote = (message: string): unknown => problems.push(noteOf(message));
    try {
      return { tables: await readFile(file.id, bytes, { ...file.options, name: labelOf(file), onNote }), problems };
    } catch (error) {
      return { problems: [problemOf(error)] };
    }
  },

  run({ sql, optimize, snapshots, dialect }, named) {
    const problems: Problem[] = [];
    try {
      const tables = tablesFor(named, snapshots);
      const compiled = compile(sql, { optimize, dialect, rowMode: 'array', maxRows: MAX_ROWS });
      const { columns, warnings } = compiled.explain(tables);
      for (const { message, line, column } of warnings) problems.push({ severity: 'warning', message, line, column });
      const { steps, code, rows } = compiled.analyze(tables);
      latest = { columns, rows };
      return { result: { columns, rowCount: rows.length, steps, code }, problems };
    } catch (error) {
      return { problems: [{ ...problemOf(error), ...strayChoice(error, named) }, ...problems] };
    }
  },

  rows: (first, count) => latest.rows.slice(first, first + count).map((row) => row.map(shownCell)),
  print: (format) => print(latest, format),
};

/** Requests are answered in turn. One that throws gets no answer, as if it had been stopped. */
let queue: Promise<void> = Promise.resolve();

addEventListener('message', ({ data: { id, name, values } }: MessageEvent<Request>) => {
  const call = engine[name] as (...given: unknown[]) => unknown;
  queue = queue
    .then(async () => postMessage({ id, answer: await call(...values) }))
    .catch((error: unknown) => {
      console.error(error);
      postMessage({ id });
    });
});
