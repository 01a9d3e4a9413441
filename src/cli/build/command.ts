import { printable } from '../../errors/printable.js';
import { aboutFile } from '../../files/file-error.js';
import { FAULT, reportFailure, SUCCESS, UsageError } from '../failure.js';
import { STANDARD_INPUT, tablePaths } from '../tables.js';
import { reportError, type Terminal } from '../terminal.js';
import { applyChanges, type Change, findChanges } from './changes.js';
import { type CompileFlags, compileInputs } from './compile.js';
import { findInputs } from './inputs.js';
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

export async function build(paths: readonly string[], flags: BuildFlags, terminal: Terminal): Promise<number> {
  if (!flags.watch) return buildOnce(paths, flags, terminal);
  const samples = [...tablePaths(flags.sample ?? []).values()];
  if (samples.includes(STANDARD_INPUT)) throw new UsageError('--watch cannot read a sample from standard input');
  const rebuild = async (): Promise<void> => {
    await buildOnce(paths, flags, terminal).catch((error) => reportFailure(terminal, error));
    terminal.stdout.write('Watching for changes\n');
  };
  await keepBuilding([...paths, ...samples, ...(flags.schema ? [flags.schema] : [])], rebuild, terminal.signal);
  return SUCCESS;
}
