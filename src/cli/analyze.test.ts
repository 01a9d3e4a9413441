import { expect, test } from 'vitest';
import { rowjit } from '../../fixtures/command-line.js';

test('run --analyze prints the rows as ever, and the counted plan to standard error', async () => {
  const call = ['run', 'SELECT n FROM (VALUES (1), (2), (3)) AS t(n) WHERE n > ?', '--param', '1'];
  const [plain, analyzed] = [await rowjit(call), await rowjit([...call, '--analyze'])];
  expect(JSON.parse(analyzed.stdout)).toEqual([{ n: 2 }, { n: 3 }]);
  expect(analyzed.stdout).toBe(plain.stdout);
  expect(analyzed.stderr).toMatch(/Filter .*actual 2\]\n +Values .*actual 3, /);
});
