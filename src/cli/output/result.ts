import { painter, type Terminal } from '../terminal.js';
import { csvLines } from './csv.js';
import { jsonLines, ndjsonLines } from './json.js';
import { tableLines } from './table.js';
import type { Result } from './values.js';

export interface OutputFlags {
  readonly format?: 'table' | 'json' | 'ndjson' | 'csv';
  readonly keepFormulas?: boolean;
}

export function resultLines(result: Result, flags: OutputFlags, terminal: Terminal): Iterable<string> {
  const onTerminal = terminal.stdout.isTTY === true;
  switch (flags.format ?? (onTerminal ? 'table' : 'json')) {
    case 'table':
      return tableLines(result, painter(terminal.stdout, terminal));
    case 'json':
      return jsonLines(result);
    case 'ndjson':
      return ndjsonLines(result);
    case 'csv':
      return csvLines(result, { keepFormulas: flags.keepFormulas === true, onTerminal });
  }
}
