import { expect, test, vi } from 'vitest';
import { QueryError } from './query-error.js';

test('instanceof accepts the errors of another copy, and nothing else', async () => {
  vi.resetModules();
  const other = await import('./query-error.js');
  expect(other.QueryError).not.toBe(QueryError);
  expect(new other.QueryError('TYPE', 'a') instanceof QueryError).toBe(true);
  const lookalike = Object.assign(new Error('a'), { name: 'QueryError', code: 'TYPE' });
  expect([lookalike, null, undefined, 'text'].filter((value) => value instanceof QueryError)).toEqual([]);
});

test('a subclass matches only its own instances', () => {
  class ReportError extends QueryError {}
  expect(new QueryError('TYPE', 'a') instanceof ReportError).toBe(false);
  expect(new ReportError('TYPE', 'a') instanceof ReportError).toBe(true);
  expect(new ReportError('TYPE', 'a') instanceof QueryError).toBe(true);
});
