import { formatDebug } from '../debug.js';
import { withJoinedAccents } from '../files/text-stream.js';
import { compile, describe as describeTables } from '../index.js';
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
import { loadTables } from './tables.js';
import { painter, printableLines, reportWarning, type Terminal, writeAndWait } from './terminal.js';

interface QueryFlags extends CompilerFlags, FileFlags {
  readonly name?: string;
}

export interface RunFlags extends QueryFlags, OutputFlags {
  readonly analyze?: boolean;
  readonly param?: readonly string[];
}

export interface ExplainFlags extends QueryFlags, PlanningFlags {}

export interface DescribeFlags extends FileFlags {
  readonly values?: number;
  readonly json?: boolean;
}

/** A query's text must be spelt as that of its files will be. */
function normalized(text: string, { normalize }: FileFlags): string {
  return normalize ? withJoinedAccents(text) : text;
}

function readQuery(source: string, files: readonly string[], flags: QueryFlags): SqlSource {
  const { sql: written, locating } = readSql(source, flags.name, flags.encoding);
  const sql = normalized(written, flags);
  const paths = tablePaths(files);
  return { sql, locating: (step) => locating(() => withTableHint(sql, paths, step)) };
}

export async function run(
  source: string,
  files: readonly string[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  const parameters = flags.param && readParameters(flags.param.map((text) => normalized(text, flags)));
  const { sql, locating } = readQuery(source, files, flags);
  const options = compilerOptions(flags, terminal);
  // Rows are arrays because an object would put a column named 2024 first. A syntax error comes before any file is opened.
  const query = locating(() => compile<unknown[]>(sql, { ...options, rowMode: 'array' }));
  const tables = await loadTables(files, flags, terminal, { sql, options, parameters, locating });
  const writer = new ResultWriter(
    locating(() => query.explain(tables, parameters).columns),
    flags,
    terminal,
  );
  const analysis = flags.analyze ? locating(() => query.analyze(tables, parameters)) : undefined;
  if (analysis) for (const row of analysis.rows) writer.add(row);
  else {
    try {
      locating(() => streamRows(sql, options, tables, parameters, (row) => writer.add(row)));
    } catch (error) {
      if (error instanceof QueryError && writer.hasStarted)
        reportWarning(terminal, { message: 'The output is incomplete' });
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
  const { sql, locating } = readQuery(source, files, flags);
  const options = compilerOptions(flags, terminal);
  const query = locating(() => compile(sql, options));
  const tables = files.length > 0 ? await loadTables(files, flags, terminal, { sql, options, locating }) : undefined;
  const { plan, code, warnings } = locating(() => query.explain(tables));
  if (!options.schema) for (const warning of warnings) reportWarning(terminal, warning);
  const text = formatDebug({ sql, plan, code }).trimEnd();
  writeAndWait(terminal.stdout, `${highlight(text, painter(terminal.stdout, terminal))}\n`);
}

export async function describe(files: readonly string[], flags: DescribeFlags, terminal: Terminal): Promise<void> {
  const { schema, text } = describeTables(await loadTables(files, flags, terminal), { values: flags.values });
  writeAndWait(terminal.stdout, `${printableLines(flags.json ? JSON.stringify(schema, null, 2) : text)}\n`);
}
