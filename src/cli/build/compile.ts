import { isAbsolute, join } from 'node:path';
import type { CommonOptions } from '../../options.js';
import type { PrecompileOptions } from '../../precompile/options.js';
import { runtimeCopy } from '../../precompile/runtime-copy.js';
import { compileSqlFile } from '../../precompile/sql-file.js';
import { readTextFile } from '../../precompile/text-file.js';
import { QueryError } from '../../runtime/query-error.js';
import { compilerOptions } from '../compiler-options.js';
import type { CompilerFlags, FileFlags, PlanningFlags } from '../flags.js';
import { loadTables } from '../tables.js';
import type { Terminal } from '../terminal.js';
import type { Input } from './inputs.js';
import { markAsBuilt, specifierOf } from './marks.js';

export interface CompileFlags
  extends CompilerFlags,
    PlanningFlags,
    FileFlags,
    Pick<CommonOptions, 'rowMode'>,
    Pick<PrecompileOptions, 'functions' | 'runtime'> {
  readonly sample?: readonly string[];
  readonly snapshot?: readonly string[];
  readonly mjs?: boolean;
}

export interface Compiled {
  /** The text of each file to write, by path. A runtime comes before the modules that import it. */
  readonly files: ReadonlyMap<string, string>;
  readonly errors: readonly QueryError[];
}

/** A path on the command line starts from the working folder, and an import from the module's own. */
function importedAs(module: string | undefined, folder: string): string | undefined {
  return module !== undefined && (/^\.\.?[/\\]/.test(module) || isAbsolute(module))
    ? specifierOf(module, folder)
    : module;
}

/** Compiles every input, so that one run shows the errors of all. Writes nothing. */
export async function compileInputs(
  inputs: readonly Input[],
  flags: CompileFlags,
  terminal: Terminal,
): Promise<Compiled> {
  const samples = flags.sample && (await loadTables(flags.sample, flags, terminal));
  const common = { ...compilerOptions(flags, terminal), samples, snapshots: flags.snapshot, rowMode: flags.rowMode };
  const [codeExtension, typesExtension] = flags.mjs ? ['.mjs', '.d.mts'] : ['.js', '.d.ts'];
  const copy = runtimeCopy();
  const copyName = copy.fileName.replace(/\.js$/, codeExtension);
  const files = new Map<string, string>();
  const errors = new Map<string, QueryError>();
  for (const { path, folder, name } of inputs) {
    const runtime = importedAs(flags.runtime, folder) ?? `./${copyName}`;
    const options = { ...common, runtime, functions: importedAs(flags.functions, folder) };
    try {
      const { code, types } = compileSqlFile(readTextFile(path, flags.encoding), path, options, folder);
      if (flags.runtime === undefined) files.set(join(folder, copyName), copy.code);
      files.set(join(folder, name + codeExtension), markAsBuilt(code, path, folder));
      files.set(join(folder, name + typesExtension), markAsBuilt(types, path, folder));
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      // A fault in the schema is the same for every input.
      errors.set(error.message, error);
    }
  }
  return { files, errors: [...errors.values()] };
}
