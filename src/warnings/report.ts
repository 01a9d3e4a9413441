import { mayReadEnvironment } from '../environment.js';
import type { Warning } from '../errors/warning.js';
import type { CommonOptions } from '../options.js';
import type { Query } from '../plan/plan.js';
import { findWarnings } from './slow-joins.js';

/** A program that builds endless different queries must not fill its memory with these. */
const MOST_REMEMBERED = 1000;

const printed: Set<string> = /* @__PURE__ */ new Set();

function printOnce({ code, message }: Warning): void {
  if (printed.has(message)) return;
  if (printed.size >= MOST_REMEMBERED) printed.clear();
  printed.add(message);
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
export function reportWarnings(sql: string, optimized: Query, onWarning: CommonOptions['onWarning']): void {
  const listener = onWarning ?? (!isProduction() && printOnce);
  if (listener) for (const warning of findWarnings(sql, optimized)) listener(warning);
}
