import Database from 'better-sqlite3';
import type { Dataset, Prepare, Tables } from '../types.js';
import { columnsOf } from './columns.js';

const TYPES = { integer: 'INTEGER', number: 'REAL', text: 'TEXT', mixed: '' };

export function load(tables: Tables, { primaryKeys = {}, indexes = [] }: Dataset): Prepare {
  const database = new Database(':memory:');
  for (const pragma of [
    'case_sensitive_like = ON',
    'journal_mode = OFF',
    'temp_store = MEMORY',
    'cache_size = -262144',
  ]) {
    database.pragma(pragma);
  }
  for (const [table, rows] of Object.entries(tables)) {
    const columns = columnsOf(rows);
    const definitions = columns.map(({ name, kind }) => `"${name}" ${TYPES[kind]}`);
    if (primaryKeys[table]) definitions.push(`PRIMARY KEY (${primaryKeys[table]})`);
    database.exec(`CREATE TABLE ${table} (${definitions.join(', ')})`);
    const insert = database.prepare(`INSERT INTO ${table} VALUES (${columns.map(() => '?').join(', ')})`);
    database.transaction(() => {
      for (const row of rows) {
        // Numbers are bound as floats, so a column with no type would spell the title 1776 as '1776.0'.
        insert.run(
          columns.map(({ name, kind }) =>
            kind === 'mixed' && Number.isInteger(row[name]) ? BigInt(row[name] as number) : row[name],
          ),
        );
      }
    })();
  }
  for (const [number, index] of indexes.entries()) database.exec(`CREATE INDEX index${number} ON ${index}`);
  database.exec('ANALYZE');
  return ({ sql }) => {
    const statement = database.prepare(sql);
    return (params) => (params ? statement.all(params) : statement.all());
  };
}
