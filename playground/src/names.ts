/** The names of tables and columns in SQL. */
import { RESERVED_WORDS } from '../../src/parse/keywords.js';

export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** Backticks quote a name in every dialect. */
export function quoted(name: string): string {
  const isPlain = /^[\p{L}_][\p{L}\d_]*$/u.test(name) && !RESERVED_WORDS.includes(name.toUpperCase());
  return isPlain ? name : `\`${name.replaceAll('`', '``')}\``;
}

export function dotted(name: readonly string[]): string {
  return name.map(quoted).join('.');
}

/** A name for a file's table that needs no quotes. macOS stores the accents of file names apart. */
export function nameOfFile(fileName: string): string {
  return fileName
    .normalize()
    .replace(/\.\w+(\.gz)?$/i, '')
    .replace(/[^\p{L}\d_]+/gu, '_')
    .replace(/^(?=\d|$)/, '_');
}

export function freeName(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let count = 2; taken.some((other) => isSameName(other, name)); count++) name = `${wanted}_${count}`;
  return name;
}

/** The steps to a table in a JSON document. If a key with a dot would lead through another table, it stays one step. */
export function stepsOf(path: string, all: readonly string[]): string[] {
  if (path === '' && all.length === 1) return [];
  return all.some((other) => path.startsWith(`${other}.`)) ? [path] : path.split('.');
}
