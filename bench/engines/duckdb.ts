import { DOUBLE, DuckDBDataChunk, DuckDBInstance, INTEGER, VARCHAR } from '@duckdb/node-api';
import type { Load, Prepare, Tables } from '../types.js';
import { columnsOf } from './columns.js';

const TYPES = { integer: INTEGER, number: DOUBLE, text: VARCHAR, mixed: VARCHAR };
const CHUNK_ROWS = 2048;

export function onThreads(threads: number): Load {
  return (tables, { times = {} }) => load(tables, times, threads);
}

async function load(tables: Tables, times: Readonly<Record<string, string>>, threads: number): Promise<Prepare> {
  const instance = await DuckDBInstance.create(':memory:', {
    threads: String(threads),
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  for (const [table, rows] of Object.entries(tables)) {
    const columns = columnsOf(rows);
    const types = columns.map(({ kind }) => TYPES[kind]);
    await connection.run(
      `CREATE TABLE ${table} (${columns.map(({ name }, at) => `"${name}" ${types[at]}`).join(', ')})`,
    );
    const appender = await connection.createAppender(table);
    for (let start = 0; start < rows.length; start += CHUNK_ROWS) {
      const part = rows.slice(start, start + CHUNK_ROWS);
      const chunk = DuckDBDataChunk.create(types, part.length);
      chunk.setColumns(columns.map(({ name }) => part.map((row) => row[name])));
      appender.appendDataChunk(chunk);
    }
    appender.closeSync();
    for (const { name } of columns)
      if (times[name]) await connection.run(`ALTER TABLE ${table} ALTER "${name}" TYPE ${times[name]}`);
  }
  return async ({ sql }) => {
    const statement = await connection.prepare(sql);
    return async () => (await statement.runAndReadAll()).getRowObjects();
  };
}
