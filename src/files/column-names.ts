/** Names the columns of a CSV file, and matches those of several files. */

/** Names for all cells of the header, with `column3` for a blank one and `name_2` for a repeat. */
export function columnNames(header: readonly string[]): string[] {
  const written = header.map((cell) => cell.replace(/\s+/g, ' ').trim());
  const reserved = new Set(written);
  const names = new Set<string>();
  for (const [index, cell] of written.entries()) {
    const base = cell || `column${index + 1}`;
    let name = base;
    for (let suffix = 2; names.has(name) || (name !== cell && reserved.has(name)); suffix++) name = `${base}_${suffix}`;
    names.add(name);
  }
  return [...names];
}

/** Gives the table's name for each of a file's columns. */
export type NameMatcher = (names: readonly string[]) => readonly string[];

/** Matches the columns of several files: by their exact names, or else ignoring case, as queries do. */
export function nameMatcher(headers: readonly (readonly string[])[]): NameMatcher {
  const spellings = new Map<string, string>();
  /** Names that some file has in two spellings, which are then two columns. */
  const exact = new Set<string>();
  for (const header of headers) {
    const own = new Set<string>();
    for (const name of header) {
      const folded = name.toLowerCase();
      if (own.has(folded)) exact.add(folded);
      own.add(folded);
      if (!spellings.has(folded)) spellings.set(folded, name);
    }
  }
  return (names) => {
    const matched = names.map((name) =>
      exact.has(name.toLowerCase()) ? name : (spellings.get(name.toLowerCase()) ?? name),
    );
    return new Set(matched).size === names.length ? matched : names;
  };
}
