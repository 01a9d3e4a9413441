import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses let any host serve the files from any folder.
  base: './',
  resolve: { alias: { rowjit: fileURLToPath(new URL('../src/index.ts', import.meta.url)) } },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 1000 },
});
