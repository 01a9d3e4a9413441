import type { Engine, Request } from './messages.js';

type Answer<Name extends keyof Engine> = Awaited<ReturnType<Engine[Name]>>;

/** The page's side of the worker. */
export class Connection {
  /** The ids of the files that the present worker has read. */
  readonly held: Set<number> = new Set();
  #worker?: Worker;
  #nextId: number = 0;
  readonly #waiting: Map<number, (answer: never) => void> = new Map();

  #start(): Worker {
    const worker = new Worker(new URL('./worker/engine.ts', import.meta.url), { type: 'module' });
    worker.addEventListener('message', ({ data: { id, answer } }: MessageEvent<{ id: number; answer: never }>) => {
      this.#waiting.get(id)?.(answer);
      this.#waiting.delete(id);
    });
    worker.addEventListener('error', () => this.stop());
    this.#worker = worker;
    return worker;
  }

  /** The answer, or `undefined` if the worker failed or was stopped first. */
  call<Name extends keyof Engine>(name: Name, ...values: Parameters<Engine[Name]>): Promise<Answer<Name> | undefined> {
    const worker = this.#worker ?? this.#start();
    const request: Request<Name> = { id: this.#nextId++, name, values };
    worker.postMessage(request);
    return new Promise((resolve) => this.#waiting.set(request.id, resolve));
  }

  /** A running query never returns to the worker's event loop, so only ending the worker stops it. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.held.clear();
    for (const resolve of this.#waiting.values()) resolve(undefined as never);
    this.#waiting.clear();
  }
}
