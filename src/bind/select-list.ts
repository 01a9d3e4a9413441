import { spend } from '../errors/engine-limits.js';
import type * as syntax from '../parse/syntax.js';
import { type Expression, literal } from '../plan/expression.js';
import type { Binder } from './binder.js';
import type { Environment } from './environment.js';
import { bindExpression } from './expression.js';
import { closeFields, type Field, isNamed, type NamedField } from './fields.js';
import { failUnknownQualifier, qualifiedFields } from './reference.js';

export function nameOf(item: syntax.SelectItem & { kind: 'item' }, binder: Binder): string {
  const { alias, expression } = item;
  if (alias) return alias.text;
  if (expression.kind === 'reference') return expression.path[expression.path.length - 1].text;
  return expression.kind === 'property' ? expression.name.text : binder.textOf(expression);
}

function bindStar(star: syntax.Star, environment: Environment): readonly Field[] {
  const { scope, binder } = environment;
  if (star.qualifier.length) {
    return qualifiedFields(scope, star.qualifier) ?? failUnknownQualifier(star.qualifier[0], environment);
  }
  return scope.fields.length || scope.relations.length
    ? scope.fields
    : binder.invalid(star, 'SELECT * needs a FROM clause');
}

/** What a query selects, and what GROUP BY and ORDER BY can say to mean one of its items. */
export class SelectList {
  readonly #byText: Map<string, Expression> = new Map();

  constructor(
    public fields: readonly Field[],
    readonly span: syntax.Span,
    readonly binder: Binder,
  ) {}

  static bind(select: syntax.Select, environment: Environment): SelectList {
    const { binder } = environment;
    const list = new SelectList([], select.items.find((item) => item.kind === 'star') ?? select, binder);
    list.fields = select.items.flatMap((item) => {
      if (item.kind === 'star') {
        const fields = bindStar(item, environment);
        spend(20 * fields.length);
        return fields;
      }
      const expression = bindExpression(item.expression, environment);
      if (item.expression.kind !== 'reference') list.#byText.set(binder.textOf(item.expression), expression);
      return [{ name: nameOf(item, binder), expression }];
    });
    return list;
  }

  get named(): NamedField[] {
    return this.fields.filter(isNamed);
  }

  close(): void {
    this.fields = closeFields(this.fields, this.span, this.binder);
  }

  /** A position, the very text of an item, or else any expression. */
  bindKey(node: syntax.Expression, environment: Environment): Expression {
    if (node.kind !== 'literal' || typeof node.value !== 'number') {
      return this.#byText.get(this.binder.textOf(node)) ?? bindExpression(node, environment);
    }
    this.close();
    const { named, fields } = this;
    const field = named[node.value - 1];
    if (field) return field.expression;
    // The `*` of an empty table has every position.
    if (named.length < fields.length && node.value >= 1) return literal(null);
    const range = `the select list has ${named.length} column${named.length === 1 ? '' : 's'}`;
    return this.binder.invalid(node, `${environment.clause} ${node.value} is no position: ${range}`);
  }
}
