import { formatDebug } from '../debug.js';
import { readSchemaFile } from '../files/schema-file.js';
import type { CommonOptions, DebugInfo } from '../options.js';
import type { CompilerFlags, FileFlags, PlanningFlags } from './flags.js';
import { highlight } from './output/highlight.js';
import { textOptions } from './tables.js';
import { painter, reportQueryWarning, type Terminal } from './terminal.js';

/** The library's options that the flags stand for. */
export function compilerOptions(flags: CompilerFlags & PlanningFlags & FileFlags, terminal: Terminal): CommonOptions {
  const { dialect, optimize, maxRows, maxRecursion, timeout, rowCounts } = flags;
  const print = (info: DebugInfo): void => {
    terminal.stderr.write(`${highlight(formatDebug(info).trimEnd(), painter(terminal.stderr, terminal))}\n`);
  };
  const debug = flags.debug || terminal.env.ROWJIT_DEBUG === '1' ? print : undefined;
  const schema = flags.schema === undefined ? undefined : readSchemaFile(flags.schema, textOptions(flags, terminal));
  const onWarning: CommonOptions['onWarning'] = (warning) => reportQueryWarning(terminal, warning);
  return { onWarning, dialect, optimize, maxRows, maxRecursion, timeout, rowCounts, debug, schema };
}
