/** Reads which names a module exports, without running it. */
import { readFileSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import type { Node } from '@babel/types';
import type { ExportsReader } from './own-functions.js';

/** The names that a statement exports, with `undefined` for any that it does not spell out. */
function namesExportedBy(node: Node): (string | undefined)[] {
  const nameOf = (id?: Node | null): string | undefined => (id?.type === 'Identifier' ? id.name : undefined);
  if (node.type === 'ExportAllDeclaration') return [undefined];
  if (node.type !== 'ExportNamedDeclaration') return [];
  const { declaration, specifiers } = node;
  if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
  if (declaration.type === 'VariableDeclaration') return declaration.declarations.map(({ id }) => nameOf(id));
  return ['id' in declaration ? nameOf(declaration.id) : undefined];
}

/** The path that a specifier stands for, unless it takes a resolver to find it. */
export function moduleFile(specifier: string, folder?: string): string | undefined {
  if (specifier.startsWith('file:')) return fileURLToPath(specifier);
  const isPath = isAbsolute(specifier) || (folder !== undefined && specifier.startsWith('.'));
  return isPath ? resolve(folder ?? '', specifier) : undefined;
}

/** `undefined` if the specifier names no file that can be found, or the file's text does not list its exports. */
function readExports(specifier: string, folder?: string): readonly (string | undefined)[] | undefined {
  try {
    const file = moduleFile(specifier, folder);
    if (file === undefined) return undefined;
    const text = readFileSync(file, 'utf8');
    const names = parse(text, { sourceType: 'module', plugins: ['typescript'] }).program.body.flatMap(namesExportedBy);
    return names.length > 0 && !names.includes(undefined) ? names : undefined;
  } catch {
    // The module may not be built yet. Whether it loads is for Node or the bundler to say.
    return undefined;
  }
}

/** `folder` is where the generated module goes, if that is known. A relative specifier starts from there. */
export function exportsReader(folder?: string): ExportsReader {
  return (specifier) => readExports(specifier, folder);
}
