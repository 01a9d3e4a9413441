/** The aggregates that gather their inputs into text, an array or an object. */
import { fail } from '../query-error.js';
import { readKey } from '../scalar/json.js';
import { isNull, orNull, toText } from '../values.js';
import type { Accumulator, MergingAccumulator } from './accumulator.js';

/** STRING_AGG. A row's separator goes before its value, except on the first row. A NULL separator is empty. */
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

class KnownValueList extends ValueList {
  override add(value: unknown): void {
    if (!isNull(value)) super.add(value);
  }
}

/** SQLite gives an empty array for no rows, where the others give NULL. */
class NeverNullList extends ValueList {
  override result(): unknown[] {
    return super.result() ?? [];
  }
}

/** The last value of a repeated key counts. */
class Members implements MergingAccumulator {
  readonly members = new Map<string, unknown>();

  add(key: unknown, value: unknown): void {
    this.members.set(readKey(key), orNull(value));
  }

  merge(later: Members): void {
    for (const [key, value] of later.members) this.members.set(key, value);
  }

  result(): object | null {
    return this.members.size ? Object.fromEntries(this.members) : null;
  }
}

class NeverNullMembers extends Members {
  override result(): object {
    return super.result() ?? {};
  }
}

export function stringAccumulator(): Accumulator {
  return new TextList();
}

export function arrayAccumulator(): Accumulator {
  return new ValueList();
}

export function knownArrayAccumulator(): Accumulator {
  return new KnownValueList();
}

export function neverNullArrayAccumulator(): Accumulator {
  return new NeverNullList();
}

export function objectAccumulator(): Accumulator {
  return new Members();
}

export function neverNullObjectAccumulator(): Accumulator {
  return new NeverNullMembers();
}
