import type { NodePath } from '@babel/traverse';
import type { ImportDeclaration, Program } from '@babel/types';
import { isCalled, propertyRead, valueReferences, withTypeWrappers } from './script.js';

/** One way in which a module imports `compile` from rowjit. */
export interface CompileImport {
  readonly specifier: NodePath<ImportDeclaration['specifiers'][number]>;
  /** Each `compile` or `namespace.compile` that means this import. */
  readonly uses: readonly NodePath[];
  /** Whether a namespace import serves for more than that. */
  readonly hasOtherUses: boolean;
}

function readImport(specifier: CompileImport['specifier']): CompileImport[] {
  const { node, scope } = specifier;
  const references = valueReferences(scope.getBinding(node.local.name)?.referencePaths ?? []);
  if (node.type === 'ImportNamespaceSpecifier') {
    const uses = references.flatMap((use) =>
      propertyRead(use) === 'compile' && use.parentPath ? [use.parentPath] : [],
    );
    return [{ specifier, uses, hasOtherUses: uses.length < references.length }];
  }
  if (node.type !== 'ImportSpecifier') return [];
  const imported = node.imported.type === 'Identifier' ? node.imported.name : node.imported.value;
  return imported === 'compile' ? [{ specifier, uses: references, hasOtherUses: false }] : [];
}

export function compileImports(program: NodePath<Program>): CompileImport[] {
  return program
    .get('body')
    .flatMap((statement) =>
      statement.isImportDeclaration() && statement.node.source.value === 'rowjit' ? statement.get('specifiers') : [],
    )
    .flatMap(readImport);
}

/** The call of which a use of `compile` is the callee. */
export function callOf(use: NodePath): NodePath | undefined {
  const callee = withTypeWrappers(use);
  return isCalled(callee) && callee.parentPath ? callee.parentPath : undefined;
}

/** What the module does with a compiled query. `escapes`: code that cannot be seen from here may do anything with it. */
export function fateOf(call: NodePath): 'called' | 'explained' | 'escapes' {
  const value = withTypeWrappers(call);
  const holder = value.parentPath;
  const binding =
    holder?.isVariableDeclarator() && holder.node.id.type === 'Identifier'
      ? holder.scope.getBinding(holder.node.id.name)
      : undefined;
  const uses = binding ? valueReferences(binding.referencePaths).map(withTypeWrappers) : [value];
  if (uses.some((use) => propertyRead(use) === 'explain')) return 'explained';
  return uses.every(isCalled) ? 'called' : 'escapes';
}
