import { DOUBLE, DuckDBDataChunk, DuckDBInstance, INTEGER, VARCHAR } from '@duckdb/node-api';
import { columnsOf } from './columns.mjs';

const TYPES = { integer: INTEGER, number: DOUBLE, text: VARCHAR };
const CHUNK_ROWS = 2048;

/** @type {import('../types.mjs').Load} */
export async function load(tables) {
  const instance = await DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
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
  }
  return async ({ sql }) => {
    const statement = await connection.prepare(sql);
    return async () => (await statement.runAndReadAll()).getRowObjects();
  };
}
