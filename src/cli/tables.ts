import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import type { TextOptions } from '../files/read-options.js';
import { readTable } from '../files/table-file.js';
import { checkSize, decodeText, readTextFile } from '../files/text.js';
import { describe } from '../runtime/query-error.js';
import { UsageError } from './failure.js';
import type { FileFlags } from './flags.js';
import { checkMemory } from './memory.js';
import { progressLine } from './progress.js';
import { reportWarning, type Terminal } from './terminal.js';

export const STANDARD_INPUT = '-';

export function textOptions({ encoding, normalize }: FileFlags, terminal: Terminal): TextOptions {
  return { encoding, normalize, warn: (message) => reportWarning(terminal, message) };
}

function nameAndPath(argument: string): [string, string] {
  const [, name, path] = /^([^=/\\]+)=(.+)$/s.exec(argument) ?? [];
  // A path may hold the sign too, as in year=2024/orders.csv.
  if (name !== undefined && !existsSync(argument)) return [name, path];
  // macOS stores the accents of file names apart.
  return [argument === STANDARD_INPUT ? 'stdin' : parse(argument).name.normalize(), argument];
}

/** The path of each table's file, by the table's name. */
export function tablePaths(files: readonly string[]): Map<string, string> {
  const paths = new Map<string, string>();
  for (const [name, path] of files.map(nameAndPath)) {
    if (paths.has(name)) {
      const cause = `${paths.get(name)} and ${path} would both be the table ${describe(name)}`;
      throw new UsageError(`${cause}\nHint: give one another name, as in other=${path}`);
    }
    if (path === STANDARD_INPUT && [...paths.values()].includes(path)) {
      throw new UsageError('Standard input can be only one table');
    }
    paths.set(name, path);
  }
  return paths;
}

async function readStandardInput({ stdin }: Terminal, label: string, options: TextOptions): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stdin) {
    size += chunk.length;
    checkSize(label, size);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks), label, options);
}

export async function loadTables(files: readonly string[], flags: FileFlags, terminal: Terminal): Promise<object> {
  const tables: [string, object][] = [];
  for (const [name, path] of tablePaths(files)) {
    const label = path === STANDARD_INPUT ? '<stdin>' : path;
    const options = textOptions(flags, terminal);
    const text =
      path === STANDARD_INPUT ? await readStandardInput(terminal, label, options) : readTextFile(path, options);
    const progress = progressLine(terminal.stderr, label);
    const warn = (message: string): void => {
      progress.clear();
      reportWarning(terminal, message);
    };
    const onProgress = (share: number): void => {
      checkMemory(label);
      progress.show(share);
    };
    try {
      tables.push([name, readTable(text, label, { ...flags, warn, progress: onProgress })]);
    } finally {
      progress.clear();
    }
  }
  return Object.fromEntries(tables);
}
