/** Does one piece of work at a time, and again if it has been asked for since. */
export class Scheduler {
  readonly #work: (outdated: AbortSignal) => Promise<void>;
  #latest: AbortController = new AbortController();
  #timer?: ReturnType<typeof setTimeout>;
  #queue: Promise<void> = Promise.resolve();

  constructor(work: (outdated: AbortSignal) => Promise<void>) {
    this.#work = work;
  }

  /** Outdates all earlier requests. */
  request(delay: number): void {
    this.#latest.abort();
    this.#latest = new AbortController();
    const { signal } = this.#latest;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#queue = this.#queue.then(() => (signal.aborted ? undefined : this.#work(signal))).catch(reportError);
    }, delay);
  }
}
