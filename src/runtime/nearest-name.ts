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

/** The candidate that is near enough to be what was meant, if there is one. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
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
  return best;
}
