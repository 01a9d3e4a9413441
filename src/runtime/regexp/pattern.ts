/** The structure of a regular expression that the engine has accepted with the `u` flag, and the most work that it can be. */

export type Pattern =
  /** One character, or an assertion of no width. The engine matches it. */
  | { readonly kind: 'atom'; readonly source: string }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'group'; readonly body: Pattern; readonly index: number }
  | { readonly kind: 'look'; readonly body: Pattern; readonly isBehind: boolean; readonly isNegated: boolean }
  | { readonly kind: 'reference'; readonly group: string }
  | Repeat;

export interface Repeat {
  readonly kind: 'repeat';
  readonly body: Pattern;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
  /** The groups within it, from the first to one past the last. */
  readonly groups: readonly [number, number];
}

const TOKEN =
  /\((?:\?(?:<?[=!]|<[^>]*>|[\w-]*:))?|\[(?:\\.|[^\]\\])*\]|(?:[*+?]|\{[\d,]+\})\??|\\(?:[pPu]\{[^}]*\}|k<[^>]*>|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|\d+|.)|./gsu;

/** `names` has the name of each group, or `undefined`. Group 0 is the whole match. */
export function parsePattern(source: string): { pattern: Pattern; names: (string | undefined)[] } {
  const tokens = (source.match(TOKEN) ?? []).reverse();
  const names: (string | undefined)[] = [undefined];
  const readOperand = (token: string): Pattern => {
    const reference = /^\\(?:([1-9]\d*)|k<(.*)>)/s.exec(token);
    if (reference) return { kind: 'reference', group: reference[1] ?? reference[2] };
    if (token[0] !== '(') return { kind: 'atom', source: token };
    const index = token === '(' || token.endsWith('>') ? names.push(token.slice(3, -1) || undefined) - 1 : 0;
    const body = readChoice();
    if (index) return { kind: 'group', body, index };
    if (token.length > 3 && token.endsWith(':')) throw new SyntaxError('a timeout allows no flags within a group');
    return token.endsWith(':')
      ? body
      : { kind: 'look', body, isBehind: token[2] === '<', isNegated: token.endsWith('!') };
  };
  const readChoice = (): Pattern => {
    const choices: Pattern[][] = [[]];
    for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
      const first = names.length;
      const body = token === '|' ? undefined : readOperand(token);
      const counts = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)$/.exec(tokens.at(-1) ?? '');
      if (!body) choices.push([]);
      else if (!counts) choices[choices.length - 1].push(body);
      else {
        const [, sign, from = +(sign === '+'), comma, to, lazy] = counts;
        const most = sign === '?' ? 1 : to ? +to : sign || comma ? Infinity : +from;
        choices[choices.length - 1].push({
          kind: 'repeat',
          body,
          least: +from,
          most,
          isLazy: !!lazy,
          groups: [first, names.length],
        });
        tokens.pop();
      }
    }
    return { kind: 'choice', parts: choices.map((parts) => ({ kind: 'sequence', parts })) };
  };
  return { pattern: readChoice(), names };
}

/** In how many ways a part can match at one place, and the steps of trying them all. */
type Cost = readonly [ways: number, steps: number];

/** `next` is the character that must follow, if the pattern says so. */
function costOf(pattern: Pattern, length: number, flags: string, next?: string): Cost {
  const inner = (part: Pattern, after?: string): Cost => costOf(part, length, flags, after);
  switch (pattern.kind) {
    case 'atom':
      return [1, 1];
    case 'reference':
      return [1, length];
    case 'group':
      return inner(pattern.body, next);
    case 'look':
      // Backwards, what follows a part is tried before it.
      return [1, costOf(pattern.body, length, pattern.isBehind ? '' : flags)[1] * (pattern.isBehind ? length : 1)];
    case 'choice':
      return pattern.parts
        .map((part) => inner(part, next))
        .reduce(([ways, steps], [more, own]) => [ways + more, steps + own]);
    case 'sequence':
      return pattern.parts.reduce(
        ([ways, steps]: Cost, part, at): Cost => {
          const after = pattern.parts[at + 1];
          const literal = after?.kind === 'atom' ? /^(?:\\(\W)|([^\\[.^$]))$/su.exec(after.source) : undefined;
          const [more, own] = inner(part, after ? (literal?.[1] ?? literal?.[2]) : next);
          return [ways * more, steps + ways * own];
        },
        [1, 1],
      );
    case 'repeat': {
      const { body, least, most } = pattern;
      const rounds = Math.min(most, least + length);
      const [ways, steps] = inner(body);
      // In `[^/]+/`, only the longest run can be followed by the slash.
      const isDecided = flags && next && body.kind === 'atom' && !new RegExp(body.source, flags).test(next);
      const all = ways ** rounds * (rounds - least + 1);
      return isDecided ? [1, 2 * rounds] : [all, ways ** rounds * rounds * steps];
    }
  }
}

/** An upper bound on the engine's steps in searching a text of this length. */
export function stepsFor(pattern: Pattern, length: number, flags: string): number {
  const startsWithCaret = (part: Pattern): boolean =>
    part.kind === 'atom'
      ? part.source === '^'
      : part.kind === 'choice'
        ? part.parts.every(startsWithCaret)
        : part.kind === 'sequence' && part.parts.slice(0, 1).some(startsWithCaret);
  const [ways, steps] = costOf(pattern, length, flags);
  return (ways + steps) * (startsWithCaret(pattern) && !flags.includes('m') ? 1 : length);
}
