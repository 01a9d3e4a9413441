/** STRING_AGG and ARRAY_AGG. */
import { fail } from '../query-error.js';
import { orNull, toText } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

/** Each value but the first follows its own row's separator. A NULL separator is empty. */
class TextList implements MergingAccumulator {
  text: string | null = null;
  firstSeparator = '';

  add(value: unknown, separator: unknown = ','): void {
    const text = toText(value);
    if (text === null) return;
    const between = toText(separator) ?? '';
    if (this.text === null) this.firstSeparator = between;
    try {
      this.text = this.text === null ? text : this.text + between + text;
    } catch {
      fail('LIMIT_EXCEEDED', 'The result of STRING_AGG is too long for a string');
    }
  }

  merge(later: TextList): void {
    this.add(later.text, later.firstSeparator);
  }

  result(): string | null {
    return this.text;
  }
}

class ValueList implements MergingAccumulator {
  values: unknown[] = [];

  add(value: unknown): void {
    this.values.push(orNull(value));
  }

  merge(later: ValueList): void {
    this.values = this.values.concat(later.values);
  }

  result(): unknown[] | null {
    return this.values.length ? this.values.slice() : null;
  }
}

export function stringAccumulator(): Accumulator {
  return new TextList();
}

export function arrayAccumulator(): Accumulator {
  return new ValueList();
}
