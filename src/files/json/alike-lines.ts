/** Most lines of a file have the same names in the same order. A pattern checks such a line, and parses only the values that are read. */
import { detached } from '../text-stream.js';

type Row = Record<string, unknown>;

const CHARACTERS = String.raw`[^"\\\x00-\x1f]*`;
const STRING = String.raw`"${CHARACTERS}(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})${CHARACTERS})*"`;
const VALUE = String.raw`(?:${STRING}|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)`;
/** Escapes and long integers are left to the parser. */
const PLAIN_VALUE = String.raw`(?:"(${CHARACTERS})"|(-?(?:0|[1-9]\d{0,14})(?:\.\d+)?|true|false|null))`;
const MOST_NAMES = 200;

/** Gives the columns that are read, or `undefined` for a line that is unlike the model. */
export type LinePattern = (line: string) => Row | undefined;

/** There is none where it would not be quicker than the parser. */
export function patternOf(model: Row, unread: ReadonlySet<string> = new Set()): LinePattern | undefined {
  const names = Object.keys(model);
  const read = names.filter((name) => !unread.has(name));
  const isFlat = names.every((name) => /^[\w ]+$/.test(name) && Object(model[name]) !== model[name]);
  if (!isFlat || names.length > MOST_NAMES || read.length * 2 > names.length) return undefined;
  const members = names.map((name) => `"${name}": ?${unread.has(name) ? VALUE : PLAIN_VALUE}`);
  const pattern = new RegExp(`^\\{${members.join(', ?')}\\}$`);
  const template = Object.fromEntries(read.map((name) => [name, null]));
  return (line) => {
    // The engine keeps a step on its stack for each escape.
    const match = line.length < 100_000 && pattern.exec(line);
    if (!match) return undefined;
    const row: Row = { ...template };
    for (let at = 0; at < read.length; at++) {
      const other = match[2 * at + 2];
      row[read[at]] = other === undefined ? detached(match[2 * at + 1]) : other < 'a' ? +other : JSON.parse(other);
    }
    return row;
  };
}
