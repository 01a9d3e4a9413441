import type { Frame, Operand, Run } from './scope.js';

/** V8 inlines this, so that a variable or a constant costs no call. */
function read(frame: Frame, operand: Operand): number {
  return (typeof operand === 'number' ? frame[operand] : operand(frame)) as number;
}

/** The binary operators that the generator writes. */
export const OPERATORS: Readonly<Record<string, (left: Operand, right: Operand) => Run>> = {
  '===': (left, right) => (frame) => read(frame, left) === read(frame, right),
  '!==': (left, right) => (frame) => read(frame, left) !== read(frame, right),
  // biome-ignore lint/suspicious/noDoubleEquals: the generator tests for null and undefined so
  '==': (left, right) => (frame) => read(frame, left) == read(frame, right),
  // biome-ignore lint/suspicious/noDoubleEquals: the generator tests for null and undefined so
  '!=': (left, right) => (frame) => read(frame, left) != read(frame, right),
  '<': (left, right) => (frame) => read(frame, left) < read(frame, right),
  '<=': (left, right) => (frame) => read(frame, left) <= read(frame, right),
  '>': (left, right) => (frame) => read(frame, left) > read(frame, right),
  '>=': (left, right) => (frame) => read(frame, left) >= read(frame, right),
  '+': (left, right) => (frame) => read(frame, left) + read(frame, right),
  '-': (left, right) => (frame) => read(frame, left) - read(frame, right),
  '*': (left, right) => (frame) => read(frame, left) * read(frame, right),
  '/': (left, right) => (frame) => read(frame, left) / read(frame, right),
  '%': (left, right) => (frame) => read(frame, left) % read(frame, right),
  '**': (left, right) => (frame) => read(frame, left) ** read(frame, right),
  '&': (left, right) => (frame) => read(frame, left) & read(frame, right),
  '|': (left, right) => (frame) => read(frame, left) | read(frame, right),
  '>>': (left, right) => (frame) => read(frame, left) >> read(frame, right),
  in: (left, right) => (frame) => read(frame, left) in (read(frame, right) as unknown as object),
  instanceof: (left, right) => (frame) =>
    (read(frame, left) as unknown) instanceof (read(frame, right) as unknown as typeof Date),
};
