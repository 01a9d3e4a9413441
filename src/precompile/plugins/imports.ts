import type { NodePath } from '@babel/traverse';
import type { ImportDeclaration, Program } from '@babel/types';
import { isCalled, propertyRead, valueReferences, withTypeWrappers } from './script.js';

/** A `compile`, `query` or `namespace.query` that refers to rowjit's function. */
export interface Use {
  readonly name: 'compile' | 'query';
  readonly path: NodePath;
}

/** One specifier through which a module gets `compile` or `query`. */
export interface CompilerImport {
  readonly specifier: NodePath<ImportDeclaration['specifiers'][number]>;
  readonly uses: readonly Use[];
  /** True for a namespace import whose other members are used too. */
  readonly hasOtherUses: boolean;
}

const ENTRIES = ['rowjit', 'rowjit/typed'];

const isCompiler = (name: string | undefined): name is Use['name'] => name === 'compile' || name === 'query';

/** The compilers that `const { query } = namespace` takes. */
function destructured({ parentPath, key }: NodePath): Use[] {
  const pattern = key === 'init' && parentPath?.isVariableDeclarator() ? parentPath.get('id') : undefined;
  if (!pattern?.isObjectPattern()) return [];
  return pattern.get('properties').flatMap((property) => {
    const path = property.isObjectProperty() ? (property.get('key') as NodePath) : undefined;
    return path?.isIdentifier() && isCompiler(path.node.name) ? [{ name: path.node.name, path }] : [];
  });
}

function readImport(specifier: CompilerImport['specifier']): CompilerImport[] {
  const { node, scope } = specifier;
  const references = valueReferences(scope.getBinding(node.local.name)?.referencePaths ?? []);
  if (node.type === 'ImportNamespaceSpecifier') {
    const uses = references.flatMap((reference) => {
      const name = propertyRead(reference);
      return isCompiler(name) && reference.parentPath
        ? [{ name, path: reference.parentPath }]
        : destructured(reference);
    });
    return [{ specifier, uses, hasOtherUses: uses.length < references.length }];
  }
  if (node.type !== 'ImportSpecifier') return [];
  const imported = node.imported.type === 'Identifier' ? node.imported.name : node.imported.value;
  if (!isCompiler(imported)) return [];
  return [{ specifier, uses: references.map((path) => ({ name: imported, path })), hasOtherUses: false }];
}

export function compilerImports(program: NodePath<Program>): CompilerImport[] {
  return program
    .get('body')
    .flatMap((statement) =>
      statement.isImportDeclaration() && ENTRIES.includes(statement.node.source.value)
        ? statement.get('specifiers')
        : [],
    )
    .flatMap(readImport);
}

/** The call, if the function is called here and not used as a value. */
export function callOf(use: Use): NodePath | undefined {
  const callee = withTypeWrappers(use.path);
  return isCalled(callee) && callee.parentPath ? callee.parentPath : undefined;
}

/** How the module uses the result of `compile`. It `escapes` if it is exported, stored or passed on. */
export function usageOf(call: NodePath): 'called' | 'explain' | 'analyze' | 'escapes' {
  const value = withTypeWrappers(call);
  const holder = value.parentPath;
  const binding =
    holder?.isVariableDeclarator() && holder.node.id.type === 'Identifier'
      ? holder.scope.getBinding(holder.node.id.name)
      : undefined;
  const uses = binding ? valueReferences(binding.referencePaths).map(withTypeWrappers) : [value];
  const method = uses.map(propertyRead).find((name) => name === 'explain' || name === 'analyze');
  if (method) return method;
  return uses.every(isCalled) ? 'called' : 'escapes';
}
