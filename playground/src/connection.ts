import type { Engine, Request } from './messages.js';

type Answer<Name extends keyof Engine> = Awaited<ReturnType<Engine[Name]>>;

/** The page's side of the worker. */
export class Connection {
  #worker?: Worker;
  #nextId: number = 0;
  readonly #waiting: Map<number, (answer: never) => void> = new Map();
  /** The files that have been added, for a new worker to read again. */
  readonly #files: File[] = [];

  #start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data: { id, answer } }: MessageEvent<{ id: number; answer: never }>) => {
      this.#waiting.get(id)?.(answer);
      this.#waiting.delete(id);
    });
    worker.addEventListener('error', () => this.stop());
    this.#worker = worker;
    if (this.#files.length > 0) void this.call('addFiles', this.#files);
    return worker;
  }

  /** The answer, or `undefined` if the worker was stopped first. */
  call<Name extends keyof Engine>(name: Name, ...values: Parameters<Engine[Name]>): Promise<Answer<Name> | undefined> {
    const worker = this.#worker ?? this.#start();
    const request: Request<Name> = { id: this.#nextId++, name, values };
    worker.postMessage(request);
    return new Promise((resolve) => this.#waiting.set(request.id, resolve));
  }

  async addFiles(files: readonly File[]): Promise<Answer<'addFiles'> | undefined> {
    const answer = await this.call('addFiles', files);
    if (answer) this.#files.push(...files);
    return answer;
  }

  /** A running query never returns to the worker's event loop, so only ending the worker stops it. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const resolve of this.#waiting.values()) resolve(undefined as never);
    this.#waiting.clear();
  }
}
