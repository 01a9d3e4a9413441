import type { FileOptions } from 'rowjit/files';
import type { Catalog } from './catalog.js';
import type { Connection } from './connection.js';
import { button, byId, element } from './dom.js';
import { type DataFile, EXAMPLE_SOURCE, type Problem, type TableSummary } from './messages.js';
import { nameOfFile } from './names.js';
import { choiceControls, dismissNotices, notify } from './notices.js';

interface KeptFile extends DataFile {
  /** A copy, for a new worker to read: the `File` itself fails once it has changed on disk. */
  readonly bytes: Promise<Blob | undefined>;
}

/** Keeps the user's files, and has the worker read those that it lacks. */
export class Loader {
  readonly #connection: Connection;
  readonly #catalog: Catalog;
  readonly #onChange: () => void;
  readonly #loaded: Map<number, KeptFile & { readonly milliseconds: number }> = new Map();
  #pending: KeptFile[] = [];
  #lastId: number = EXAMPLE_SOURCE;

  constructor(connection: Connection, catalog: Catalog, onChange: () => void) {
    this.#connection = connection;
    this.#catalog = catalog;
    this.#onChange = onChange;
  }

  /** How long a new worker would take to read the files again. */
  get milliseconds(): number {
    return [...this.#loaded.values()].reduce((sum, file) => sum + file.milliseconds, 0);
  }

  add(file: File): void {
    const bytes = new Response(file.stream()).blob().catch(() => undefined);
    this.#enqueue({ id: ++this.#lastId, name: file.name, options: {}, bytes });
  }

  /** Controls that settle a doubt that a query raised about a file. */
  controlsFor(problem: Problem): HTMLElement[] {
    const file = this.#loaded.get(problem.source ?? EXAMPLE_SOURCE);
    return file ? this.#controls(file, problem) : [];
  }

  #controls(file: KeptFile, { choices = [] }: Problem): HTMLElement[] {
    return choiceControls(choices, (chosen) => {
      const { text = [], null: nulls = [] } = file.options;
      const lists: FileOptions = { text: text.concat(chosen.text ?? []), null: nulls.concat(chosen.null ?? []) };
      this.#enqueue({ ...file, options: { ...file.options, ...chosen, ...lists } });
    });
  }

  #enqueue(file: KeptFile): void {
    dismissNotices(file.id);
    this.#pending.push(file);
    this.#onChange();
  }

  /** Resolves when the worker holds every table of the catalog, and no file waits. */
  async catchUp(): Promise<void> {
    const { held } = this.#connection;
    for (;;) {
      for (const id of this.#loaded.keys()) if (!this.#catalog.has(id)) this.#forget(id);
      const file = this.#pending[0] ?? [...this.#loaded.values()].find(({ id }) => !held.has(id));
      if (!file) return;
      await this.#read(file);
    }
  }

  #forget(id: number): void {
    this.#loaded.delete(id);
    this.#pending = this.#pending.filter((file) => file.id !== id);
    dismissNotices(id);
    if (this.#connection.held.delete(id)) void this.#connection.call('forget', id);
  }

  async #read(file: KeptFile): Promise<void> {
    const { id, name, options } = file;
    const isAsked = file === this.#pending[0];
    let isCancelled = false;
    const cancel = button('Cancel', () => {
      isCancelled = true;
      this.#connection.stop();
    });
    byId('loading').replaceChildren(
      element('progress', ''),
      element('span', '', `Loading ${name}…`),
      isAsked ? cancel : '',
    );
    document.body.classList.add('stale');
    const bytes = await file.bytes;
    const start = performance.now();
    const answer =
      bytes && !isCancelled ? await this.#connection.call('read', { id, name, options }, bytes) : undefined;
    byId('loading').replaceChildren();
    if (isAsked) this.#pending.shift();
    if (isCancelled) return;
    const { tables, problems = [{ severity: 'error', message: `${name}: The file could not be read` } as const] } =
      answer ?? {};
    if (!isAsked && !tables) {
      this.#catalog.remove(id);
      this.#forget(id);
    }
    // A file that is only read for a new worker has had its notes shown.
    if (isAsked || !tables) for (const problem of problems) notify(id, problem, this.#controls(file, problem));
    if (!tables) return;
    if (this.#loaded.has(id)) this.#catalog.update(tables);
    else this.#name(file, tables);
    this.#loaded.set(id, { ...file, milliseconds: performance.now() - start });
    this.#connection.held.add(id);
  }

  #name(file: KeptFile, tables: readonly TableSummary[]): void {
    const wanted = nameOfFile(file.name);
    const rival = this.#catalog.named(wanted);
    const name = this.#catalog.add(wanted, tables);
    const tell = (text: string, ...controls: HTMLElement[]): void =>
      notify(file.id, { severity: 'warning', message: `${file.name} ${text}` }, controls);
    const replace = (): void => {
      this.#catalog.replace(file.id, wanted);
      this.#onChange();
    };
    if (name !== wanted)
      tell(`is named ${name}, because another file is ${wanted}`, button(`Replace ${wanted}`, replace));
    else if (rival) tell(`hides the example table ${rival.path} until you remove it`);
  }
}
