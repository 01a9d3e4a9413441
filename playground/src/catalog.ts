import { EXAMPLE_SOURCE, type NamedTable, type TableSummary } from './messages.js';
import { freeName, isSameName, stepsOf } from './names.js';

/** Which tables there are, and their names. A file hides an example table of its name, but never another file. */
export class Catalog {
  #examples: readonly NamedTable[] = [];
  #ofFiles: readonly NamedTable[] = [];
  readonly #removedExamples: Set<string> = new Set();

  /** The user's own come first. */
  get tables(): NamedTable[] {
    const isShown = ({ path }: NamedTable): boolean => !this.#removedExamples.has(path) && !this.#fileNamed(path);
    return [...this.#ofFiles, ...this.#examples.filter(isShown)];
  }

  #fileNamed(wanted: string): NamedTable | undefined {
    return this.#ofFiles.find(({ name }) => isSameName(name[0], wanted));
  }

  named(wanted: string): NamedTable | undefined {
    return this.tables.find(({ name }) => isSameName(name[0], wanted));
  }

  has(source: number): boolean {
    return this.#ofFiles.some((table) => table.source === source);
  }

  setExamples(tables: readonly TableSummary[]): void {
    this.#examples = tables.map((table) => ({ ...table, name: [table.path] }));
  }

  restoreExamples(): void {
    this.#removedExamples.clear();
  }

  /** Adds a file's tables, and gives the name that they got. */
  add(wanted: string, tables: readonly TableSummary[]): string {
    const name = freeName(
      wanted,
      this.#ofFiles.map((table) => table.name[0]),
    );
    const paths = tables.map(({ path }) => path);
    this.#ofFiles = [
      ...this.#ofFiles,
      ...tables.map((table) => ({ ...table, name: [name, ...stepsOf(table.path, paths)] })),
    ];
    return name;
  }

  /** For a file that was read again. Its removed tables stay removed. */
  update(tables: readonly TableSummary[]): void {
    this.#ofFiles = this.#ofFiles.map((old) => ({
      ...old,
      ...tables.find(({ source, path }) => source === old.source && path === old.path),
    }));
  }

  /** Gives a file the name of the one that has it, which is removed. */
  replace(source: number, name: string): void {
    this.#ofFiles = this.#ofFiles.flatMap((table) => {
      if (table.source === source) return { ...table, name: table.name.with(0, name) };
      return isSameName(table.name[0], name) ? [] : table;
    });
  }

  /** Without a path, all the file's tables. */
  remove(source: number, path?: string): void {
    if (source === EXAMPLE_SOURCE && path) this.#removedExamples.add(path);
    this.#ofFiles = this.#ofFiles.filter((table) => table.source !== source || table.path !== (path ?? table.path));
  }
}
