import { relative } from 'node:path';
import type { NodePath } from '@babel/traverse';
import type { ImportDeclaration, Program } from '@babel/types';
import MagicString, { type SourceMap } from 'magic-string';
import { aboutFile } from '../../files/file-error.js';
import type { PrecompileOptions } from '../options.js';
import { compileCall } from './compile-call.js';
import { type CompileImport, callOf, compileImports } from './compile-uses.js';
import type { Warn } from './declaration-files.js';
import { inlineModule } from './inline-module.js';
import { parseScript, rangeOf, type Syntax, syntaxOf } from './script.js';
import { sourcePlace } from './source-place.js';
import { StaticValues } from './static-value.js';

/** A quick test for the scripts that are worth parsing. */
export const IMPORTS_ROWJIT = /from\s*['"]rowjit(\/typed)?['"]/;

/** Without this, a development server would still load the compiler. */
function removeImports(edited: MagicString, unused: readonly CompileImport['specifier'][]): void {
  for (const declaration of new Set(unused.map(({ parent }) => parent as ImportDeclaration))) {
    const kept = declaration.specifiers.filter((specifier) => !unused.some(({ node }) => node === specifier));
    const names = kept.map((specifier) => edited.original.slice(...rangeOf(specifier))).join(', ');
    edited.overwrite(...rangeOf(declaration), kept.length ? `import { ${names} } from 'rowjit';` : ';');
  }
}

/** Replaces each `compile('literal SQL')` with the compiled function where that keeps its meaning, or warns. */
export function replaceCalls(
  code: string,
  id: string,
  options: PrecompileOptions,
  warn: Warn,
  syntax?: Syntax,
): { code: string; map: SourceMap } | undefined {
  if (!IMPORTS_ROWJIT.test(code)) return undefined;
  const [file] = id.split('?');
  let program: NodePath<Program>;
  try {
    program = parseScript(code, syntax ?? syntaxOf(file));
  } catch (error) {
    warn(
      aboutFile(
        relative('', file),
        `compile() is left to run time, because the file cannot be parsed: ${(error as Error).message}`,
      ),
    );
    return undefined;
  }
  const imports = compileImports(program);
  const values = new StaticValues(new Set(imports.flatMap(({ uses }) => uses.flatMap((use) => callOf(use) ?? []))));
  const edited = new MagicString(code);

  const replace = (use: NodePath): boolean => {
    const call = callOf(use);
    const outcome = call ? compileCall(call, values, options) : { reason: 'it is used as a value, not called' };
    if (call && 'code' in outcome) {
      const inlined = inlineModule(outcome, program.scope);
      edited
        .overwrite(...rangeOf(call.node), `/* @__PURE__ */ ${inlined.functionName}()`)
        .append(`\n${inlined.code}\n`);
    } else if ('reason' in outcome) {
      const place = sourcePlace(file, code, rangeOf(use.node)[0], code.slice(...rangeOf(use.node)));
      const text = code.slice(...rangeOf((call ?? use).node)).replace(/\s+/g, ' ');
      const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
      warn(aboutFile(relative('', file), `${shown} is left to run time, because ${outcome.reason}`, place));
    }
    return 'code' in outcome;
  };

  const unused = imports.filter(({ uses, hasOtherUses }) => {
    const replaced = uses.filter(replace);
    return replaced.length > 0 && replaced.length === uses.length && !hasOtherUses;
  });
  removeImports(
    edited,
    unused.map(({ specifier }) => specifier),
  );
  if (!edited.hasChanged()) return undefined;
  return { code: edited.toString(), map: edited.generateMap({ source: id, includeContent: true, hires: 'boundary' }) };
}
