import { formatDebug } from '../debug.js';
import { type CompiledQuery, compile } from '../index.js';
import { QueryError } from '../runtime/query-error.js';
import { compilerOptions } from './compiler-options.js';
import type { CompilerFlags, FileFlags, PlanningFlags } from './flags.js';
import { withTableHint } from './hints.js';
import { highlight } from './output/highlight.js';
import { type OutputFlags, ResultWriter } from './output/result.js';
import { readParameters } from './parameters.js';
import { readSql, type SqlSource } from './sql-source.js';
import { streamRows } from './streamed-query.js';
import { tablePaths } from './table-paths.js';
import { loadQueryTables, textOptions } from './tables.js';
import { painter, reportQueryWarning, reportWarning, type Terminal, writeAndWait } from './terminal.js';

interface QueryFlags extends CompilerFlags, FileFlags {
  readonly name?: string;
}

export interface RunFlags extends QueryFlags, OutputFlags {
  readonly analyze?: boolean;
  readonly param?: readonly string[];
}

export interface ExplainFlags extends QueryFlags, PlanningFlags {}

function readQuery(source: string, files: readonly string[], flags: QueryFlags, terminal: Terminal): SqlSource {
  const { sql, locating } = readSql(source, flags.name, textOptions(flags, terminal));
  const paths = tablePaths(files);
  return { sql, locating: (step) => locating(() => withTableHint(sql, paths, step)) };
}

export async function run(
  source: string,
  files: readonly string[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  const parameters = flags.param && readParameters(flags.param);
  const { sql: written, locating } = readQuery(source, files, flags, terminal);
  const options = compilerOptions(flags, terminal);
  // Rows are arrays because an object would put a column named 2024 first.
  const compileSql = (sql: string): CompiledQuery<unknown[]> =>
    locating(() => compile<unknown[]>(sql, { ...options, rowMode: 'array' }));
  // A syntax error is reported before any file is opened.
  const asWritten = compileSql(written);
  const { sql, tables, needs, areColumnsKnown } = await loadQueryTables(
    { sql: written, options, parameters, locating },
    files,
    flags,
    terminal,
  );
  const query = sql === written ? asWritten : compileSql(sql);
  const columns = needs?.query.output.map(({ name }) => name) ?? locating(() => query.explain(tables).columns);
  const writer = new ResultWriter(columns, flags, terminal);
  const analysis = flags.analyze ? locating(() => query.analyze(tables, parameters)) : undefined;
  // On plain arrays a query restarts when it meets a column that its sample lacked, so its rows cannot be printed early.
  if (analysis || !areColumnsKnown) {
    for (const row of analysis?.rows ?? locating(() => query(tables, parameters))) writer.add(row);
  } else {
    try {
      locating(() => streamRows(sql, options, tables, parameters, (row) => writer.add(row)));
    } catch (error) {
      if (error instanceof QueryError && writer.hasStarted) reportWarning(terminal, 'The output is incomplete');
      throw error;
    }
  }
  writer.finish();
  if (analysis) terminal.stderr.write(`${highlight(analysis.plan, painter(terminal.stderr, terminal))}\n`);
}

export async function explain(
  source: string,
  files: readonly string[],
  flags: ExplainFlags,
  terminal: Terminal,
): Promise<void> {
  const { sql, locating } = readQuery(source, files, flags, terminal);
  const options = compilerOptions(flags, terminal);
  const query = locating(() => compile(sql, options));
  const loaded =
    files.length > 0 ? await loadQueryTables({ sql, options, locating }, files, flags, terminal) : undefined;
  const { plan, code, warnings } = locating(() => query.explain(loaded?.tables));
  if (!options.schema) for (const warning of warnings) reportQueryWarning(terminal, warning);
  const text = formatDebug({ sql, plan, code }).trimEnd();
  writeAndWait(terminal.stdout, `${highlight(text, painter(terminal.stdout, terminal))}\n`);
}
