/** COLLATE on an operand of a comparison. That of a sort key is in sort-key.ts. */
import type * as syntax from '../parse/syntax.js';
import type { Expression } from '../plan/expression.js';
import { builtIn } from './call.js';
import type { Environment } from './environment.js';
import { bindExpression } from './expression.js';

/** If one operand of a comparison has a COLLATE, gives the comparison with that collation on all of them. */
export function spreadCollation(node: syntax.Expression): syntax.Expression {
  const spread = (operands: readonly syntax.Expression[]): readonly syntax.Expression[] => {
    const collation = operands.find((operand) => operand.kind === 'collate')?.collation;
    if (!collation) return operands;
    return operands.map((part) => {
      const operand = part.kind === 'collate' ? part.operand : part;
      return { kind: 'collate', operand, collation, isCompared: true, start: part.start, end: part.end };
    });
  };
  if (node.kind === 'binary' && /^(=|<>|[<>]=?)$/.test(node.operator)) {
    const [left, right] = spread([node.left, node.right]);
    return { ...node, left, right };
  }
  if (node.kind === 'like') {
    const [operand, pattern] = spread([node.operand, node.pattern]);
    return { ...node, operand, pattern };
  }
  // A parameter there may hold a list, which LOWER cannot take.
  if (node.kind !== 'inList' || node.items.some(({ kind }) => kind === 'parameter')) return node;
  const [operand, ...items] = spread([node.operand, ...node.items]);
  return { ...node, operand, items };
}

export function bindCollate(node: syntax.ExpressionOf<'collate'>, environment: Environment): Expression {
  const { clause, binder } = environment;
  // A key that ignores case leaves its operand ungrouped, which only some dialects can select.
  const isKey = clause === 'GROUP BY' && /^(any|extreme)$/.test(binder.dialect.ungrouped);
  if (!(node.isCompared || isKey) || !/^NOCASE$|_ci$/i.test(node.collation.text)) {
    const cause = 'Outside ORDER BY, the only collation is NOCASE, in a comparison';
    binder.fail(node.collation, 'UNSUPPORTED', cause, 'to ignore case, write LOWER(x)');
  }
  return builtIn('LOWER', bindExpression(node.operand, environment));
}
