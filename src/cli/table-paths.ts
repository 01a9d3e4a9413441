/** The tables that a command's arguments name, and their files. */
import { existsSync } from 'node:fs';
import { parse, sep } from 'node:path';
import { globSync, isDynamicPattern } from 'tinyglobby';
import { fileError } from '../files/file-error.js';
import { describe } from '../runtime/query-error.js';
import { UsageError } from './failure.js';
import { STANDARD_INPUT } from './sources.js';

function isPattern(path: string): boolean {
  return /[*?[{]/.test(path) && !existsSync(path) && isDynamicPattern(path);
}

function nameAndPath(argument: string): [string, string] {
  const [, name, path] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
  // A path may hold the sign too, as in year=2024/orders.csv.
  if (name !== undefined && !existsSync(argument)) return [name, path];
  if (argument === STANDARD_INPUT) return ['stdin', argument];
  // macOS stores the accents of file names apart.
  const base = parse(argument.replace(/\.gz$/i, '')).name.normalize();
  if (/[*?]/.test(base) && isPattern(argument)) {
    throw new UsageError(`The files ${argument} need a name as a table\nHint: write t='${argument}'`);
  }
  return [base, argument];
}

/** The path or the pattern of each table's files, by the table's name. */
export function tablePaths(files: readonly string[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (const [name, path] of files.map(nameAndPath)) {
    if (paths.has(name)) {
      const cause = `${paths.get(name)} and ${path} would both be the table ${describe(name)}`;
      const hint = `give one another name, as in other=${path}, or read both as one with ${name}='{${paths.get(name)},${path}}'`;
      throw new UsageError(`${cause}\nHint: ${hint}`);
    }
    if (path === STANDARD_INPUT && [...paths.values()].includes(path)) {
      throw new UsageError('Standard input can be only one table');
    }
    paths.set(name, path);
  }
  return paths;
}

/** The files that a path or a pattern stands for, with part2 before part10. */
export function filesAt(path: string): string[] {
  if (!isPattern(path)) return [path];
  const pattern = path.replaceAll(sep, '/');
  const files = globSync(pattern, { expandDirectories: false, absolute: parse(path).root !== '' });
  if (files.length === 0) throw fileError(path, 'There is no such file, and none matches it as a pattern');
  return files.sort(new Intl.Collator('en', { numeric: true }).compare);
}
