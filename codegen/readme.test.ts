import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { compile } from '../src/index.js';

test('the README shows the code that its query gets', () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const [, sql] = /the loop of\s`(.*)`:/.exec(readme);
  const [, shown] = /```text\n([^`]+)```/.exec(readme);
  const { code } = compile(sql).explain({ users: [{ name: 'Ada', age: 36 }] });
  expect(code.replace(/^ {2}/gm, '')).toContain(shown);
});
