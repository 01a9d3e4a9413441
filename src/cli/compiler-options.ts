import { formatDebug } from '../debug.js';
import type { CommonOptions, DebugInfo } from '../options.js';
import type { CompilerFlags, FileFlags, PlanningFlags } from './flags.js';
import { highlight } from './output/highlight.js';
import { readSchemaFile } from './schema-file.js';
import { painter, reportWarning, type Terminal } from './terminal.js';

/** The library's options that the flags stand for. */
export function compilerOptions(flags: CompilerFlags & PlanningFlags & FileFlags, terminal: Terminal): CommonOptions {
  const { dialect, optimize, maxRows, maxRecursion, timeout, rowCounts } = flags;
  const print = (info: DebugInfo): void => {
    terminal.stderr.write(`${highlight(formatDebug(info).trimEnd(), painter(terminal.stderr, terminal))}\n`);
  };
  const debug = flags.debug || terminal.env.ROWJIT_DEBUG === '1' ? print : undefined;
  const schema = flags.schema === undefined ? undefined : readSchemaFile(flags.schema, flags.encoding);
  const onWarning: CommonOptions['onWarning'] = (warning) => reportWarning(terminal, warning);
  return { onWarning, dialect, optimize, maxRows, maxRecursion, timeout, rowCounts, debug, schema };
}
