/** Makes every ESTree node. Text from a query or its data gets into the code through `literal`, `member` and `object`. */
import type * as tree from 'estree';
import { printable } from '../src/errors/printable.js';

export type Node = tree.Expression;
export type Name = tree.Identifier;
export type Statement = tree.Statement;
export type Target = Name | tree.MemberExpression;
export type Item = Node | tree.SpreadElement;

export function isPlainName(text: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(text);
}

/** An identifier. The text must come from `Names`, or be one of JavaScript's own. */
export function name(text: string): Name {
  return { type: 'Identifier', name: text };
}

/** Also escapes what would end a script element or reach a terminal. */
function quote(text: string): string {
  return printable(JSON.stringify(text)).replaceAll('<', '\\u003c');
}

export function literal(value: null | boolean | number | bigint | string): Node {
  if (typeof value === 'string') return { type: 'Literal', value, raw: quote(value) };
  if (value === null || typeof value === 'boolean') return { type: 'Literal', value, raw: `${value}` };
  if (value < 0 || Object.is(value, -0)) return unary('-', literal(-value));
  return { type: 'Literal', value: null, raw: typeof value === 'bigint' ? `${value}n` : `${value}` };
}

export const NULL: Node = literal(null);
export const TRUE: Node = literal(true);
export const FALSE: Node = literal(false);
export const ZERO: Node = literal(0);
export const NOT_A_NUMBER: Node = literal(Number.NaN);

/** Whether the node may be written many times at no cost. */
export function isAtom(node: Node): boolean {
  return node.type === 'Identifier' || (node.type === 'UnaryExpression' ? node.argument : node).type === 'Literal';
}

/** The identifiers in the statements, each once. */
export function namesIn(statements: readonly Statement[]): Name[] {
  const names = new Set<Name>();
  const visit = (part: unknown): void => {
    if (typeof part !== 'object' || part === null) return;
    if ((part as Node).type === 'Identifier') names.add(part as Name);
    else for (const inner of Object.values(part)) visit(inner);
  };
  visit(statements);
  return [...names];
}

function unary(operator: tree.UnaryOperator, argument: Node): Node {
  return { type: 'UnaryExpression', operator, prefix: true, argument };
}

export function not(operand: Node): Node {
  return unary('!', operand);
}

export function binary(left: Node, operator: tree.BinaryOperator, right: Node): Node {
  return { type: 'BinaryExpression', operator, left, right };
}

export function hasType(value: Node, type: string, operator: '===' | '!==' = '==='): Node {
  return binary(unary('typeof', value), operator, literal(type));
}

export function isNotNaN(value: Node): Node {
  return binary(value, '===', value);
}

const LONGEST_CHAIN = 64;

/** A long chain is split in halves, as printing and parsing recurse along it. */
export function chain(operator: tree.LogicalOperator, operands: readonly Node[]): Node {
  const half = operands.length >> 1;
  const halves = (): Node[] => [chain(operator, operands.slice(0, half)), chain(operator, operands.slice(half))];
  return (operands.length > LONGEST_CHAIN ? halves() : operands).reduce(
    (left, right): Node => ({ type: 'LogicalExpression', operator, left, right }),
  );
}

export function all(operands: readonly Node[]): Node {
  return operands.length ? chain('&&', operands) : TRUE;
}

export function any(operands: readonly Node[]): Node {
  return operands.length ? chain('||', operands) : FALSE;
}

export function conditional(test: Node, consequent: Node, alternate: Node): Node {
  return test === TRUE ? consequent : { type: 'ConditionalExpression', test, consequent, alternate };
}

export function element(object: Node, property: Node): tree.MemberExpression {
  return { type: 'MemberExpression', object, property, computed: true, optional: false };
}

export function member(object: Node, key: string | number): tree.MemberExpression {
  const computed = typeof key === 'number' || !isPlainName(key);
  return { type: 'MemberExpression', object, property: computed ? literal(key) : name(key), computed, optional: false };
}

/** `object?.key`. */
export function optionalMember(object: Node, key: string | number): Node {
  return { type: 'ChainExpression', expression: { ...member(object, key), optional: true } };
}

export function length(list: Node): Node {
  return member(list, 'length');
}

export function call(callee: Node, operands: readonly Node[] = []): Node {
  return { type: 'CallExpression', callee, arguments: operands as Node[], optional: false };
}

export function method(object: Node, key: string, ...operands: Node[]): Node {
  return call(member(object, key), operands);
}

export function construct(callee: Node, ...operands: Node[]): Node {
  return { type: 'NewExpression', callee, arguments: operands };
}

export function array(items: readonly Item[] = []): Node {
  return { type: 'ArrayExpression', elements: items as Item[] };
}

export function texts(items: Iterable<string>): Node {
  return array([...items].map(literal));
}

export function spread(argument: Node): tree.SpreadElement {
  return { type: 'SpreadElement', argument };
}

function property(key: string, value: Node): tree.Property {
  // A plain `__proto__` key would set the prototype.
  const computed = key === '__proto__';
  const written = computed || !isPlainName(key) ? literal(key) : name(key);
  const shorthand = value.type === 'Identifier' && value.name === key;
  return { type: 'Property', kind: 'init', key: written, value, computed, method: false, shorthand };
}

