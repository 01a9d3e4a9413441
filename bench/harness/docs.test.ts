import { expect, test } from 'vitest';
import { withSections } from './docs.js';

const page = 'Before\n\n<!-- figures: written by `npm run bench -- --docs` -->\nstale\n<!-- end of figures -->\nAfter';

test('a partial run renews its own sections, and keeps the others and the prose', () => {
  const first = withSections(page, new Map(Object.entries({ b: 'old b', a: 'old a' })), ['a', 'b']);
  const second = withSections(first, new Map([['a', 'new a']]), ['a', 'b']);
  expect(second.replace(/<!--.*?-->/g, '').split(/\n+/)).toEqual(['Before', 'new a', 'old b', 'After']);
});

test('a page without the marks is refused', () => {
  expect(() => withSections('Prose', new Map(), [])).toThrow('needs the lines');
});
