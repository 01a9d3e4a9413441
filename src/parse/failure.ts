import { expectedAfter, parseTokens } from './earley.js';
import { Fault } from './fault.js';
import { scan, type Token } from './lexer.js';

/** Each trial parses the query again. Past this many tokens a quick refusal is worth more than a better hint. */
const LONGEST_RETRIED = 10_000;

/** The place where a parse stopped. `parsesWith` tries an edit there. */
export class Failure {
  /** The first token that fits no parse. */
  readonly token: Token;
  /** The terminals that would have fitted; empty for a very long query. */
  readonly expected: ReadonlySet<string>;

  constructor(
    readonly tokens: readonly Token[],
    readonly at: number,
  ) {
    this.token = tokens[at];
    this.expected = at > LONGEST_RETRIED ? new Set() : expectedAfter(tokens.slice(0, at));
  }

  /** The token at this distance from the failure. */
  near(distance: number): Token | undefined {
    return this.tokens[this.at + distance];
  }

  /** Whether the parse gets a little past the failure if `text` replaces `removed` tokens at `distance` from it. */
  parsesWith(distance: number, removed: number, text: string): boolean {
    if (this.at > LONGEST_RETRIED) return false;
    const trial = this.tokens.slice(0, this.at + 2);
    trial.splice(this.at + distance, removed, ...scan(text, 2).slice(0, -1));
    try {
      return typeof parseTokens(trial) !== 'number';
    } catch (error) {
      if (error instanceof Fault) return false;
      throw error;
    }
  }
}
