import { fork } from 'node:child_process';

export class TimedOut extends Error {}

/** The parent's handle on a worker. Node's own flags, such as --cpu-prof, pass on to it. */
export class EngineProcess {
  #child = fork(new URL('./worker.mjs', import.meta.url), {
    execArgv: [...process.execArgv, '--expose-gc', '--max-old-space-size=4096'],
    serialization: 'advanced',
  });
  #exited = new Promise((resolve) => this.#child.once('exit', resolve));

  /** @returns {boolean} */
  get alive() {
    return this.#child.connected && !this.#child.killed;
  }

  /**
   * Makes one of the worker's requests. Killing the process is the only way to stop a call that overruns.
   * @type {(request: string, values?: unknown[], timeLimit?: number) => Promise<unknown>}
   */
  ask(request, values = [], timeLimit = 600_000) {
    const child = this.#child;
    return new Promise((resolve, reject) => {
      /** @type {(error: Error | undefined, value?: unknown) => void} */
      const settle = (error, value) => {
        clearTimeout(timer);
        child.off('message', onMessage).off('exit', onExit);
        if (error) reject(error);
        else resolve(value);
      };
      /** @type {(reply: { error?: string, value?: unknown }) => void} */
      const onMessage = ({ error, value }) => settle(error === undefined ? undefined : new Error(error), value);
      /** @type {(code: number | null, signal: string | null) => void} */
      const onExit = (code, signal) => settle(new Error(`the process ended with ${signal ?? code}`));
      const timer = setTimeout(() => {
        child.kill('SIGKILL');
        settle(new TimedOut(`no answer in ${Number((timeLimit / 1000).toFixed(1))} s`));
      }, timeLimit);
      child.on('message', onMessage).on('exit', onExit);
      child.send({ request, values }, (error) => error && settle(error));
    });
  }

  /** @returns {Promise<void>} */
  async stop() {
    if (this.alive) this.#child.disconnect();
    await this.#exited;
  }
}
