/** Writes the result types of the declared functions and casts as TypeScript types, for `rowjit/typed`. */
import { writeFileSync } from 'node:fs';
import { aggregateFunctions } from '../functions/aggregate.js';
import { castTypeNames, findCast } from '../functions/casts.js';
import { parameterAt, type Shape, type Signature, valueTypeOf } from '../functions/declaration.js';
import { scalarFunctions } from '../functions/scalar.js';
import { windowFunctions } from '../functions/window.js';

const PATH = 'src/typed/signatures.generated.ts';

const SHAPES: Partial<Record<Shape & string, string>> = {
  arrayOfFirst: 'At<All, 0>[]',
  arrayOfText: '(string | null)[]',
  splitText: '(string | null)[]',
  elementOfFirst: 'Element<At<All, 0>>',
  partOfFirst: 'NotNull<PartOf<At<All, 0>>>',
  recordOfSecond: 'Record<string, At<All, 1>>',
};

function valuesOf({ returns, shape, keepsBigint }: Signature): string {
  if (shape) return (typeof shape === 'string' && SHAPES[shape]) || 'unknown';
  if (returns === 'first') return 'NotNull<At<All, 0>>';
  if (returns === 'common') return 'NotNull<Extreme<All[number]>>';
  // An integer of 2^53 or more is a bigint, whatever it was cast from.
  if (keepsBigint)
    return returns === 'integer' ? 'number | bigint' : `Exact<${returns === 'numeric' ? 'All[number]' : 'At<All, 0>'}>`;
  const type = valueTypeOf(returns);
  return type === 'date' ? 'Date' : type === 'any' ? 'unknown' : type;
}

function nullsOf(callee: Signature): string[] {
  const { nulls, parameters, variadic } = callee;
  if (nulls === 'never') return [];
  if (nulls !== 'strict' && nulls !== 'strictOrBlank') return ['null'];
  const readsOnlyText = parameters.every((type) => type === 'string');
  return parameters.map((_, at) => {
    const type = parameterAt(callee, at);
    const keepsBlank = nulls === 'strict' ? type === 'string' || type === 'any' : type === 'string' && !readsOnlyText;
    const given = variadic && at === parameters.length - 1 ? 'All[number]' : `Given<All, ${at}>`;
    return `${keepsBlank ? 'NullIn' : 'NullWhenConverted'}<${given}>`;
  });
}

function resultOf(callee: Signature, ...more: string[]): string {
  return [valuesOf(callee), ...nullsOf(callee), ...more].join(' | ');
}

/** Overloads are told apart by the number of their arguments. */
function resultOfOverloads(overloads: readonly Signature[]): string {
  const results = [...new Set(overloads.map((callee) => resultOf(callee)))];
  if (results.length === 1) return results[0];
  const guarded = overloads.map((callee) => {
    const counts = Array.from({ length: callee.parameters.length + 1 }, (_, count) => count).slice(callee.required);
    return `([All['length'] & (${counts.join(' | ')})] extends [never] ? never : ${resultOf(callee)})`;
  });
  return [...new Set(guarded)].join(' | ');
}

function table(header: string, entries: readonly (readonly [string, string])[]): string {
  const members = entries.map(([name, type]) => `  ${JSON.stringify(name.toLowerCase())}: ${type};\n`);
  return `export interface ${header} {\n${members.join('')}}\n`;
}

const scalars = [...scalarFunctions].map(([name, overloads]) => [name, resultOfOverloads(overloads)] as const);
const overRows = [...aggregateFunctions, ...windowFunctions].map(
  ([name, callee]) =>
    [name, resultOf(callee, callee.nulls === 'never' || windowFunctions.has(name) ? 'never' : 'Empty')] as const,
);
const casts = castTypeNames.map((name) => [name, resultOf(findCast(name, false) as Signature)] as const);

writeFileSync(
  PATH,
  [
    "import type { At, Element, Exact, Extreme, Given, NotNull, NullIn, NullWhenConverted, PartOf } from './values.js';\n",
    table('Scalars<All extends unknown[]>', scalars),
    table('OverRows<All extends unknown[], Empty>', overRows),
    table('Casts<All extends unknown[]>', casts),
  ].join('\n'),
);
