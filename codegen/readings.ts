/** Code for the types that only a call's values show, and for the keys that depend on them. */

import type { Expression } from '../src/plan/expression.js';
import { holdsFloats } from '../src/runtime/decimal/arithmetic.js';
import { addsNumerals } from '../src/runtime/types/operators.js';
import { ShownType } from '../src/runtime/types/shown-type.js';
import { DATES, isAll, NUMBERS, TEXT, TIME_TEXT, TYPED_TEXT } from '../src/runtime/types/traits.js';
import { EQUALITY, GROUPING, TYPES_ONLY } from '../src/runtime/types/uses.js';
import { likelyTraits, likelyType } from '../src/types/likely.js';
import type { Reading } from '../src/types/reading.js';
import { idOfReading, isStatic, typesOf } from '../src/types/reading.js';
import type { Input, Type } from '../src/types/type.js';
import { isCertain, mayBe } from '../src/types/type.js';
import type { Block } from './block.js';
import * as js from './builders.js';
import type { Context } from './context.js';
import { marked } from './trace.js';

const AT: js.Name = js.name('$at');
const TAKE: js.Name = js.name('$take');

/** The number of the input's rows, and the function that hands over a row's values: see `ColumnType`. */
function readerOf(input: Input, context: Context): js.Node[] {
  const reading = (count: js.Node, value: js.Node): js.Node[] => {
    const steps = js.array(input.steps.map(js.literal));
    return [
      count,
      js.arrow(input.steps.length ? context.call('eachAt', value, steps, TAKE) : js.call(TAKE, [value]), [AT, TAKE]),
    ];
  };
  if ('parameter' in input) return reading(js.literal(1), context.parameters.get(input.parameter) as js.Name);
  const { table, column } = input;
  const rows = context.tables.get(table) as js.Name;
  if (table.storage)
    return reading(js.length(rows), js.method(rows, 'cell', column ? js.literal(column.name) : js.NULL, AT));
  const row = js.element(rows, AT);
  if (!column) return reading(js.length(rows), row);
  const isInherited = column.key in Object.prototype;
  return reading(
    js.length(rows),
    isInherited ? context.call('readColumn', row, js.literal(column.key)) : js.optionalMember(row, column.key),
  );
}

function readsTable({ input, combination }: Type): boolean {
  return input ? 'table' in input : (combination?.parts.some(readsTable) ?? false);
}

function newType(type: Type, context: Context): js.Node {
  const { input, combination } = type;
  const known = (traits: js.Node): js.Node => js.construct(context.runtime('ShownType'), traits);
  if (combination) {
    const rule = combination.rule ? [context.runtime(combination.rule)] : [];
    return combination.parts
      .map((part) => typeFor(part, context))
      .reduce((left, right) => js.construct(context.runtime('CombinedType'), left, right, ...rule));
  }
  if (!input) return known(js.literal(type.traits));
  const steps = js.array(input.steps.map(js.literal));
  if ('table' in input && input.table.storage) {
    const name = input.column ? js.literal(input.column.name) : js.NULL;
    return known(js.method(context.tables.get(input.table) as js.Name, 'traitsOf', name, steps));
  }
  if ('parameter' in input && input.steps.length === 0)
    return known(context.call('traitsOf', context.parameters.get(input.parameter) as js.Name));
  const { preparesTypes, savesBytes } = context.strategy;
  const key = 'table' in input && input.steps.length === 0 ? input.column?.key : undefined;
  if ('table' in input && key !== undefined && !(key in Object.prototype) && !preparesTypes && !savesBytes)
    return context.call('typeOfColumn', context.tables.get(input.table) as js.Name, js.literal(key));
  return js.construct(
    context.runtime('ColumnType'),
    ...readerOf(input, context),
    ...(context.strategy.parsesDatesFast ? [context.runtime('tryComparedTime')] : []),
  );
}

/** A column's type is shared by all its readings, so that it is read at most once. */
function typeFor(type: Type, context: Context): js.Node {
  if (!readsTable(type)) return newType(type, context);
  const { input } = type;
  const name = input && 'table' in input ? (input.steps.findLast(Boolean) ?? input.column?.name) : undefined;
  return context.constant(`type ${type.id}`, `${name ?? 'value'} type`, () => newType(type, context));
}

/** A lookup in a snapshot is so quick that making an object which it may not need would show. */
function isMadeOnDemand({ left, right }: Reading): boolean {
  return !readsTable(left) && !readsTable(right);
}

/** Such a reading is a plain `Reading`, in which every number is its own key. */
function expectsNumbers({ left, right }: Reading): boolean {
  return (right.isConstant ? [left] : [left, right])
    .map(likelyTraits)
    .every((traits) => traits && isAll(traits, NUMBERS & ~TEXT));
}

