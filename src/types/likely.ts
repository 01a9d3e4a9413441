/** The kind of value that a sample makes likely. It picks a fast path, which any row may miss, and never a result. */
import type { ValueType } from '../functions/declaration.js';
import { remembered } from '../plan/dependencies.js';
import type { Expression } from '../plan/expression.js';
import { isDate } from '../runtime/realms.js';
import * as rules from '../runtime/types/arithmetic.js';
import * as traits from '../runtime/types/traits.js';
import { EQUALITY } from '../runtime/types/uses.js';
import { TYPES, type Type } from './type.js';
import { typeOf } from './type-of.js';

export function valueTypeOfValue(value: unknown): ValueType {
  const type = typeof value;
  if (type === 'number' || type === 'string' || type === 'boolean' || type === 'bigint') return type;
  return isDate(value) ? 'date' : 'any';
}

const NUMERALS = [[traits.WHOLE], [traits.INTEGER_TEXT, traits.DECIMAL_TEXT]];

export const likelyTraits: (type: Type) => number = remembered(({ input, combination, traits: all }: Type): number => {
  if (input) {
    const column = 'table' in input && input.steps.length === 0 ? input.column : undefined;
    const sampled = column?.type ?? 'any';
    if (column?.scale !== undefined && !column.declared) return NUMERALS[+(sampled === 'string')][+(column.scale > 0)];
    return sampled === 'any' ? all & ~traits.BIGINT : TYPES[sampled].traits;
  }
  if (!combination) return all;
  const parts = combination.parts.map(likelyTraits);
  return combination.rule ? rules[combination.rule](parts[0], parts[1]) : parts.reduce((one, other) => one | other);
});

/** That of most money. */
const USUAL_SCALE = 2;

/** The digits after the point that its values will have, if they are exact. */
export const likelyScale: (type: Type) => number = remembered((type: Type): number => {
  const { scale, input, combination } = type;
  const own = input && 'table' in input && input.steps.length === 0 ? input : undefined;
  const sampled = own?.column && (own.table.storage?.(own.column.name)?.decimals ?? own.column.scale);
  if (!combination || scale !== undefined)
    return Math.max(scale ?? sampled ?? (type.traits & traits.EXACT && USUAL_SCALE), 0);
  const scales = combination.parts.map(likelyScale);
  return combination.rule === 'productTraits' ? scales[0] + scales[1] : Math.max(...scales);
});

const KINDS: readonly (readonly [ValueType, number])[] = [
  ['number', traits.NUMBERS & ~traits.TEXT & ~traits.BIGINT],
  ['bigint', traits.NUMBERS & ~traits.TEXT],
  ['string', traits.TEXT],
  ['date', traits.DATE_OBJECT],
  ['boolean', traits.BOOLEAN],
];

export function likelyType(expression: Expression): ValueType {
  if (expression.kind === 'literal') return valueTypeOfValue(expression.value);
  if (expression.kind === 'call' && expression.callee.coerces) {
    const kind = likelyType(expression.operands[0]);
    // Text that is ordered or grouped may have a number as its key.
    return kind === 'string' && expression.reading && !(expression.reading.use & EQUALITY) ? 'any' : kind;
  }
  const all = likelyTraits(typeOf(expression));
  return (all && KINDS.find(([, allowed]) => traits.isAll(all, allowed))?.[0]) || 'any';
}
