import { mayReadEnvironment } from './environment.js';
import { printable } from './errors/printable.js';
import type { DebugInfo } from './options.js';

export function formatDebug({ sql, plan, code }: DebugInfo): string {
  const lines = sql.trim().replaceAll('\t', '  ').split(/\r?\n/).map(printable);
  return `-- SQL\n${lines.join('\n')}\n\n${plan}\n\n-- JavaScript\n${code}`;
}

function print(info: DebugInfo): void {
  console.error('%s', formatDebug(info));
}

/** What prints to standard error, if the option or the environment asks for it. */
export function debugPrinter(isAskedFor: boolean): typeof print | undefined {
  return isAskedFor || (mayReadEnvironment('ROWJIT_DEBUG') && globalThis.process?.env?.ROWJIT_DEBUG === '1')
    ? print
    : undefined;
}
