import { existsSync, statSync } from 'node:fs';
import { printable } from '../../errors/printable.js';
import { aboutFile } from '../../files/file-error.js';
import { FAULT, reportFailure, SUCCESS, UsageError } from '../failure.js';
import { STANDARD_INPUT } from '../sources.js';
import { filesAt, tablePaths } from '../table-paths.js';
import { reportError, type Terminal } from '../terminal.js';
import { applyChanges, type Change, findChanges } from './changes.js';
import { type CompileFlags, compileInputs } from './compile.js';
import { findInputs, isSqlFile } from './inputs.js';
import { removeOldRuntimes } from './old-runtimes.js';
import { keepBuilding } from './watch.js';

export interface BuildFlags extends CompileFlags {
  readonly out?: string;
  readonly check?: boolean;
  readonly watch?: boolean;
}

function reportStale(changes: readonly Change[], terminal: Terminal): number {
  const lines = changes.map(({ path, old }) => aboutFile(path, old === undefined ? 'Missing' : 'Out of date'));
  reportError(terminal, `${lines.join('\n')}\nHint: run the same command without --check`);
  return FAULT;
}

async function buildOnce(paths: readonly string[], flags: BuildFlags, terminal: Terminal): Promise<number> {
  const say = (line: string): boolean => terminal.stdout.write(`${printable(line)}\n`);
  const { files, errors } = await compileInputs(findInputs(paths, flags.out), flags, terminal);
  for (const error of errors) reportFailure(terminal, error);
  if (errors.length > 0) return FAULT;
  const changes = findChanges(files);
  if (changes.length === 0) say('Up to date');
  else if (flags.check) return reportStale(changes, terminal);
  applyChanges(changes);
  for (const { path } of changes) say(`Wrote ${path}`);
  for (const path of removeOldRuntimes(changes)) say(`Removed ${path}`);
  return SUCCESS;
}

/** `--sample` takes all the arguments after it, so the inputs among those are picked out. */
function separateInputs(given: readonly string[], flags: BuildFlags): [readonly string[], BuildFlags] {
  const isInput = (path: string): boolean => isSqlFile(path) || (existsSync(path) && statSync(path).isDirectory());
  const paths = [...given, ...(flags.sample?.filter(isInput) ?? [])];
  const sample = flags.sample?.filter((path) => !isInput(path));
  if (paths.length === 0) throw new UsageError('There is nothing to build\nHint: name .sql files, or folders of them');
  if (sample?.length === 0) throw new UsageError('--sample names no data file\nHint: write --sample orders.csv');
  return [paths, { ...flags, sample }];
}

export async function build(inputs: readonly string[], given: BuildFlags, terminal: Terminal): Promise<number> {
  const [paths, flags] = separateInputs(inputs, given);
  if (!flags.watch) return buildOnce(paths, flags, terminal);
  const samples = [...tablePaths(flags.sample ?? []).values()].flatMap(filesAt);
  if (samples.includes(STANDARD_INPUT)) throw new UsageError('--watch cannot read a sample from standard input');
  const rebuild = async (): Promise<void> => {
    await buildOnce(paths, flags, terminal).catch((error) => reportFailure(terminal, error));
    terminal.stdout.write('Watching for changes\n');
  };
  await keepBuilding([...paths, ...samples, ...(flags.schema ? [flags.schema] : [])], rebuild, terminal.signal);
  return SUCCESS;
}
