const LONGEST_COMPARED = 64;

/** Edits between two names; swapping neighbours counts as one. */
function editDistance(left: string, right: string): number {
  const table = [Array.from({ length: right.length + 1 }, (_, at) => at)];
  for (let row = 1; row <= left.length; row++) {
    table.push([row]);
    for (let at = 1; at <= right.length; at++) {
      const swapped = row > 1 && at > 1 && left[row - 1] === right[at - 2] && left[row - 2] === right[at - 1];
      table[row][at] = Math.min(
        table[row - 1][at] + 1,
        table[row][at - 1] + 1,
        table[row - 1][at - 1] + (left[row - 1] === right[at - 1] ? 0 : 1),
        swapped ? table[row - 2][at - 2] + 1 : Number.POSITIVE_INFINITY,
      );
    }
  }
  return table[left.length][right.length];
}

/** How a candidate is shown. */
type Spell = (candidate: string) => string;

/** A name as a query must write it. Where double quotes mark text, as in MySQL, brackets take their place. */
export function asIdentifier(name: string, useBrackets: boolean = false): string {
  if (/^[\p{L}_$][\p{L}\p{M}\p{N}_$]*$/u.test(name)) return name;
  return useBrackets ? `[${name.replaceAll(']', ']]')}]` : `"${name.replaceAll('"', '""')}"`;
}

/** "did you mean `name`?", if a candidate is near enough to be what was meant. */
export function didYouMean(name: string, candidates: Iterable<string>, spell: Spell = String): string | undefined {
  const simplify = (text: string): string => text.slice(0, LONGEST_COMPARED).toLowerCase().replace(/[\s_]/g, '');
  const wanted = simplify(name);
  let best: string | undefined;
  let least = Math.floor(wanted.length / 3) + 1;
  for (const candidate of candidates) {
    const simple = simplify(candidate);
    // LEN is nearer to LENGTH than to LN.
    const distance = Math.min(
      editDistance(wanted, simple),
      wanted.length > 2 && simple.startsWith(wanted) ? 0.9 : least,
    );
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best === undefined ? undefined : `did you mean \`${spell(best)}\`?`;
}

/** The nearest candidate, or else the first few of them. */
export function suggest(
  name: string,
  candidates: readonly string[],
  plural: string,
  spell: Spell = String,
): string | undefined {
  const listed = candidates.slice(0, 10).map((candidate) => `\`${spell(candidate)}\``);
  if (candidates.length > listed.length) listed.push('…');
  return didYouMean(name, candidates, spell) ?? (listed.length ? `the ${plural} are ${listed.join(', ')}` : undefined);
}
