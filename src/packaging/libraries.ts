/** What the build does about the libraries that it bundles. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { OutputBundle, Plugin, RenderedChunk } from 'rolldown';
import { minifySync } from 'rolldown/utils';

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

/** rowjit's own code stays readable, for stack traces and profiles. */
export function minifyLibraries(): Plugin {
  return {
    name: 'minify-libraries',
    // Later than `renderChunk`, after which Rolldown prints the code again.
    generateBundle(_: unknown, bundle: OutputBundle): void {
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk' || packagesIn(chunk).length === 0) continue;
        const { code, errors } = minifySync(chunk.fileName, chunk.code);
        if (errors.length > 0) this.error(errors[0].message);
        chunk.code = code;
      }
    },
  };
}

function packagesIn({ moduleIds }: Pick<RenderedChunk, 'moduleIds'>): string[] {
  return moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []);
}

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  if (files.length === 0) throw new Error(`${name} cannot be bundled, because it has no licence file`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** Writes the licence of every library that has code in the bundle. */
export function notices(fileName: string): Plugin {
  return {
    name: 'notices',
    generateBundle(_: unknown, bundle: OutputBundle): void {
      const folders = Object.values(bundle).flatMap((chunk) => (chunk.type === 'chunk' ? packagesIn(chunk) : []));
      const sections = [...new Set([...new Set(folders)].map(noticeOf))].sort();
      const source = ['This build of rowjit includes code from these packages.', ...sections].join(
        `\n\n${'-'.repeat(80)}\n\n`,
      );
      this.emitFile({ type: 'asset', fileName, source: `${source}\n` });
    },
  };
}
