/** Lets a timer interrupt the runtime's loops. It is apart from the timer, so that a bundle without one has only this. */

let listener: ((steps: number) => void) | undefined;

/** Every loop that can run long calls this, for each item or ahead of a quick pass over many. It may throw. */
export function reportWork(steps: number = 1): void {
  listener?.(steps);
}

export function isWatched(): boolean {
  return listener !== undefined;
}

export function watchWork(next: typeof listener): void {
  listener = next;
}
