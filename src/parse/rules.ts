/** The grammar's rules, read from the lines of text that the build makes of grammar.ne. */
import { compiled } from './grammar.generated.js';
import type { Token } from './lexer.js';

export interface Terminal {
  readonly role: string;
  test(token: Token): boolean;
}

export interface Rule {
  readonly name: string;
  /** A string is a nonterminal. */
  readonly symbols: (string | Terminal)[];
  readonly action?: (typeof compiled)[number][1];
}

const terminals = new Map<string, Terminal>();

export function terminal(role: string): Terminal {
  const found = terminals.get(role) ?? { role, test: (token: Token): boolean => token.roles.includes(role) };
  terminals.set(role, found);
  return found;
}

const options = new Set<string>();

/** `%role` is a terminal, and `x?` is an optional `x`. */
function readSymbol(text: string): string | Terminal {
  if (text.endsWith('?')) options.add(text);
  return text[0] === '%' && !text.endsWith('?') ? terminal(text.slice(1)) : text;
}

/** The first is the start rule. */
export const RULES: readonly Rule[] = [
  ...compiled.map(([line, action]): Rule => {
    const [name, ...symbols] = line.split(' ');
    return { name, symbols: symbols.map(readSymbol), action };
  }),
  ...[...options].flatMap((name): Rule[] => [
    { name, symbols: [readSymbol(name.slice(0, -1))], action: (parts) => parts[0] },
    { name, symbols: [], action: () => undefined },
  ]),
];
