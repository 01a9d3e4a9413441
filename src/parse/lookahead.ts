/**
 * The inverse of the textbook FIRST and FOLLOW sets: given a token, what may begin with it and what may end before it.
 * They are found by a graph search when a token is first seen, as computing all sets would delay the first query.
 */

/** A rule of the grammar. A string is a nonterminal; equal terminals are one object. */
interface Production {
  readonly name: string;
  readonly symbols: readonly unknown[];
}

/** What can happen just before a certain token. */
export interface Lookahead<Rule> {
  /** By nonterminal, the rules that are worth starting. */
  readonly predictions: Record<string, Rule[]>;
  /** The nonterminals that may end. */
  readonly endings: ReadonlySet<unknown>;
}

function append<Item>(lists: Map<unknown, Item[]>, key: unknown, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Returns the look-ahead for a token that matches the given terminals. Only an empty rule may match no text. */
export function analyze<Rule extends Production>(
  rules: readonly Rule[],
): (terminals: readonly unknown[]) => Lookahead<Rule> {
  const emptyRules = new Map<unknown, Rule>();
  for (const rule of rules) if (rule.symbols.length === 0) emptyRules.set(rule.name, rule);

  const rulesBegunBy = new Map<unknown, Rule[]>();
  const symbolsBefore = new Map<unknown, unknown[]>();
  const symbolsEnding = new Map<unknown, unknown[]>();
  for (const rule of rules) {
    let first = true;
    let latest: unknown[] = [];
    for (const symbol of rule.symbols) {
      if (first) append(rulesBegunBy, symbol, rule);
      for (const before of latest) append(symbolsBefore, symbol, before);
      if (!emptyRules.has(symbol)) {
        first = false;
        latest = [];
      }
      if (typeof symbol === 'string') latest.push(symbol);
    }
    for (const last of latest) append(symbolsEnding, rule.name, last);
  }

  // Looping over a Set also visits what is added meanwhile.
  return (terminals) => {
    const beginnings = new Set(terminals);
    const endings = new Set<unknown>();
    const predicted = new Set<Rule>();
    for (const symbol of beginnings) {
      for (const before of symbolsBefore.get(symbol) ?? []) endings.add(before);
      for (const rule of rulesBegunBy.get(symbol) ?? []) {
        predicted.add(rule);
        beginnings.add(rule.name);
      }
    }
    for (const name of endings) {
      for (const last of symbolsEnding.get(name) ?? []) endings.add(last);
      const empty = emptyRules.get(name);
      if (empty) predicted.add(empty);
    }
    const predictions: Record<string, Rule[]> = {};
    for (const rule of predicted) {
      predictions[rule.name] ??= [];
      predictions[rule.name].push(rule);
    }
    return { predictions, endings };
  };
}
