import { writeSync } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { printable } from '../errors/printable.js';
import { fail } from '../runtime/query-error.js';

export type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number; readonly fd?: number };

/** A command's streams and environment: `process`, or a stand-in in tests. */
export interface Terminal {
  readonly stdin: Readable;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Ends a command that would otherwise run until it is interrupted. */
  readonly signal?: AbortSignal;
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, blue: 34, magenta: 35 } as const;

export type Style = keyof typeof STYLES;
export type Paint = (style: Style, text: string) => string;

/** Colours for a terminal, unless NO_COLOR is set; for anything else, only if FORCE_COLOR is. */
export function painter(output: Output, { env }: Terminal): Paint {
  const wanted = env.FORCE_COLOR ? !/^(0|false)$/.test(env.FORCE_COLOR) : output.isTTY && env.TERM !== 'dumb';
  return (style, text) => (wanted && !env.NO_COLOR ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
}

/** Text of several lines that is safe on a terminal. */
export function printableLines(text: string): string {
  return text.replace(/\r\n?/g, '\n').replace(/[^\t\n]+/g, printable);
}

/** Errors have no label: `file:line:column` must start the line for editors to follow it. */
export function reportError(terminal: Terminal, message: string): void {
  const paint = painter(terminal.stderr, terminal);
  terminal.stderr.write(`${printableLines(message).replace(/.*/, (cause) => paint('red', cause))}\n`);
}

export function reportNote(terminal: Terminal, message: string): void {
  terminal.stderr.write(`${painter(terminal.stderr, terminal)('dim', 'note:')} ${printable(message)}\n`);
}

/** A warning about the SQL has several lines, as an error has. */
export function reportWarning(terminal: Terminal, { message }: { readonly message: string }): void {
  terminal.stderr.write(`${painter(terminal.stderr, terminal)('yellow', 'warning:')} ${printableLines(message)}\n`);
}

/** The reader of the output, such as `head`, has had enough. */
export class OutputClosed extends Error {}

/** Writes no faster than the reader takes it. A query cannot pause, so a stream would queue its whole result. */
export function writeAndWait(output: Output, text: string): void {
  if (output.isTTY || output.fd === undefined) {
    output.write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(output.fd, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') throw new OutputClosed();
      if (code !== 'EAGAIN') fail('INVALID_INPUT', `Cannot write the output: ${message}`);
      // The pipe is full. This is the only way to sleep without returning to the event loop.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
