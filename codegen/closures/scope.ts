/** All the variables of one run of a query. Its names are all different and none of its functions calls itself, so one list serves. */
export type Frame = unknown[];
export type Run = (frame: Frame) => unknown;
/** A number is a slot of the frame. */
export type Operand = number | Run;

/** The slot of the value that a function is returning. */
export const RESULT = 0;

/** Gives each name and each constant its slot, ahead of time. */
export class Scope {
  /** What each run starts with. */
  readonly frame: Frame = [undefined];
  readonly #slots: Map<string, number> = new Map();

  /** `known` has the values of the names that the code does not declare. */
  constructor(readonly known: (name: string) => unknown) {}

  slotFor(value: unknown): number {
    return this.frame.push(value) - 1;
  }

  slotOf(name: string): number {
    const slot = this.#slots.get(name) ?? this.slotFor(this.known(name));
    this.#slots.set(name, slot);
    return slot;
  }
}
