import { expect, test } from 'vitest';
import { textImportsAsRaw } from './text-imports.js';

test.each([
  ["import a from './a.sql' with { type: 'text' }; a", "import a from './a.sql?raw'                  ; a"],
  ['export { default } from "./a.sql"with{"type":"text",};', 'export { default } from "./a.sql?raw"                ;'],
  ["import('./a.sql', {\n  with: { type: 'text' },\n});", `import('./a.sql?raw'\n${' '.repeat(25)}\n );`],
])('%s becomes a ?raw import', (code, expected) => {
  expect(textImportsAsRaw(code, 'main.js')).toBe(expected);
});

test.each([
  "import a from './a.sql';",
  "import a from './a.txt' with { type: 'text' };",
  `const example = "import a from './a.sql' with { type: 'text' }";`,
  "load('./a.sql', { with: { type: 'text' } });",
])('%s stays', (code) => {
  expect(textImportsAsRaw(code, 'main.js')).toBe(code);
});
