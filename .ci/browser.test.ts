import { execFileSync } from 'node:child_process';
import { type Browser, chromium } from 'playwright-core';
import rowjit from 'rowjit/vite';
import { build, createServer, preview } from 'vite';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { ScratchProject } from '../fixtures/scratch-project.js';

const STRICT = { 'Content-Security-Policy': "script-src 'self'" };
const ADDRESS = { host: '127.0.0.1', port: 0 };

const PAGE = {
  'index.html':
    '<!doctype html><link rel="icon" href="data:,"><output></output><script type="module" src="/main.js"></script>',
  'show.js': `export const tables = {
      users: [{ id: 1, name: 'Ada' }, { id: 2, name: 'Bo' }],
      orders: [{ user: 1, total: 5 }, { user: 2, total: 20 }, { user: 1, total: 7 }],
    };
    export function show(step) {
      let result;
      try { result = step(); } catch ({ code, message }) { result = { code, message }; }
      document.querySelector('output').textContent = JSON.stringify(result);
    }`,
};
const SPENT =
  'SELECT u.name, SUM(o.total) AS spent FROM users u JOIN orders o ON o.user = u.id GROUP BY u.name ORDER BY spent DESC';
const ROWS = [
  { name: 'Bo', spent: 20 },
  { name: 'Ada', spent: 12 },
];
const PRECOMPILED = {
  'queries.sql': `-- name: spent\n${SPENT}`,
  'main.js': `import { compile } from 'rowjit';
    import { spent } from './queries.sql';
    import { show, tables } from './show.js';
    show(() => [spent(tables), compile('SELECT COUNT(*) AS n FROM orders')(tables)]);`,
};
const AT_RUN_TIME = {
  'main.js': `import { compile } from 'rowjit';
    import { show, tables } from './show.js';
    show(() => compile('${SPENT}')(tables));`,
};

let browser: Browser;
beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim(),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--disable-quic',
      '--no-first-run',
    ],
  });
});
afterAll(() => browser?.close());

function siteWith(files) {
  const project = new ScratchProject({ ...PAGE, ...files }).link();
  onTestFinished(() => project.remove());
  return project;
}

async function open(server) {
  const page = await browser.newPage();
  onTestFinished(async () => {
    await page.close();
    await server.close();
  });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(server.resolvedUrls.local[0]);
  return { errors, shown: async () => JSON.parse(await page.locator('output:not(:empty)').textContent()) };
}

async function openBuilt(files, plugins, headers) {
  const configuration = { root: siteWith(files).root, logLevel: 'warn' };
  await build({ ...configuration, plugins });
  return open(await preview({ ...configuration, preview: { ...ADDRESS, headers } }));
}

test("a page built with the plugin runs its queries under script-src 'self'", async () => {
  const { errors, shown } = await openBuilt(PRECOMPILED, [rowjit()], STRICT);
  expect(await shown()).toEqual([ROWS, [{ n: 3 }]]);
  expect(errors).toEqual([]);
});

test('the run-time compiler works without the policy', async () => {
  const { errors, shown } = await openBuilt(AT_RUN_TIME, [], {});
  expect(await shown()).toEqual(ROWS);
  expect(errors).toEqual([]);
});

test('under the policy, the run-time compiler points to precompiling', async () => {
  const { shown } = await openBuilt(AT_RUN_TIME, [], STRICT);
  expect(await shown()).toEqual({ code: 'EVAL_BLOCKED', message: expect.stringMatching(/precompil/i) });
});

test('the development server reloads the page when a .sql file changes, after a fault too', async () => {
  const project = siteWith(PRECOMPILED);
  const server = await createServer({ root: project.root, logLevel: 'silent', plugins: [rowjit()], server: ADDRESS });
  const { errors, shown } = await open(await server.listen());
  expect(await shown()).toEqual([ROWS, [{ n: 3 }]]);

  project.write({ 'queries.sql': `-- name: spent\n${SPENT} LIMIT 1` });
  await expect.poll(shown, { timeout: 30_000 }).toEqual([[ROWS[0]], [{ n: 3 }]]);
  expect(errors).toEqual([]);

  project.write({ 'queries.sql': '-- name: spent\nSELECT FROM' });
  await expect.poll(() => errors.join(), { timeout: 30_000 }).toContain('500');
  project.write({ 'queries.sql': '-- name: spent\nSELECT 1 AS mended' });
  await expect.poll(shown, { timeout: 30_000 }).toEqual([[{ mended: 1 }], [{ n: 3 }]]);
  expect(project.read('queries.sql.d.ts')).toContain('mended: number');
});
