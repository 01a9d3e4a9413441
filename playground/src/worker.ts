/** Runs queries off the page's thread, so that one which runs away can be stopped. */
import { compile, QueryError } from 'rowjit';
import type { Cell, Engine, Problem, Request } from './messages.js';
import { addFile, summaries, tablesAs } from './tables.js';

/** A query that holds more would likely take the whole tab down with it. */
const MAX_ROWS = 5_000_000;
const LONGEST_CELL = 500;

let rows: readonly (readonly unknown[])[] = [];

function asProblem(error: unknown): Problem {
  const { line, column } = error instanceof QueryError ? error : ({} as Partial<QueryError>);
  return { severity: 'error', message: error instanceof Error ? error.message : String(error), line, column };
}

function textOf(value: unknown): string {
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object') return String(value);
  return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? String(item) : item));
}

function cellOf(value: unknown): Cell {
  if (value === null) return { text: 'NULL', kind: 'null' };
  const text = textOf(value)
    .slice(0, LONGEST_CELL)
    .replace(/[\r\n]+/g, '↵');
  return { text, kind: typeof value === 'number' || typeof value === 'bigint' ? 'number' : 'other' };
}

const engine: Engine = {
  async addFiles(files) {
    const problems: Problem[] = [];
    for (const file of files) {
      await addFile(file, (message) => problems.push({ severity: 'warning', message })).catch((error: unknown) =>
        problems.push({ ...asProblem(error), line: undefined }),
      );
    }
    return { tables: summaries(), problems };
  },

  run({ sql, optimize, snapshots, dialect }) {
    const problems: Problem[] = [];
    try {
      const tables = tablesAs(snapshots);
      const compiled = compile(sql, { optimize, dialect, rowMode: 'array', maxRows: MAX_ROWS });
      const { columns, warnings } = compiled.explain(tables);
      for (const { message, line, column } of warnings) problems.push({ severity: 'warning', message, line, column });
      const { steps, code, ...analysis } = compiled.analyze(tables);
      rows = analysis.rows;
      return { result: { columns, rowCount: rows.length, steps, code }, problems };
    } catch (error) {
      return { problems: [asProblem(error), ...problems] };
    }
  },

  rows: (first, count) => rows.slice(first, first + count).map((row) => row.map(cellOf)),
};

/** Requests are answered in turn, so that a query waits for the files that came before it. */
let queue: Promise<void> = Promise.resolve();

addEventListener('message', ({ data: { id, name, values } }: MessageEvent<Request>) => {
  const call = engine[name] as (...given: unknown[]) => unknown;
  queue = queue.then(async () => postMessage({ id, answer: await call(...values) }));
});
