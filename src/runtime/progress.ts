/** Lets a timer interrupt the runtime's loops. It is apart from the timer, so that a bundle without one has only this. */

let listener: ((steps: number) => void) | undefined;
let deadline = Infinity;

/** Every loop that can run long calls this, for each item or ahead of a quick pass over many. It may throw. */
export function reportWork(steps: number = 1): void {
  listener?.(steps);
}

export function isWatched(): boolean {
  return listener !== undefined;
}

/** Milliseconds, for a step that cannot be interrupted to judge whether it fits. */
export function timeLeft(): number {
  return listener ? deadline - performance.now() : Infinity;
}

export function watchWork(next: typeof listener, until: number = Infinity): void {
  listener = next;
  deadline = until;
}
