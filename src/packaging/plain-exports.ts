/** Rolldown exports a chunk's names through getters, and compiling hundreds of those slows the import. */
import type { OutputBundle, Plugin } from 'rolldown';

const GETTER =
  /^Object\.defineProperty\(exports, "([\w$]+)", \{\s*enumerable: true,\s*get: function\(\) \{\s*return ([\w$]+);\s*\}\s*\}\);/gm;

/** Makes assignments of the getters whose value cannot change. */
export function plainExports(): Plugin {
  return {
    name: 'plain-exports',
    generateBundle(_: unknown, bundle: OutputBundle): void {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk') continue;
        const declarations = chunk.code.matchAll(/^(?:const|function\*?) ([\w$]+)/gm);
        const constants = new Set(Array.from(declarations, ([, name]) => name));
        chunk.code = chunk.code.replace(GETTER, (getter, key, name) =>
          constants.has(name) ? `exports.${key} = ${name};` : getter,
        );
      }
    },
  };
}
