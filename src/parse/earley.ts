/**
 * Runs nearley with one token of look-ahead, which it lacks: a rule is started only if the next token can begin it, and
 * finished only if the next token can follow it. That spares most Earley items, and it builds each list once, at its
 * end, where plain nearley would build it again after every item.
 *
 * This relies on internals, so package.json pins nearley's version and a test compares the trees with plain nearley's:
 * - `Grammar.byName` is read at each prediction, so it can be swapped between tokens.
 * - `Parser.feed` takes a token from the lexer and then fills that token's column, one token at a time.
 * - An action gets the index of its first token as its second argument.
 * - `Parser.save()` gives the current column, with its `states` and its `scannable` states (`rule`, `dot`).
 * - Nothing but an error report reads `left` of a state that `isComplete`.
 * - `Parser.reportError` makes the message of a syntax error, whose `offset` is the token's index.
 */
import nearley from 'nearley';
import type { Roles } from './keywords.js';
import type { Token } from './lexer.js';
import { analyze, type Lookahead } from './lookahead.js';
import type { Placer } from './parts.js';
import { RULES, type Terminal, terminal } from './rules.js';
import type { Query, Span } from './syntax.js';

/** The parses, of which a valid query has one, or else the index of the first token that no parse accepts. */
export type Outcome = readonly Query[] | number;

/** Below this token count, keep the chart: freeing it costs more than it saves. */
const FEW_TOKENS = 2_000;

/** Hands nearley the tokens, and swaps the grammar's rules for those that suit the token after each. */
class Feeder implements nearley.Lexer, Placer {
  tokens: readonly Token[] = [];
  /** The index of the token that nearley has not seen yet. */
  at = 0;
  /** The nonterminals that may end before the next token. Absent after the last token. */
  endings?: ReadonlySet<unknown>;
  /** The parser of a long query, whose chart is freed as it goes. */
  freeing?: nearley.Parser;

  lookAhead(): void {
    const lookahead = this.at < this.tokens.length ? lookaheadBefore(this.tokens[this.at].roles) : undefined;
    grammar.byName = lookahead?.predictions ?? allRules;
    this.endings = lookahead?.endings;
  }

  next(): nearley.Token | undefined {
    // A complete state's `left` keeps all earlier states alive, though only an error report would read it.
    if (this.freeing) for (const state of this.freeing.save().states) if (state.isComplete) state.left = undefined;
    const token: unknown = this.tokens[this.at++];
    this.lookAhead();
    return token as nearley.Token | undefined;
  }

  place(node: { -readonly [Key in keyof Span]?: number }, from: number): void {
    node.start = this.tokens[from].start;
    node.end = this.tokens[this.at - 1].end;
  }

  reset(): void {}

  save(): nearley.LexerState {
    return this;
  }

  formatError(): string {
    return '';
  }
}

class Parser extends nearley.Parser {
  /** nearley's own report searches all its states, recursively, for a message that is never shown. */
  reportError(): string {
    return '';
  }
}

const feeder = new Feeder();

const rules: nearley.Rule[] = RULES.map(
  ({ name, symbols, action }) =>
    new nearley.Rule(name, symbols, (parts: unknown[], from?: number): unknown => {
      // After the last token no action runs: either the tree is built, or the tokens are a trial of `Failure`.
      if (!feeder.endings) return parts[0];
      if (!feeder.endings.has(name)) return nearley.Parser.fail;
      return action ? action(parts, from as number, feeder) : parts;
    }),
);
const grammar = new nearley.Grammar(rules);
const allRules = grammar.byName;
const lookaheadFor = analyze(rules);
const lookaheads = new Map<Roles, Lookahead<nearley.Rule>>();

function lookaheadBefore(roles: Roles): Lookahead<nearley.Rule> {
  let lookahead = lookaheads.get(roles);
  if (!lookahead) {
    lookahead = lookaheadFor(roles.map(terminal));
    lookaheads.set(roles, lookahead);
  }
  return lookahead;
}

function feed(tokens: readonly Token[]): nearley.Parser {
  feeder.tokens = tokens;
  feeder.at = 0;
  try {
    feeder.lookAhead();
    const keepHistory = tokens.length < FEW_TOKENS;
    const parser = new Parser(grammar, { lexer: feeder, keepHistory });
    if (!keepHistory) feeder.freeing = parser;
    return parser.feed('');
  } finally {
    feeder.tokens = [];
    feeder.freeing = undefined;
  }
}

export function parseTokens(tokens: readonly Token[]): Outcome {
  try {
    return feed(tokens).results;
  } catch (error) {
    if (error instanceof Error && 'offset' in error) return error.offset as number;
    throw error;
  }
}

/** The terminals that could come after these tokens, which must be the start of a valid query. */
export function expectedAfter(tokens: readonly Token[]): Set<string> {
  const states: { rule: nearley.Rule; dot: number }[] = feed(tokens).save().scannable;
  return new Set(states.map(({ rule, dot }) => (rule.symbols[dot] as Terminal).role));
}
