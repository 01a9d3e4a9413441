/** Types that only a call's own values can show. One value disproves a type, so a column is read only as far as it must be. */

import { reportWork } from '../progress.js';
import { plain } from '../realms.js';
import { tryComparedTime } from '../scalar/instants.js';
import { BLANK, INSTANT, isAll, MIXED_SCALES, OTHER, WHOLE, WORDS } from './traits.js';
import type { TimeReader } from './value-traits.js';
import { scaleOf, traitsOf, traitsOfText } from './value-traits.js';

/** By itself, a type that is known already. */
export class ShownType {
  /** Kept by `days.ts`. */
  isLocalDays?: boolean;

  /** `traits` are those of the values that have been read so far. */
  constructor(public traits: number) {}

  /** Reads more values. False if none is left that could matter. */
  advance(): boolean {
    return false;
  }

  /** Reads as far as the first value of each column. */
  peek(): number {
    while (isAll(this.traits, 0) && this.advance());
    return this.traits;
  }

  /** Whether all the values have only these traits. If they do, `traits` is complete. */
  isAll(allowed: number): boolean {
    do if (!isAll(this.traits, allowed)) return false;
    while (this.advance());
    return true;
  }
}

/** The types of an operation's two operands. */
export interface TypePair {
  readonly left: ShownType;
  readonly right: ShownType;
}

/** Hands over a row's value, or each of those in its arrays. */
export type CellReader = (position: number, take: (value: unknown) => void) => void;

const LONGEST_STRETCH = 2048;

export class ColumnType extends ShownType {
  #next: number = 0;
  #scale: number = -1;

  constructor(
    readonly length: number,
    readonly read: CellReader,
    readonly readTime?: TimeReader,
  ) {
    super(0);
  }

  #add(value: unknown): void {
    if (this.traits & WHOLE && Number.isInteger(value)) return;
    // Asking for a date's local time is slow, and one instant settles it.
    if (this.traits & INSTANT && value instanceof Date) return;
    const text = typeof value === 'string' ? value : plain(value);
    const scale = typeof text === 'string' ? scaleOf(text) : -1;
    this.traits |= typeof value === 'string' ? traitsOfText(value, scale, this.readTime) || BLANK : traitsOf(value);
    if (scale < 0 || scale === this.#scale) return;
    if (this.#scale >= 0) this.traits |= MIXED_SCALES;
    this.#scale = scale;
  }

  override advance(): boolean {
    const start = this.#next;
    const end = Math.min(start + Math.min(start + 1, LONGEST_STRETCH), this.length);
    const take = (value: unknown): void => this.#add(value);
    let at = start;
    while (at < end && !(this.traits & (WORDS | OTHER))) this.read(at++, take);
    this.#next = at;
    reportWork(at - start);
    return at > start;
  }
}

/** Shorter code than a reader of its own, which is quicker to compile and slower to run. */
export function typeOfColumn(rows: readonly Record<string, unknown>[], key: string): ColumnType {
  return new ColumnType(rows.length, (at, take) => take(rows[at]?.[key]), tryComparedTime);
}

/** The type of a value that is one of two, or is computed from them. `combine` must only gain traits as its arguments do. */
export class CombinedType extends ShownType {
  constructor(
    readonly left: ShownType,
    readonly right: ShownType,
    readonly combine: (left: number, right: number) => number = (one, other) => one | other,
  ) {
    super(combine(left.traits, right.traits));
  }

  override advance(): boolean {
    const before = this.traits;
    const hasRead = +this.left.advance() + +this.right.advance() > 0;
    // A part may have been read further on behalf of another type.
    this.traits = this.combine(this.left.traits, this.right.traits);
    return hasRead || this.traits !== before;
  }

  override peek(): number {
    this.traits = this.combine(this.left.peek(), this.right.peek());
    return this.traits;
  }
}
