// DuckDB on one thread as a command: it runs a query on the file `t`, and prints the rows as JSON.
import { DuckDBInstance } from '@duckdb/node-api';

const [sql, path] = process.argv.slice(2);
const instance = await DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
const connection = await instance.connect();
// A view would have DuckDB detect the file's layout twice.
const statement = await connection.prepare(sql.replace('FROM t', () => `FROM '${path.replaceAll("'", "''")}'`));
const rows = (await statement.runAndReadAll()).getRowObjects();
const plain = (value: unknown): unknown =>
  typeof value === 'bigint' ? Number(value) : typeof value === 'object' && value !== null ? String(value) : value;
console.log(
  JSON.stringify(
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [name, plain(value)]))),
  ),
);
