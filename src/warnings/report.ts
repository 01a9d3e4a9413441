import { mayReadEnvironment } from '../environment.js';
import type { CommonOptions } from '../options.js';
import type { Query } from '../plan/plan.js';
import { findWarnings } from './index.js';
import type { Warning } from './warning.js';

/** A program that builds endless different queries must not fill its memory with these. */
const MOST_REMEMBERED = 1000;

const printed: Set<string> = /* @__PURE__ */ new Set();

function printOnce({ code, message, line, column }: Warning): void {
  // The cause quotes sampled values, which differ from call to call. The excerpt after it does not.
  const key = `${code} ${line} ${column} ${message.split('\n')[1]}`;
  if (printed.has(key)) return;
  if (printed.size >= MOST_REMEMBERED) printed.clear();
  printed.add(key);
  console.warn('%s', `rowjit warning ${code}: ${message}`);
}

function isProduction(): boolean {
  try {
    // Bundlers replace exactly this expression.
    return mayReadEnvironment('NODE_ENV') && process.env.NODE_ENV === 'production';
  } catch {
    return false;
  }
}

/** Hands the query's warnings to the `onWarning` option. Where nobody would see them, they are not looked for. */
export function reportWarnings(
  sql: string,
  bound: Query,
  onWarning: CommonOptions['onWarning'],
  parameters?: unknown,
): void {
  const listener = onWarning ?? (!isProduction() && printOnce);
  if (listener) for (const warning of findWarnings(sql, bound, parameters)) listener(warning);
}
