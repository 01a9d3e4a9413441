/** An error that waits with its row: it is raised only if no condition drops the row. */
export class Failure {
  constructor(readonly error: unknown) {}

  raise(): never {
    throw this.error;
  }
}

/** Work that runs when it is first needed. If it fails it is not repeated, as it may have left its state half filled. */
export class Once {
  isDone: boolean = false;
  #failure?: Failure;

  constructor(readonly work: () => void) {}

  run(): void {
    this.#failure?.raise();
    try {
      this.work();
      this.isDone = true;
    } catch (error) {
      this.#failure = new Failure(error);
      throw error;
    }
  }
}
