import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

/** The project's root, seen from `bench/dist/engines`. */
export const THIS_BUILD: string = fileURLToPath(new URL('../../..', import.meta.url));

type ExportTarget = string | { readonly [condition: string]: ExportTarget };

function fileOf(target: ExportTarget): string {
  if (typeof target === 'string') return target;
  const condition = Object.keys(target).find((key) => ['node', 'import', 'default'].includes(key));
  return fileOf(target[condition ?? 'default']);
}

/** Imports an entry of a build, such as `.` or `./precompile`, through its `exports` as Node would for a user. */
export function importBuild<Module>(entry: string, build: string = THIS_BUILD): Promise<Module> {
  const { exports } = JSON.parse(readFileSync(resolve(build, 'package.json'), 'utf8'));
  return import(pathToFileURL(resolve(build, fileOf(exports[entry]))).href);
}