export function readingValue(reading: Reading, context: Context): js.Node {
  const { left, right, use } = reading;
  // The binder has left out the keys of a known type that `QuickReading` would not change.
  const isSmall =
    (context.strategy.savesBytes || expectsNumbers(reading)) && !(isCertain(left) && mayBe(left, TYPED_TEXT));
  const make = (): js.Node =>
    use === TYPES_ONLY
      ? js.object([
          ['left', typeFor(left, context)],
          ['right', typeFor(right, context)],
        ])
      : js.construct(
          context.runtime(isSmall ? 'Reading' : 'QuickReading'),
          typeFor(left, context),
          typeFor(right, context),
          js.literal(use),
        );
  const key = `reading ${idOfReading(reading)}`;
  const isStarted = use !== TYPES_ONLY && !isSmall && context.strategy.preparesTypes;
  if (!isMadeOnDemand(reading))
    return context.constant(key, 'reading', isStarted ? () => js.method(make(), 'started') : make);
  return js.assign(
    context.constant(key, 'reading', () => js.NULL, 'let'),
    make(),
    '??=',
  );
}

/** A test that the type's numbers are floats, or with `areFloats` false that they are not. */
export function floatTest(given: Type, areFloats: boolean, context: Context): js.Node {
  const { left: type } = typesOf(given);
  if (isCertain(type)) return js.literal(holdsFloats(new ShownType(type.traits)) === areFloats);
  const test = context.constant(`floats ${type.id}`, 'areFloats', () =>
    context.call('holdsFloats', typeFor(type, context)),
  );
  return areFloats ? test : js.not(test);
}

/** A test that `+` adds its operands where both are numerals. Unless their types say so, it joins two texts. */
export function additionTest({ reading }: Expression, context: Context): js.Node {
  if (!reading || !mayBe(reading.left, TEXT) || !mayBe(reading.right, TEXT)) return js.TRUE;
  const { left, right } = reading;
  if (isStatic(reading))
    return js.literal(addsNumerals({ left: new ShownType(left.traits), right: new ShownType(right.traits) }));
  return context.constant(`adds ${idOfReading(reading)}`, 'adds', () =>
    context.call('addsNumerals', readingValue(reading, context)),
  );
}

/** The reading as an argument, or none. */
export function readingArguments(reading: Reading | undefined, context: Context): js.Node[] {
  return reading ? [readingValue(reading, context)] : [];
}

/** The key of `value`, which is an atom that holds the operand of the call. */
export function keyValue(call: Expression, value: js.Node, block: Block): js.Node {
  const { context } = block;
  const { reading, operands } = call as Expression & { readonly reading: Reading };
  const object = readingValue(reading, context);
  const slow = js.method(object, 'key', marked(value, block, operands[0]));
  const kind = likelyType(operands[0]);
  if (context.strategy.savesBytes || value.type !== 'Identifier') return slow;
  // A side whose type is unknown finds the clash when its own key is made.
  const isDated = (type: Type): boolean => isCertain(type) && mayBe(type, DATES | TIME_TEXT);
  const mayClashWithNumber = reading.use & EQUALITY && (isDated(reading.left) || isDated(reading.right));
  const keepsNumbers = (!(reading.use & GROUPING) || expectsNumbers(reading)) && !mayClashWithNumber;
  const isOwnKey = (type: string, flag?: string): js.Node[] =>
    (kind === type || kind === 'any') && !(flag && isMadeOnDemand(reading))
      ? [js.all([js.hasType(value, type), ...(flag ? [js.member(object, flag)] : [])])]
      : [];
  const tests = [...isOwnKey('number', keepsNumbers ? undefined : 'keepsNumbers'), ...isOwnKey('string', 'keepsText')];
  if (kind === 'date' && !isMadeOnDemand(reading))
    tests.push(js.all([js.binary(value, 'instanceof', js.name('Date')), js.member(object, 'keepsDates')]));
  return tests.length ? js.conditional(js.any(tests), value, slow) : slow;
}

/** A test that two texts compare as their keys would. `constant` is the one of them, if any, that is the same for all rows. */
export function agreement(
  reading: Reading,
  left: js.Node,
  right: js.Node,
  context: Context,
  constant?: js.Node,
): js.Node {
  const object = readingValue(reading, context);
  const agrees = js.method(object, 'agrees', left, right);
  const general = isMadeOnDemand(reading) ? agrees : js.any([js.member(object, 'keepsText'), agrees]);
  if (!constant || !context.strategy.preparesTypes) return general;
  const form = context.setup.declare('form', context.call('sortedFormOf', constant));
  return js.any([js.binary(context.call('dateFormOf', constant === left ? right : left), '===', form), general]);
}

/** Refuses the nested names that are misspelt. A snapshot is asked once. */
export function checkProperties(context: Context): void {
  for (const { owner, name, place } of context.query.properties) {
    const where = [name, place.line, place.column].map(js.literal);
    const check = context.call('checkProperty', ...readerOf(owner, context), ...where);
    const store = 'table' in owner && owner.table.storage && context.tables.get(owner.table);
    const id = js.literal(JSON.stringify(['table' in owner && owner.column?.name, owner.steps, name]));
    context.setup.run(store ? js.method(store, 'checkOnce', id, js.arrow(check)) : check);
  }
}
