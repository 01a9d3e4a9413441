import { relative } from 'node:path';
import type { NodePath } from '@babel/traverse';
import type { ImportDeclaration, Program } from '@babel/types';
import MagicString, { type SourceMap } from 'magic-string';
import { printable } from '../../errors/printable.js';
import { aboutFile } from '../../files/file-error.js';
import type { PrecompileOptions } from '../options.js';
import { compileCall, OPTIONS_POSITION, type Outcome } from './compile-call.js';
import { type CompilerImport, callOf, compilerImports, type Use } from './imports.js';
import { inlineModule } from './inline-module.js';
import { mayBeMember } from './merged-declarations.js';
import { parseScript, rangeOf, type Syntax, syntaxOf } from './script.js';
import { sourcePlace } from './source-place.js';
import { StaticValues } from './static-value.js';
import { type Warn, warnThrough } from './warn.js';

/** A quick test for the scripts that are worth parsing. */
export const IMPORTS_ROWJIT = /from\s*['"]rowjit(\/typed)?['"]/;

/** A development server does not shake out unused imports, and would still load the compiler. */
function removeImports(edited: MagicString, unused: readonly CompilerImport['specifier'][]): void {
  for (const declaration of new Set(unused.map(({ parent }) => parent as ImportDeclaration))) {
    const kept = declaration.specifiers.filter((specifier) => !unused.some(({ node }) => node === specifier));
    const names = kept.map((specifier) => edited.original.slice(...rangeOf(specifier))).join(', ');
    const statement = kept.length ? `import { ${names} } from '${declaration.source.value}';` : ';';
    edited.overwrite(...rangeOf(declaration), statement);
  }
}

function replaceCompile(edited: MagicString, call: NodePath, factory: string): void {
  edited.overwrite(...rangeOf(call.node), `/* @__PURE__ */ ${factory}()`);
}

/** Leaves the tables and the parameters in place, since they may hold other calls. The function is made on first use. */
function replaceQuery(edited: MagicString, callee: NodePath, call: NodePath, factory: string): void {
  const [cached, caller] = ['cached', 'query'].map((name) => call.scope.generateUid(name));
  const given = call.get('arguments') as NodePath[];
  edited.overwrite(...rangeOf(callee.node), caller);
  for (const compiledAway of [given[0], ...given.slice(OPTIONS_POSITION.query)]) {
    edited.overwrite(...rangeOf(compiledAway.node), 'null');
  }
  edited.append(`var ${cached};
function ${caller}(sql, tables, parameters) {
  return (${cached} ??= ${factory}())(tables, parameters);
}
`);
}

/** Replaces each call of `compile` or `query` with compiled code where that keeps its meaning, or warns. */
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
        `Its SQL is left to run time, because the file cannot be parsed: ${(error as Error).message}`,
      ),
    );
    return undefined;
  }
  const imports = compilerImports(program);
  const values = new StaticValues(new Set(imports.flatMap(({ uses }) => uses.flatMap((use) => callOf(use) ?? []))));
  const edited = new MagicString(code);

  const outcomeOf = (use: Use, call: NodePath | undefined): Outcome => {
    if (!call) return { reason: 'it is used as a value, not called' };
    const [local] = code.slice(...rangeOf(use.path.node)).split(/[\s.?[]/);
    if (mayBeMember(use.path, local)) return { reason: `\`${local}\` may be a member of the namespace` };
    return compileCall(use.name, call, values, options);
  };

  const replace = (use: Use): boolean => {
    const call = callOf(use);
    const outcome = outcomeOf(use, call);
    const [start, end] = rangeOf(use.path.node);
    const placed = (message: string): string =>
      aboutFile(relative('', file), '', sourcePlace(file, code, start, code.slice(start, end))) + message;
    if ('reason' in outcome) {
      const text = code.slice(...rangeOf((call ?? use.path).node)).replace(/\s+/g, ' ');
      const shown = text.length > 60 ? `${text.slice(0, 60)}…` : text;
      warn(placed(printable(`${shown} is left to run time, because ${outcome.reason}`)));
    } else if (call) {
      const { functionName, code: declaration } = inlineModule(outcome, program.scope);
      edited.append(`\n${declaration}\n`);
      if (use.name === 'compile') replaceCompile(edited, call, functionName);
      else replaceQuery(edited, use.path, call, functionName);
      const onWarning = options.onWarning ?? warnThrough(warn);
      if (onWarning)
        for (const warning of outcome.warnings) onWarning({ ...warning, message: placed(warning.message) });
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
