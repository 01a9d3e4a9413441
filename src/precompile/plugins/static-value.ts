import type { NodePath } from '@babel/traverse';
import type { ObjectExpression } from '@babel/types';
import { mayBeMember } from './merged-declarations.js';
import { valueReferences, withoutTypeWrappers, withTypeWrappers } from './script.js';

/** Stands for a value that is not known until the program runs. */
export const DYNAMIC = Symbol('dynamic');

/**
 * Reads literals, and constants that hold them, without running anything. Babel's own `evaluate` calls methods and
 * trusts objects that other code may change.
 */
export class StaticValues {
  private readonly pending = new Set<NodePath>();

  /** `calls` are the only ones trusted not to change an object that they are given. */
  constructor(private readonly calls: ReadonlySet<NodePath>) {}

  of(wrapped: NodePath): unknown {
    const path = withoutTypeWrappers(wrapped);
    if (path.isStringLiteral() || path.isNumericLiteral() || path.isBooleanLiteral()) return path.node.value;
    if (path.isTemplateLiteral()) {
      const values = path.get('expressions').map((expression) => this.of(expression));
      if (!values.every((value) => typeof value === 'string' || typeof value === 'number')) return DYNAMIC;
      return path.node.quasis.map(({ value }, at) => `${value.cooked}${values[at] ?? ''}`).join('');
    }
    if (path.isBinaryExpression({ operator: '+' })) {
      const [left, right] = [this.of(path.get('left')), this.of(path.get('right'))];
      return typeof left === 'string' && typeof right === 'string' ? left + right : DYNAMIC;
    }
    if (path.isArrayExpression()) {
      const items = path.get('elements').map((item) => (item.node ? this.of(item as NodePath) : DYNAMIC));
      return items.includes(DYNAMIC) ? DYNAMIC : items;
    }
    if (path.isObjectExpression()) return this.object(path);
    return path.isIdentifier() ? this.constant(path, path.node.name) : DYNAMIC;
  }

  private object(path: NodePath<ObjectExpression>): unknown {
    const entries: [string, unknown][] = [];
    for (const property of path.get('properties')) {
      if (!property.isObjectProperty() || property.node.computed) return DYNAMIC;
      const { key } = property.node;
      const name = key.type === 'Identifier' ? key.name : this.of(property.get('key'));
      const value = this.of(property.get('value'));
      // In a literal, `__proto__` sets the prototype.
      if (name === DYNAMIC || name === '__proto__' || value === DYNAMIC) return DYNAMIC;
      entries.push([String(name), value]);
    }
    return Object.fromEntries(entries);
  }

  private constant(path: NodePath, name: string): unknown {
    if (mayBeMember(path, name)) return DYNAMIC;
    const binding = path.scope.getBinding(name);
    if (!binding) return name === 'undefined' ? undefined : DYNAMIC;
    const declarator = binding.path;
    if (!binding.constant || !declarator.isVariableDeclarator() || this.pending.has(declarator)) return DYNAMIC;
    const { id, init } = declarator.node;
    // Earlier plugins turn `const` into `var`. A `var` in a block may never be assigned, so only top-level ones count.
    if (id.type !== 'Identifier' || !init || (binding.kind === 'var' && !declarator.parentPath.parentPath?.isProgram()))
      return DYNAMIC;
    this.pending.add(declarator);
    const value = this.of(declarator.get('init') as NodePath);
    this.pending.delete(declarator);
    const safe =
      typeof value !== 'object' || valueReferences(binding.referencePaths).every((use) => this.isOnlyPassed(use));
    return safe ? value : DYNAMIC;
  }

  /** Whether the value goes nowhere but into a trusted call, alone or inside object and array literals. */
  private isOnlyPassed(use: NodePath): boolean {
    const { parentPath, key, listKey } = withTypeWrappers(use);
    if (parentPath?.isObjectProperty() && key === 'value') return this.isOnlyPassed(parentPath.parentPath);
    if (parentPath?.isArrayExpression()) return this.isOnlyPassed(parentPath);
    return listKey === 'arguments' && parentPath !== null && this.calls.has(parentPath);
  }
}
