import type { Expression } from '../../plan/expression.js';
import { printTyping } from './print-typing.js';
import { arrayOf, NEVER, type Typing, UNKNOWN, union } from './typing.js';

type Key = string | number;

/** What each parameter meets in a query, and so what callers should pass for it. */
export class ParameterTypes {
  private readonly met = new Map<Key, Typing>();
  private readonly tested = new Set<Key>();
  private readonly scalars = new Set<Key>();
  private readonly arrays = new Set<Key>();

  /** Notes that the expression, if it is a parameter, stands beside a value of this typing. */
  meets(expression: Expression, other: Typing): void {
    if (expression.kind !== 'parameter') return;
    const types = other.types.filter((type) => type !== 'any');
    // Dates compare with ISO text, and bigints with numbers.
    if (types.includes('date')) types.push('string');
    if (types.includes('bigint')) types.push('number');
    this.met.set(expression.key, union([this.met.get(expression.key) ?? NEVER, { types, nullable: false }]));
  }

  /** Notes that the expression, if it is a parameter, is an array whose elements stand beside such a value. */
  holds(expression: Expression, other: Typing): void {
    this.meets(expression, other);
    if (expression.kind === 'parameter') this.arrays.add(expression.key);
  }

  /** Notes that the query provides for the expression being NULL, as in `:city IS NULL OR city = :city`. */
  mayBeNull(expression: Expression): void {
    if (expression.kind === 'parameter') this.tested.add(expression.key);
  }

  /** Notes a use in which a list makes no sense. */
  isScalar(key: Key): void {
    this.scalars.add(key);
  }

  typingOf(key: Key): Typing {
    const types = this.met.get(key)?.types ?? [];
    if (types.length === 0) return UNKNOWN;
    const value: Typing = { types, nullable: false };
    return { ...(this.arrays.has(key) ? arrayOf(value) : value), nullable: this.tested.has(key) };
  }

  print(key: Key): string {
    const found = this.typingOf(key);
    const list = this.scalars.has(key) ? found.elements : (found.elements ?? { types: found.types, nullable: false });
    return printTyping({ ...found, elements: list, optional: found.nullable }, 'input');
  }
}
