/** Three-valued logic. Most conditions only decide a branch, and need not tell NULL from the other outcome. */
import { connect, type Expression, type ExpressionOf, NEGATED } from '../../src/plan/expression.js';
import { isPredicate } from '../../src/plan/operations.js';
import type { Block } from '../block.js';
import * as js from '../builders.js';
import { attempt, type ConsumeDeferring, type Failures, raiseFailures, whenPasses } from '../failures.js';
import type { Consume } from '../pipelines.js';
import { marked } from '../trace.js';
import { type Arm, firstOf } from './choice.js';
import { comparison } from './comparison.js';
import { soleCodedColumn, testPerCode } from './per-code.js';
import { subqueryValue } from './subquery.js';
import { letBody, valueFor } from './value.js';

/** The expression as `true`, `false` or `null`. */
export function truthOf(expression: Expression, block: Block): js.Node {
  const value = valueFor(expression, block);
  return isPredicate(expression) ? value : block.context.call('toTruth', marked(value, block, expression));
}

function connectiveTest({ kind, operands }: Expression, block: Block, wanted: boolean): js.Node {
  const needsAll = (kind === 'and') === wanted;
  const parts = operands.map((operand, at) => {
    const before = block.branch();
    return { before, test: test(operand, at ? before : block, wanted) };
  });
  if (parts.every(({ before }) => before.statements.length === 0)) {
    return (needsAll ? js.all : js.any)(parts.map((part) => part.test));
  }
  const arms = parts.map(
    (part): Arm => ({ ...part, test: needsAll ? js.not(part.test) : part.test, result: js.literal(!needsAll) }),
  );
  return firstOf([...arms, { test: js.TRUE, result: js.literal(needsAll) }], block);
}

/** Code that is truthy exactly where the condition is `wanted`. */
export function test(condition: Expression, block: Block, wanted: boolean = true): js.Node {
  const coded = soleCodedColumn(condition, block);
  if (coded) return testPerCode(coded, block, (body) => test(condition, body, wanted));
  const { operands } = condition;
  switch (condition.kind) {
    case 'compare':
      return comparison(wanted ? condition.operator : NEGATED[condition.operator], condition, block, false);
    case 'and':
    case 'or':
      return connectiveTest(condition, block, wanted);
    case 'not':
      return test(operands[0], block, !wanted);
    case 'is': {
      const { value } = condition;
      const holds =
        value === null ? block.context.call('isNull', valueFor(operands[0], block)) : test(operands[0], block, value);
      return wanted ? holds : js.not(holds);
    }
    case 'let':
      return test(letBody(condition, block), block, wanted);
    case 'literal':
    case 'column':
    case 'parameter':
    case 'arithmetic':
    case 'in':
    case 'case':
    case 'coalesce':
    case 'call':
    case 'userCall':
    case 'property':
    case 'subquery':
      if (!wanted) return js.binary(truthOf(condition, block), '===', js.FALSE);
      return condition.kind === 'subquery' && isPredicate(condition)
        ? subqueryValue(condition, block, false)
        : truthOf(condition, block);
  }
}

export function connectiveValue({ kind, operands }: ExpressionOf<'and' | 'or'>, block: Block): js.Node {
  const truth = block.declare('truth', truthOf(operands[0], block), 'let');
  for (const operand of operands.slice(1)) {
    block.when(js.binary(truth, '!==', js.literal(kind === 'or')), (inner) => {
      const next = inner.atom('next', truthOf(operand, inner));
      inner.when(js.binary(next, '!==', js.literal(kind === 'and')), (last) => last.run(js.assign(truth, next)));
    });
  }
  return truth;
}

const DEEPEST_NESTING = 8;

/** Many conditions in one variable, as nested blocks would overflow the stack. */
function whereMany(
  conditions: readonly Expression[],
  block: Block,
  failures: Failures,
  consume: ConsumeDeferring,
): void {
  if (!conditions.some(({ onFailure }) => onFailure))
    return block.when(test(connect('and', conditions), block), (row) => consume(row, failures));
  const failure = block.declare('failure', undefined, 'let');
  const passes = block.declare('passes', js.TRUE, 'let');
  for (const condition of conditions) {
    block.when(passes, (row) => {
      const write = (body: Block): js.Node => test(condition, body);
      const kept = condition.onFailure === 'defer' ? failure : undefined;
      row.run(js.assign(passes, condition.onFailure ? attempt(row, 'passes', js.TRUE, write, kept) : write(row)));
    });
  }
  block.when(passes, (row) => consume(row, [...failures, failure]));
}

/** Each condition guards the next, so that a row's other columns are read only if it gets that far. */
export function whereDeferring(
  conditions: readonly Expression[],
  block: Block,
  failures: Failures,
  consume: ConsumeDeferring,
  depth: number = 1,
): void {
  if (conditions.length === 0) return consume(block, failures);
  if (depth === DEEPEST_NESTING) return whereMany(conditions, block, failures, consume);
  const [first, ...rest] = conditions;
  // Conditions on one dictionary column share a table, and so cost one lookup together.
  const coded = !first.onFailure && soleCodedColumn(first, block);
  const others = rest.findIndex((next) => !coded || next.onFailure || soleCodedColumn(next, block) !== coded);
  const joined = others < 0 ? rest.length : others;
  if (joined > 0) {
    const merged = connect('and', conditions.slice(0, joined + 1));
    return block.when(test(merged, block), (row) =>
      whereDeferring(rest.slice(joined), row, failures, consume, depth + 1),
    );
  }
  const write = (body: Block): js.Node => test(first, body);
  const next: ConsumeDeferring = (row, all) => whereDeferring(rest, row, all, consume, depth + 1);
  if (first.onFailure === 'defer') return whenPasses(block, failures, write, next);
  block.when(first.onFailure ? attempt(block, 'passes', js.TRUE, write) : write(block), (row) => next(row, failures));
}

/** The same, but a row that passes them all raises its failure. */
export function whereAll(
  conditions: readonly Expression[],
  block: Block,
  consume: Consume,
  failures: Failures = [],
): void {
  whereDeferring(conditions, block, failures, (row, all) => {
    raiseFailures(row, all);
    consume(row);
  });
}
