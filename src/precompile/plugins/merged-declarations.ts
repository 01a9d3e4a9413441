/** TypeScript merges the namespaces, and the enums, that share a name. Babel's scopes treat each block as separate. */
import type { NodePath } from '@babel/traverse';
import type { Node } from '@babel/types';

const isMergeable = (path: NodePath): boolean => path.isTSModuleDeclaration() || path.isTSEnumDeclaration();

/** Whether a node declares `name` in a namespace or an enum, in a way that Babel's scopes do not follow. */
function declaresMember(path: NodePath, name: string): boolean {
  const isNamed = (id: Node): boolean =>
    (id.type === 'Identifier' && id.name === name) || (id.type === 'StringLiteral' && id.value === name);
  if (path.isTSEnumMember()) return isNamed(path.node.id);
  if (path.isTSImportEqualsDeclaration() || path.isTSEnumDeclaration() || path.isTSModuleDeclaration()) {
    return isNamed(path.node.id) && path.findParent(isMergeable) !== null;
  }
  const isExported = path.parent.type === 'ExportNamedDeclaration' && path.parentPath?.parent.type === 'TSModuleBlock';
  return isExported && path.isDeclaration() && name in path.getOuterBindingIdentifiers();
}

/** Whether a name, used inside a namespace or an enum, may refer to a member that another block declares. */
export function mayBeMember(use: NodePath, name: string): boolean {
  if (!use.findParent(isMergeable)) return false;
  const declaration = use.scope.getBinding(name)?.path;
  // A constant of the innermost block, or of a function inside it, shadows every member.
  const isOwn = declaration?.findParent(isMergeable) === use.findParent(isMergeable);
  if (isOwn && declaration?.parentPath?.isVariableDeclaration({ kind: 'const' })) return false;
  let found = false;
  use.scope.getProgramParent().path.traverse({
    enter(path: NodePath): void {
      found ||= declaresMember(path, name);
    },
  });
  return found;
}
