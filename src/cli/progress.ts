import { printable } from '../errors/printable.js';
import type { Output } from './terminal.js';

/** A read that ends sooner than this shows nothing. */
const QUIET_MILLISECONDS = 500;
const CLEAR_LINE = '\r\x1b[K';

export interface Progress {
  /** `share` is from 0 to 1. A pipe has none, and shows its bytes. */
  readonly show: (file: string, share: number | undefined, bytes: number) => void;
  readonly clear: () => void;
}

/** One line on a terminal that tells how much of a file has been read. */
export function progressLine(output: Output): Progress {
  const start = performance.now();
  let shown = '';
  return {
    show(file: string, share: number | undefined, bytes: number): void {
      if (!output.isTTY || performance.now() - start < QUIET_MILLISECONDS) return;
      const amount = share === undefined ? `${Math.floor(bytes / 1e6)} MB` : `${Math.floor(share * 100)}%`;
      // A line that wraps cannot be cleared.
      const line = `${amount} of ${printable(file)}`.slice(0, (output.columns || 80) - 1);
      if (line !== shown) output.write(CLEAR_LINE + line);
      shown = line;
    },
    clear(): void {
      if (shown) output.write(CLEAR_LINE);
      shown = '';
    },
  };
}
