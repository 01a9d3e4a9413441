/** Records where a file holds dates and where other text, so that a query's literals can be checked against that. */

/** The names that lead to a value, without positions in arrays. A path from the top of the file starts with `ROOT`. */
export type Path = readonly string[];

export const ROOT: Path = ['\0'];

/** Only the end of a longer path is kept, as JSON nests to any depth. */
const LONGEST_PATH = 8;

export function extendPath(path: Path, name: string): Path {
  return [...path.slice(1 - LONGEST_PATH), name.toLowerCase()];
}

export class TextPaths {
  /** The texts among the dates that are no dates themselves, such as `pending`. */
  readonly strays: Set<string> = new Set();
  hasDates: boolean = false;
  readonly #byLastName: Map<string | undefined, { readonly path: Path; readonly areDates: boolean }[]> = new Map();

  /** Notes the texts at a path. `strays` is undefined if they are no dates. */
  add(path: Path, strays: readonly string[] | undefined): void {
    const entries = this.#byLastName.get(path.at(-1)) ?? [];
    this.#byLastName.set(path.at(-1), entries);
    entries.push({ path, areDates: strays !== undefined });
    this.hasDates ||= strays !== undefined;
    for (const stray of strays ?? []) this.strays.add(stray);
  }

  /** For each path with texts that ends in these names, whether they are dates. */
  areDatesAt(ending: Path): boolean[] {
    return (this.#byLastName.get(ending.at(-1)) ?? [])
      .filter(({ path }) => ending.every((name, at) => path.at(at - ending.length) === name))
      .map(({ areDates }) => areDates);
  }
}
