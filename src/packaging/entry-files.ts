/** Writes the small files around each bundled entry point: its declarations and, for Node, its ES module. */
import type { OutputBundle, OutputChunk, Plugin } from 'rolldown';

type Files = Record<string, string>;

/** Both kinds of module refer to the declarations that tsc wrote, so that a type is the same in either. */
const requireTypes = (module: string): string =>
  `// @ts-ignore: \`module: node16\` refuses to require an ES module, but only its types are needed.
import entry = require('${module}');`;

/** The ES module wraps the CommonJS one, so that a process has one cache of queries however it loads rowjit. */
function libraryFiles({ name, exports }: OutputChunk, module: string): Files {
  return {
    [`${name}.js`]: `import entry from './${name}.cjs';\nexport const { ${exports.join(', ')} } = entry;`,
    [`${name}.d.ts`]: `export * from '${module}';`,
    [`${name}.d.cts`]: `${requireTypes(module)}\nexport = entry;`,
  };
}

/** `require` gives the function itself, with `default` too for those who write what `import` would give. */
function functionFiles({ name }: OutputChunk, module: string): Files {
  return {
    [`${name}.js`]: `import entry from './${name}.cjs';\nexport default entry;`,
    [`${name}.d.ts`]: `export { default } from '${module}';`,
    [`${name}.d.cts`]: `${requireTypes(module)}
declare const both: typeof entry.default & { default: typeof entry.default };\nexport = both;`,
  };
}

export function entryFiles(sources: Readonly<Record<string, string>>, platform: 'node' | 'browser'): Plugin {
  function filesFor(chunk: OutputChunk): Files {
    const module = sources[chunk.name].replace(/\.ts$/, '.js');
    if (platform === 'browser') return { [`${chunk.name}.d.ts`]: `export * from './${module}';` };
    if (!chunk.exports.includes('default')) return libraryFiles(chunk, `../${module}`);
    chunk.code += 'module.exports.default = module.exports;\n';
    return functionFiles(chunk, `../${module}`);
  }
  return {
    name: 'entry-files',
    generateBundle(_: unknown, bundle: OutputBundle): void {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk' || !chunk.isEntry || !(chunk.name in sources)) continue;
        for (const [fileName, text] of Object.entries(filesFor(chunk))) {
          this.emitFile({ type: 'asset', fileName, source: `${text}\n` });
        }
      }
    },
  };
}
