import type { Readable, Writable } from 'node:stream';
import { printable } from '../errors/printable.js';

export type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** What a command knows of the world outside it. `process` is one. */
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

export function reportWarning(terminal: Terminal, message: string): void {
  terminal.stderr.write(`${painter(terminal.stderr, terminal)('yellow', 'warning:')} ${printable(message)}\n`);
}

/** A warning about the SQL has several lines, as an error has. */
export function reportQueryWarning(terminal: Terminal, { message }: { readonly message: string }): void {
  terminal.stderr.write(`${painter(terminal.stderr, terminal)('yellow', 'warning:')} ${printableLines(message)}\n`);
}

const CHUNK_LENGTH = 1 << 16;

/** Writes lines no faster than the reader takes them, and stops when the reader has gone. */
export async function writeLines(output: Output, lines: Iterable<string>): Promise<void> {
  const write = (text: string): Promise<boolean> => new Promise((done) => output.write(text, (error) => done(!error)));
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!(await write(chunk))) return;
    chunk = '';
  }
  await write(chunk);
}
