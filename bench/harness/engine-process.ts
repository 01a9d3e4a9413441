import { type ChildProcess, fork } from 'node:child_process';
import type { Requests } from './worker.js';

export class TimedOut extends Error {}

/** The parent's handle on a worker. Node's own flags, such as --cpu-prof, pass on to it. */
export class EngineProcess {
  readonly #child: ChildProcess = fork(new URL('./worker.js', import.meta.url), {
    execArgv: [...process.execArgv, '--expose-gc', '--max-old-space-size=4096'],
    serialization: 'advanced',
  });
  readonly #exited: Promise<unknown> = new Promise((resolve) => this.#child.once('exit', resolve));

  get alive(): boolean {
    return this.#child.connected && !this.#child.killed;
  }

  /** Makes one of the worker's requests. Killing the process is the only way to stop a call that overruns. */
  ask<Request extends keyof Requests>(
    request: Request,
    values: Parameters<Requests[Request]>,
    timeLimit: number = 600_000,
  ): Promise<Awaited<ReturnType<Requests[Request]>>> {
    const child = this.#child;
    return new Promise((resolve, reject) => {
      const settle = (error: Error | undefined, value?: unknown): void => {
        clearTimeout(timer);
        child.off('message', onMessage).off('exit', onExit);
        if (error) reject(error);
        else resolve(value as Awaited<ReturnType<Requests[Request]>>);
      };
      const onMessage = ({ error, value }: { error?: string; value?: unknown }): void =>
        settle(error === undefined ? undefined : new Error(error), value);
      const onExit = (code: number | null, signal: string | null): void =>
        settle(new Error(`the process ended with ${signal ?? code}`));
      const timer = setTimeout(() => {
        child.kill('SIGKILL');
        settle(new TimedOut(`no answer in ${Number((timeLimit / 1000).toFixed(1))} s`));
      }, timeLimit);
      child.on('message', onMessage).on('exit', onExit);
      child.send({ request, values }, (error) => error && settle(error));
    });
  }

  async stop(): Promise<void> {
    if (this.alive) this.#child.disconnect();
    await this.#exited;
  }
}
