import { expect, test } from 'vitest';
import { compile } from '../src/index.js';
import { breakLine } from './line-breaks.js';

const broken = (text) => {
  const lines = [];
  breakLine(text, '', lines);
  return lines;
};
const [a, b, c] = ['a', 'b', 'c'].map((letter) => letter.repeat(50));

test.each([
  [`for (let x = ${a}; ${b}; ${c}) {`, ['for (', `  let x = ${a};`, `  ${b};`, `  ${c}`, ') {']],
  [`return ${a} ? ${b} : ${c};`, [`return ${a}`, `  ? ${b}`, `  : ${c};`]],
  [`if (${a} && ${b}) ${c}();`, [`if (${a} && ${b})`, `  ${c}();`]],
  [`f(${a}, ${b}, ${c});`, ['f(', `  ${a}, ${b},`, `  ${c}`, ');']],
  [`x = "${a}, \\" ? ${b} && (${c}";`, [`x = "${a}, \\" ? ${b} && (${c}";`]],
])('breaks %s', (text, lines) => {
  expect(broken(text)).toEqual(lines);
});

test.each(['a\nprocess.exit()', 'a\u2028b', '*/ x /*', '</script><!--', '//# sourceMappingURL=x', '@license', '#0'])(
  'the name %j stays text in a comment',
  (name) => {
    const { code } = compile(`SELECT \`${name}\` FROM t`).explain({ t: [{ [name]: 1 }] });
    const comments = code.split('\n').filter((line) => line.trimStart().startsWith('// '));
    expect(comments).toEqual([expect.stringMatching(/^ *\/\/ Scan t \(.*\)$/)]);
    expect(comments[0].trim().slice(2)).not.toMatch(/<\/|<!|\*\/|\/[/*]|@/);
  },
);
