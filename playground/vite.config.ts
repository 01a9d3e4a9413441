import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const source = (path: string): string => fileURLToPath(new URL(`../src/${path}`, import.meta.url));

export default defineConfig({
  // Relative addresses let any host serve the files from any folder.
  base: './',
  resolve: { alias: { 'rowjit/files': source('files/index.ts'), rowjit: source('index.ts') } },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 1000 },
});
