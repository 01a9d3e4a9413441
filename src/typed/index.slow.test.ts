import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { complaints } from '../../fixtures/typed/claims.js';
import { DECLARATIONS, unmetExpectations } from '../../fixtures/typed/expectations.js';
import * as plain from '../index.js';
import * as typed from './index.js';

test('it exports the very values that rowjit does', () => {
  expect(Object.keys(typed).sort()).toEqual(Object.keys(plain).sort());
  for (const name of Object.keys(plain)) expect(typed[name]).toBe(plain[name]);
});

test('rows have the types that their SQL gives them, and misspelt names are type errors', () => {
  expect(unmetExpectations(complaints).join('\n')).toBe('');
});

test('the example in the docs compiles', () => {
  const [, example] = readFileSync(new URL('../../docs/typed.md', import.meta.url), 'utf8').split(/^```.*$/m);
  expect([...complaints(example.replace(/^import .*/m, '').split('\n')).values()]).toEqual([]);
});

test('it works without strictNullChecks', () => {
  const lines = [DECLARATIONS, "query('SELECT UPPER(name) AS name FROM users', tables)[0].name satisfies string;"];
  expect([...complaints(lines, undefined, false).values()]).toEqual([]);
});
