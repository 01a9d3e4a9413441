import { checkRowLength } from './limits.js';
import type { Text } from './text-stream.js';

/** Takes a text in pieces that end in line feeds. */
export interface LineReader {
  /** The line that it will read next. */
  readonly line: number;
  /** Returns the end of the piece that holds no whole row yet. The next piece starts with that. */
  read(lines: string, isLast: boolean): string;
}

/** Gives a reader all lines of a text. */
export async function feedLines(text: Text, reader: LineReader, hint: string): Promise<void> {
  let pending = '';
  let unread = 0;
  for await (const chunk of text.chunks) {
    const end = chunk.lastIndexOf('\n') + 1;
    // An unfinished row is tried again only when it has doubled, which keeps the work linear.
    if (end > 0 && pending.length + end >= unread * 2) {
      const rest = reader.read(pending + chunk.slice(0, end), false);
      unread = rest.length;
      pending = rest + chunk.slice(end);
    } else pending += chunk;
    checkRowLength(text.file, pending.length, reader.line, hint);
  }
  reader.read(pending === '' || pending.endsWith('\n') ? pending : `${pending}\n`, true);
}

export function countLineFeeds(text: string, start: number = 0, end: number = text.length): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
