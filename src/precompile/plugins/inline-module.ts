import type { Scope } from '@babel/traverse';
import MagicString from 'magic-string';
import type { CompiledCall } from './compile-call.js';
import { parseScript, rangeOf } from './script.js';

/**
 * Turns a generated module into a function declaration that returns the export `name`, to be put into the user's
 * module. Being hoisted, it works wherever `compile` did, and it leaves the bundler no virtual module to cache.
 */
export function inlineModule({ code, name }: CompiledCall, host: Scope): { functionName: string; code: string } {
  const program = parseScript(code, 'jsx');
  const body = new MagicString(code);
  const imports: string[] = [];
  const aliases: string[] = [];
  for (const statement of program.node.body) {
    const [start, end] = rangeOf(statement);
    if (statement.type === 'ImportDeclaration') {
      const specifiers = statement.specifiers.map((specifier) => {
        const outer = host.generateUid(specifier.local.name);
        aliases.push(`const ${specifier.local.name} = ${outer};`);
        const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : specifier.local;
        return `${code.slice(...rangeOf(imported))} as ${outer}`;
      });
      imports.push(`import { ${specifiers.join(', ')} } from ${JSON.stringify(statement.source.value)};`);
      body.remove(start, end);
    } else if (statement.type === 'ExportNamedDeclaration') {
      body.remove(start, statement.declaration?.start ?? end);
    }
  }
  // The user's module may have a `Map` of its own.
  for (const global of Object.keys(program.scope.globals)) {
    if (host.hasOwnBinding(global)) aliases.push(`const ${global} = globalThis.${global};`);
  }
  const functionName = host.generateUid('compiled');
  const lines = [...aliases, body.toString().trim(), `return ${name};`];
  return { functionName, code: `${imports.join('\n')}\nfunction ${functionName}() {\n${lines.join('\n')}\n}` };
}
