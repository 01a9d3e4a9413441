import type { Roles } from './keywords.js';

/** A rule of the grammar; a string is a nonterminal. */
export interface Production {
  readonly name: string;
  readonly symbols: readonly (string | { readonly role: string })[];
}

/** What can happen just before a certain token. */
export interface Lookahead<Rule> {
  /** By nonterminal, the rules that are worth starting. */
  readonly predictions: Record<string, Rule[]>;
  /** The nonterminals that may end. */
  readonly endings: ReadonlySet<string>;
}

/** Adds to a set until a pass over the rules finds nothing new. */
function closure(rules: readonly Production[], visit: (rule: Production, found: Set<string>) => void): Set<string> {
  const found = new Set<string>();
  for (let size = -1; size < found.size; ) {
    size = found.size;
    for (const rule of rules) visit(rule, found);
  }
  return found;
}

export function nullableNames(rules: readonly Production[]): Set<string> {
  return closure(rules, ({ name, symbols }, found) => {
    if (symbols.every((symbol) => found.has(symbol as string))) found.add(name);
  });
}

/** The textbook FIRST and FOLLOW sets, worked out for one kind of token at a time, when a query first has it. */
export function lookaheadFor<Rule extends Production>(
  rules: readonly Rule[],
  nullable: ReadonlySet<string>,
  roles: Roles,
): Lookahead<Rule> {
  /** Whether the token can come first from this symbol on; `otherwise` if all of them can be empty. */
  const leads = ({ symbols }: Production, from: number, starters: Set<string>, otherwise: boolean): boolean => {
    for (let at = from; at < symbols.length; at++) {
      const symbol = symbols[at];
      if (typeof symbol !== 'string') return roles.includes(symbol.role);
      if (starters.has(symbol)) return true;
      if (!nullable.has(symbol)) return false;
    }
    return otherwise;
  };
  // The grammar reads from the top down, so FIRST settles in fewer passes from the bottom up.
  const starters = closure(rules.toReversed(), (rule, found) => {
    if (leads(rule, 0, found, false)) found.add(rule.name);
  });
  const endings = closure(rules, (rule, found) => {
    const last = found.has(rule.name);
    for (let at = 0; at < rule.symbols.length; at++) {
      const symbol = rule.symbols[at];
      if (typeof symbol === 'string' && leads(rule, at + 1, starters, last)) found.add(symbol);
    }
  });
  const predictions: Record<string, Rule[]> = {};
  for (const rule of rules) {
    if (!leads(rule, 0, starters, endings.has(rule.name))) continue;
    predictions[rule.name] ??= [];
    predictions[rule.name].push(rule);
  }
  return { predictions, endings };
}
