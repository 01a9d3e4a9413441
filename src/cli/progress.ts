import { printable } from '../errors/printable.js';
import type { Output } from './terminal.js';

/** A read that ends sooner than this shows nothing. */
const QUIET_MILLISECONDS = 500;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  readonly show: (share: number) => void;
  readonly clear: () => void;
}

/** One line on a terminal that tells how much of a file has been read. */
export function progressLine(output: Output, file: string): Progress {
  const start = performance.now();
  let shown = '';
  return {
    show(share: number): void {
      if (!output.isTTY || performance.now() - start < QUIET_MILLISECONDS) return;
      // A line that wraps cannot be cleared.
      const line = `${Math.floor(share * 100)}% of ${printable(file)}`.slice(0, (output.columns || 80) - 1);
      if (line !== shown) output.write(CLEAR_LINE + line);
      shown = line;
    },
    clear(): void {
      if (shown) output.write(CLEAR_LINE);
      shown = '';
    },
  };
}
