/** UNNEST, GENERATE_SERIES and their kin, in FROM and in the select list. */

import { suggest } from '../errors/suggest.js';
import { arityOf, SERIES, type TableFunction, tableFunctions } from '../functions/table.js';
import type * as syntax from '../parse/syntax.js';
import { type Column, type Expression, literal, reference } from '../plan/expression.js';
import { innerType, TYPES } from '../types/type.js';
import { typeOf } from '../types/type-of.js';
import { checkArity } from './call.js';
import { apply } from './coercion.js';
import type { Environment } from './environment.js';
import { bindExpression } from './expression.js';
import { fieldsOf, type NamedField, renameFields } from './fields.js';
import { hintForForeign } from './foreign-functions.js';
import type { BoundSource } from './source.js';

const EXPANDING_CLAUSES: readonly string[] = ['the select list', 'GROUP BY', 'ORDER BY', 'DISTINCT ON'];

function bindList({ operands }: syntax.Call, { list }: TableFunction, environment: Environment): Expression {
  if (!list) return bindExpression(operands[0], environment);
  const values = operands.map((operand) => bindExpression(operand, environment));
  const limit = list === SERIES ? [literal(environment.binder.mostSeriesRows)] : [];
  return apply(list, [...limit, ...values], environment.binder);
}

/** The elements of a parameter's list are a column like any other. */
export function elementOf(name: string, list: Expression): Column {
  const type = innerType(typeOf(list), null);
  return { name, type: type.input ? { ...type, isConstant: false } : type };
}

/** A call in the select list. */
export function bindExpansion(node: syntax.Call, callee: TableFunction, environment: Environment): Expression {
  const { binder, expansions, clause } = environment;
  const name = node.name.text;
  if (!expansions || !EXPANDING_CLAUSES.includes(clause)) {
    const hint = `put it in FROM, as in FROM …, ${binder.textOf(node)} AS item`;
    return binder.invalid(node, `${name.toUpperCase()} gives rows, so it cannot be used in ${clause}`, hint);
  }
  const list = { ...bindList(node, callee, environment), span: node };
  return expansions.request(list, elementOf(name.toLowerCase(), list), node);
}

function findTableFunction(call: syntax.Call, environment: Environment): TableFunction {
  const { binder } = environment;
  const name = call.name.text;
  const callee = tableFunctions.get(name.toUpperCase());
  if (!callee) {
    const hint = hintForForeign(name) ?? suggest(name, [...tableFunctions.keys()], 'functions that give rows');
    return binder.fail(call.name, 'UNKNOWN_FUNCTION', `There is no function \`${name}\` that gives rows`, hint);
  }
  if (call.distinct || call.filter || call.over || call.orderBy.length) {
    binder.invalid(call, `${name.toUpperCase()} takes no DISTINCT, ORDER BY, FILTER or OVER`);
  }
  checkArity(call, arityOf(callee), environment);
  return callee;
}

/** A call in FROM. */
export function bindTableFunction(
  node: syntax.UnnestSource | syntax.FunctionSource,
  environment: Environment,
): BoundSource {
  const { alias } = node;
  const callee = node.kind === 'function' ? findTableFunction(node.call, environment) : {};
  const list =
    node.kind === 'function'
      ? { ...bindList(node.call, callee, environment), span: node }
      : bindExpression(node.list, environment);
  const { seriesColumn, aliasNamesColumn } = environment.binder.dialect;
  const called = node.kind === 'function' ? node.call.name.text.toLowerCase() : 'unnest';
  const name = alias?.name.text ?? called;
  const element = elementOf(
    (callee.list === SERIES ? seriesColumn : callee.column) ?? (aliasNamesColumn ? name : called),
    list,
  );
  const ordinality: Column[] = node.ordinality ? [{ name: 'ordinality', type: TYPES.integer }] : [];
  const own = callee.properties?.map(
    (property): NamedField => ({
      name: property,
      expression: { kind: 'property', name: property, operands: [reference(element)] },
    }),
  );
  own?.push(...environment.binder.dialect.moreEntryColumns(own[1].expression, environment.binder));
  const fields = renameFields(
    [...(own ?? fieldsOf([element])), ...fieldsOf(ordinality)],
    alias?.columns,
    environment.binder,
  );
  const plan: BoundSource['plan'] = { kind: 'unnest', list, columns: [element, ...ordinality] };
  // Without a column list the alias of UNNEST is only the element, so that `item.price` reads into it.
  const isElement = node.kind === 'unnest' && !alias?.columns && aliasNamesColumn;
  return {
    plan,
    fields,
    relations: isElement
      ? []
      : [{ path: [name], fields, value: own || !aliasNamesColumn ? undefined : reference(element) }],
  };
}