export function object(entries: readonly (readonly [string, Node])[], rest?: Node): Node {
  const properties = entries.map(([key, value]) => property(key, value));
  return { type: 'ObjectExpression', properties: rest ? [...properties, spread(rest)] : properties };
}

export function assign(target: Target, value: Node, operator: tree.AssignmentOperator = '='): Node {
  return { type: 'AssignmentExpression', operator, left: target, right: value };
}

/** A postfix increment or decrement. */
export function step(argument: Node, operator: tree.UpdateOperator = '++'): Node {
  return { type: 'UpdateExpression', operator, argument, prefix: false };
}

export function statement(expression: Node): Statement {
  return { type: 'ExpressionStatement', expression };
}

export function declaration(kind: 'const' | 'let', id: tree.Pattern, init?: Node): tree.VariableDeclaration {
  return { type: 'VariableDeclaration', kind, declarations: [{ type: 'VariableDeclarator', id, init }] };
}

/** `const { a, b } = source`. */
export function unpack(names: readonly string[], source: Node): Statement {
  const properties = names.map((key) => property(key, name(key)) as tree.AssignmentProperty);
  return declaration('const', { type: 'ObjectPattern', properties }, source);
}

function block(body: Statement[]): tree.BlockStatement {
  return { type: 'BlockStatement', body };
}

/** An inner `if` keeps its braces, or it would capture the outer `else`. */
function branch(body: Statement[]): Statement {
  return body.length === 1 && /^(Expression|Break|Continue|Return)/.test(body[0].type) ? body[0] : block(body);
}

export function when(test: Node, body: Statement[], otherwise?: Statement[]): Statement {
  if (!otherwise) return { type: 'IfStatement', test, consequent: branch(body) };
  const isChained = otherwise.length === 1 && otherwise[0].type === 'IfStatement';
  return { type: 'IfStatement', test, consequent: block(body), alternate: isChained ? otherwise[0] : block(otherwise) };
}

export function loop(counter: Name, first: Node, test: Node, update: Node, body: Statement[]): Statement {
  return { type: 'ForStatement', init: declaration('let', counter, first), test, update, body: block(body) };
}

export function raise(argument: Node): Statement {
  return { type: 'ThrowStatement', argument };
}

export function tryCatch(body: Statement[], error: Name | null, handler: Statement[]): Statement {
  return {
    type: 'TryStatement',
    block: block(body),
    handler: { type: 'CatchClause', param: error, body: block(handler) },
  };
}

export function whileLoop(test: Node, body: Statement[]): Statement {
  return { type: 'ForStatement', test, body: block(body) };
}

export function labelled(label: Name, body: Statement[]): Statement {
  return { type: 'LabeledStatement', label, body: block(body) };
}

export function leave(label: Name): Statement {
  return { type: 'BreakStatement', label };
}

export const STOP: Statement = { type: 'BreakStatement' };
export const SKIP: Statement = { type: 'ContinueStatement' };

export function arrow(body: Node | Statement[], params: Name[] = []): Node {
  const expression = !Array.isArray(body);
  return { type: 'ArrowFunctionExpression', params, body: expression ? body : block(body), expression };
}

export function returnStatement(argument: Node): Statement {
  return { type: 'ReturnStatement', argument };
}

export function functionDeclaration(id: Name, params: Name[], body: Statement[]): tree.FunctionDeclaration {
  return { type: 'FunctionDeclaration', id, params, body: block(body) };
}

/** A function in parentheses, which V8 compiles at once and so parses only once. */
export function eagerFunction(id: Name, params: Name[], body: Statement[]): Node {
  return {
    type: 'SequenceExpression',
    expressions: [{ ...functionDeclaration(id, params, body), type: 'FunctionExpression' }],
  };
}

export type ModuleItem = tree.Program['body'][number];

export function importAll(local: Name, from: string): ModuleItem {
  const specifiers: tree.ImportNamespaceSpecifier[] = [{ type: 'ImportNamespaceSpecifier', local }];
  return { type: 'ImportDeclaration', specifiers, source: literal(from) as tree.Literal, attributes: [] };
}

export function imports(names: readonly (readonly [imported: string, local: Name])[], from: string): ModuleItem {
  const specifiers = names.map(
    ([imported, local]): tree.ImportSpecifier => ({ type: 'ImportSpecifier', imported: name(imported), local }),
  );
  return { type: 'ImportDeclaration', specifiers, source: literal(from) as tree.Literal, attributes: [] };
}

export function exportFunction(exported: string, declared: tree.FunctionDeclaration): ModuleItem[] {
  const type = 'ExportNamedDeclaration';
  if (exported === 'default') return [{ type: 'ExportDefaultDeclaration', declaration: declared }];
  if (exported === declared.id.name) return [{ type, declaration: declared, specifiers: [], attributes: [] }];
  const specifier: tree.ExportSpecifier = { type: 'ExportSpecifier', local: declared.id, exported: name(exported) };
  return [declared, { type, specifiers: [specifier], attributes: [] }];
}

export function program(body: ModuleItem[]): tree.Program {
  return { type: 'Program', sourceType: 'module', body };
}
