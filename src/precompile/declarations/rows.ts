import type { CommonOptions } from '../../options.js';
import type { Query } from '../../plan/plan.js';
import { uniqueNames } from '../../runtime/results.js';
import { typingOfColumn } from './column-typing.js';
import type { Inference } from './inference.js';
import { printTyping } from './print-typing.js';
import { objectType, propertyName, tupleType } from './syntax.js';
import { isKnown } from './tables.js';
import { withNullable } from './typing.js';

/** The type of one row of a query's result. */
export function rowType({ output }: Query, inference: Inference, rowMode: CommonOptions['rowMode']): string {
  const columns = output.flatMap(({ name, column, star }) => {
    const own = inference.read(column);
    if (!star) return [{ name, type: printTyping(own) }];
    return (isKnown(star) ? star.allColumns() : []).map((each) => ({
      name: each.name,
      type: printTyping(withNullable(typingOfColumn(each), each.nullable || own.nullable)),
    }));
  });
  if (rowMode === 'array') {
    // The rows of each call decide the order of a star's columns.
    const fixed = output.findIndex(({ star }) => star);
    const types = columns.map(({ type }) => type);
    return tupleType(fixed < 0 ? types : [...types.slice(0, fixed), '...unknown[]']);
  }
  const names = uniqueNames(columns.map(({ name }) => name));
  const members = columns.map(({ type }, at) => `${propertyName(names[at])}: ${type}`);
  const open = output.some(({ star }) => star && !isKnown(star));
  return objectType(open ? [...members, '[column: string]: unknown'] : members);
}
