import type { DialectName } from '../../options.js';
import { parse } from '../../parse/index.js';
import type { Statement } from '../../parse/syntax.js';
import { duckdb } from './duckdb.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';
import { type Dialect, STANDARD } from './standard.js';

export type { Dialect };

/** Each is built when it is first used. */
const BUILDERS: Readonly<Record<DialectName, () => Dialect>> = { postgres, mysql, sqlite, duckdb };
const built: Partial<Record<DialectName, Dialect>> = {};

export function dialectNamed(name: DialectName | undefined): Dialect {
  if (name === undefined) return STANDARD;
  built[name] ??= BUILDERS[name]();
  return built[name];
}

export function parseIn(name: DialectName | undefined, sql: string): Statement {
  return parse(sql, dialectNamed(name).bracketsAreLists);
}
