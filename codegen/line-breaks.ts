/** Breaks the long lines that astring prints. It only adds white space, outside strings and where no `;` can be implied. */

const WIDTH = 120;
/** Deeply indented code still gets this much room. */
const LEAST_ROOM = 60;
/** Past this indentation, more lines would not help a reader. */
const DEEPEST = 80;
const INDENT = '  ';

/** The loosest first. A line breaks after the operator, except in a conditional. */
const SEPARATORS: readonly (readonly string[])[] = [[';'], [','], ['?', ':'], ['||', '??'], ['&&'], ['+']];
const TOKEN = /"(?:[^"\\]|\\.)*"|[()[\]{}]|[;,](?= )|(?<= )(?:\|\||\?\?|&&|[?:+])(?= )/g;

interface Outline {
  /** The separators outside all brackets. */
  readonly separators: RegExpMatchArray[];
  /** The contents of the outermost brackets. */
  readonly groups: [start: number, end: number][];
}

function outlineOf(text: string): Outline {
  const outline: Outline = { separators: [], groups: [] };
  let depth = 0;
  let start = 0;
  for (const token of text.matchAll(TOKEN)) {
    const [first] = token[0];
    if ('([{'.includes(first)) {
      if (depth++ === 0) start = token.index + 1;
    } else if (')]}'.includes(first)) {
      // A line may close what an earlier one opened.
      if (depth > 0 && --depth === 0) outline.groups.push([start, token.index]);
    } else if (depth === 0 && first !== '"') outline.separators.push(token);
  }
  return outline;
}

function splitAt(text: string, separators: readonly RegExpMatchArray[]): string[] {
  const cuts = separators.map(({ 0: mark, index = 0 }) => index + (mark === '?' || mark === ':' ? 0 : mark.length));
  return [0, ...cuts].map((start, at) => text.slice(start, cuts[at]).trim());
}

/** Puts as many items on each line as fit. */
function pack(items: readonly string[], room: number): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length < room) lines[last] += ` ${item}`;
    else lines.push(item);
  }
  return lines;
}

/** Adds the text to `lines`, as several if it is too long. */
export function breakLine(text: string, indent: string, lines: string[]): void {
  const room = Math.max(WIDTH - indent.length, LEAST_ROOM);
  if (text.length <= room || indent.length > DEEPEST) return void lines.push(indent + text);
  const { separators, groups } = outlineOf(text);
  const inner = indent + INDENT;
  const testEnd = text.startsWith('if (') && groups.length ? groups[0][1] + 1 : text.length;
  if (text.length > testEnd + ' {'.length) {
    breakLine(text.slice(0, testEnd), indent, lines);
    return breakLine(text.slice(testEnd + 1), inner, lines);
  }
  for (const marks of SEPARATORS) {
    // A separator that begins or ends the text is one that it was already split at.
    const found = separators.filter(({ 0: mark, index }) => marks.includes(mark) && index);
    if (found.length === 0) continue;
    const parts = splitAt(text, found);
    const isList = marks[0] === ';' || marks[0] === ',';
    for (const [at, part] of (marks[0] === ',' ? pack(parts, room) : parts).entries())
      breakLine(part, at === 0 || isList ? indent : inner, lines);
    return;
  }
  const [start, end] = groups.reduce((best, group) => (group[1] - group[0] > best[1] - best[0] ? group : best), [0, 0]);
  if (end - start < LEAST_ROOM / 4) return void lines.push(indent + text);
  breakLine(text.slice(0, start), indent, lines);
  breakLine(text.slice(start, end), inner, lines);
  breakLine(text.slice(end), indent, lines);
}
