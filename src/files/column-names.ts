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
export function nameMatcher(): NameMatcher {
  const known = new Set<string>();
  const spellings = new Map<string, string>();
  return (names) => {
    const matched = names.map((name) => (known.has(name) ? name : (spellings.get(name.toLowerCase()) ?? name)));
    const own = new Set(matched).size === names.length ? matched : names;
    for (const name of own) {
      known.add(name);
      spellings.set(name.toLowerCase(), name);
    }
    return own;
  };
}
