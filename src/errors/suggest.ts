import { nearestName } from '../runtime/nearest-name.js';

/** How a candidate is shown. */
type Spell = (candidate: string) => string;

/** A name as a query must write it. Where double quotes mark text, as in MySQL, brackets take their place. */
export function asIdentifier(name: string, useBrackets: boolean = false): string {
  if (/^[\p{L}_][\p{L}\p{M}\p{N}_$]*$/u.test(name)) return name;
  return useBrackets ? `[${name.replaceAll(']', ']]')}]` : `"${name.replaceAll('"', '""')}"`;
}

/** "did you mean `name`?", if a candidate is near enough to be what was meant. */
export function didYouMean(name: string, candidates: Iterable<string>, spell: Spell = String): string | undefined {
  const best = nearestName(name, candidates);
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
