import type { NodePath } from '@babel/traverse';
import type { StringLiteral } from '@babel/types';
import { parseScript, rangeOf, syntaxOf } from './script.js';

const TYPE_TEXT = String.raw`\{\s*['"]?type['"]?\s*:\s*['"]text['"][\s,]*\}`;
/** The end of a `.sql` specifier and its attribute, in an import statement or in `import()`. */
export const TEXT_IMPORT = new RegExp(
  String.raw`\.sql(['"])\s*(?:with\s*${TYPE_TEXT}|,\s*\{\s*with\s*:\s*${TYPE_TEXT}[\s,]*\})`,
);

/** Where the specifiers of the module's imports end. Text that only looks like an import is not among them. */
function specifierEnds(code: string, id: string): Set<number> {
  const ends = new Set<number>();
  parseScript(code, syntaxOf(id.split('?')[0])).traverse({
    StringLiteral({ node, key, parent }: NodePath<StringLiteral>): void {
      if (key === 'source' || (parent.type === 'CallExpression' && parent.callee.type === 'Import')) {
        ends.add(rangeOf(node)[1]);
      }
    },
  });
  return ends;
}

/**
 * Vite does not show import attributes to plugins, so `with { type: 'text' }` on a `.sql` file becomes its `?raw`.
 * Spaces take the place of the attribute, which keeps the source map right.
 */
export function textImportsAsRaw(code: string, id: string): string {
  if (!TEXT_IMPORT.test(code)) return code;
  const ends = specifierEnds(code, id);
  return code.replace(new RegExp(TEXT_IMPORT, 'g'), (found: string, quote: string, at: number) => {
    if (!ends.has(at + '.sql"'.length)) return found;
    const raw = `.sql?raw${quote}`;
    return raw + found.replace(/./g, ' ').replace(new RegExp(`^ {0,${raw.length}}`), '');
  });
}
