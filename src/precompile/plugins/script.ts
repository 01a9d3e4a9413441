import { type ParserPlugin, parse } from '@babel/parser';
import babelTraverse, { type NodePath } from '@babel/traverse';
import { type Node, type Program, traverseFast } from '@babel/types';

// Node and bundlers disagree on whether the default import of this CommonJS package is the function or its exports.
const traverse = babelTraverse.default ?? (babelTraverse as unknown as typeof babelTraverse.default);

const TYPE_WRAPPERS = ['TSAsExpression', 'TSSatisfiesExpression', 'TSNonNullExpression', 'TSTypeAssertion'];

/** `jsx` covers plain JavaScript. `ts` is not part of `tsx`, because there `<T>value` is a cast. */
export type Syntax = 'jsx' | 'ts' | 'tsx';

const PARSER_PLUGINS: Record<Syntax, ParserPlugin[]> = { jsx: ['jsx'], ts: ['typescript'], tsx: ['typescript', 'jsx'] };

export function syntaxOf(fileName: string): Syntax {
  if (/\.[cm]?ts$/.test(fileName)) return 'ts';
  return fileName.endsWith('.tsx') ? 'tsx' : 'jsx';
}

/** Babel's scopes miss the name that `constructor(private name)` declares, so it becomes a plain parameter. */
function unwrapParameterProperties(node: Node): void {
  if (node.type !== 'ClassMethod') return;
  node.params = node.params.map((given) =>
    given.type === 'TSParameterProperty' ? { ...given.parameter, decorators: given.decorators } : given,
  );
}

/** Parses a module, and resolves each name in it to its declaration. */
export function parseScript(code: string, syntax: Syntax): NodePath<Program> {
  const plugins: ParserPlugin[] = ['decorators', 'decoratorAutoAccessors', ...PARSER_PLUGINS[syntax]];
  // Error recovery accepts syntax such as parameter decorators. The bundler reports what is really wrong.
  const file = parse(code, { sourceType: 'module', plugins, errorRecovery: true });
  traverseFast(file, unwrapParameterProperties);
  const programs: NodePath<Program>[] = [];
  traverse(file, {
    Program(path: NodePath<Program>): void {
      programs.push(path);
      path.stop();
    },
  });
  return programs[0];
}

export function rangeOf({ start, end }: Node): [number, number] {
  return [start as number, end as number];
}

/** The expression with the `as`, `satisfies` and `!` around it. */
export function withTypeWrappers(path: NodePath): NodePath {
  return path.parentPath && TYPE_WRAPPERS.includes(path.parent.type) ? withTypeWrappers(path.parentPath) : path;
}

export function withoutTypeWrappers(path: NodePath): NodePath {
  return TYPE_WRAPPERS.includes(path.type) ? withoutTypeWrappers(path.get('expression') as NodePath) : path;
}

/** References that remain when types are stripped. */
export function valueReferences(references: readonly NodePath[]): NodePath[] {
  return references.filter((reference) => !reference.findParent((parent) => parent.isTSType()));
}

/** `name`, if the expression is the object in `object.name` or `object['name']`. */
export function propertyRead({ parentPath, key }: NodePath): string | undefined {
  if (key !== 'object' || !(parentPath?.isMemberExpression() || parentPath?.isOptionalMemberExpression()))
    return undefined;
  const { property, computed } = parentPath.node;
  if (property.type === 'StringLiteral') return property.value;
  return property.type === 'Identifier' && !computed ? property.name : undefined;
}

export function isCalled({ parentPath, key }: NodePath): boolean {
  return key === 'callee' && (parentPath?.type === 'CallExpression' || parentPath?.type === 'OptionalCallExpression');
}
