import { sourceError } from '../errors/source-error.js';

export interface Section {
  readonly name: string;
  readonly sql: string;
  /** The line of the file on which `sql` starts, from 1. */
  readonly line: number;
}

const LINE_BREAK = /\r\n|[\r\n]/;

/**
 * Matches a comment, a quoted text, or else one visible character. Skipping whole comments and quotes keeps a `-- name:`
 * inside them from counting as a heading. An unclosed quote matches as one character, and the parser reports it.
 */
export const PIECE = /--[^\r\n]*|\/\*[\s\S]*?\*\/|'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|\S/g;
export const COMMENT = /^(--|\/\*)/;
export const HEADING = /^--[ \t]*name[ \t]*:(.*)$/is;

/** The queries of a `.sql` file: one under each `-- name:` line, or else the whole text as `default`. */
export function splitSections(text: string): Section[] {
  const headings: { name: string; start: number; end: number }[] = [];
  let stray: number | undefined;
  let previousEnd = 0;
  for (const { 0: piece, index: start } of text.matchAll(PIECE)) {
    const name = HEADING.exec(piece)?.[1].trim();
    const end = start + piece.length;
    if (name !== undefined && (previousEnd === 0 || LINE_BREAK.test(text.slice(previousEnd, start)))) {
      headings.push({ name, start, end });
    } else if (headings.length === 0 && !COMMENT.test(piece)) stray ??= start;
    previousEnd = end;
  }
  if (headings.length === 0) return [{ name: 'default', sql: text, line: 1 }];
  if (stray !== undefined) {
    const span = { start: stray, end: stray + 1 };
    throw sourceError(text, span, 'SYNTAX', 'This query has no name', 'put a line such as `-- name: adults` above it');
  }

  const lines = new Map<string, number>();
  let line = 1;
  return headings.map((heading, at) => {
    const { name, start, end } = heading;
    line += text.slice(headings[at - 1]?.start ?? 0, start).split(LINE_BREAK).length - 1;
    if (lines.has(name)) {
      throw sourceError(
        text,
        heading,
        'INVALID_INPUT',
        `The query on line ${lines.get(name)} is also named \`${name}\``,
      );
    }
    lines.set(name, line);
    // From the heading's line break, and without trailing space, so that "ends too early" points into this query.
    return { name, sql: text.slice(end, headings[at + 1]?.start).trimEnd(), line };
  });
}
