import { type Paint, printableLines, type Style } from '../terminal.js';

const JAVASCRIPT =
  'break case const continue default else export false for from function if import let new null of return throw true typeof undefined while';

/** One rough set of rules serves SQL, plans and JavaScript. No rule matches across lines, so a wrong match colours one line at most. */
const RULES: readonly (readonly [Style, RegExp])[] = [
  ['dim', /\/\/.*|(?<!\S)-- .*/],
  ['green', /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'/],
  ['magenta', new RegExp(`(?<![.$])\\b(?:${JAVASCRIPT.replaceAll(' ', '|')})\\b`)],
  ['blue', /\b[A-Z][A-Z_]+\b/],
  ['yellow', /(?<!\$)\b\d+(?:\.\d+)?n?\b/],
];
const TOKEN = new RegExp(RULES.map(([, rule]) => `(${rule.source})`).join('|'), 'g');

/** Debugging text in colour, and safe on a terminal. */
export function highlight(text: string, paint: Paint): string {
  return printableLines(text).replace(TOKEN, (token, ...groups: unknown[]) =>
    paint(RULES[groups.indexOf(token)][0], token),
  );
}
