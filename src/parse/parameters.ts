import { Fault } from './fault.js';
import type { Token } from './lexer.js';

export interface ParameterToken extends Token {
  readonly key: string | number;
}

/** Gives each parameter its key, in place. The grammar cannot count them: it may try a part of the text twice. */
export function keyParameters(tokens: (Token | ParameterToken)[]): void {
  let count = 0;
  let positional: boolean | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.type !== 'parameter') continue;
    positional ??= token.text === '?';
    if (positional !== (token.text === '?')) {
      const hint = 'use `?` throughout with an array, or `:name` throughout with an object';
      throw new Fault(token, 'The query mixes `?` and `:name` parameters', hint, 'PARAMETER');
    }
    tokens[at] = { ...token, key: positional ? count++ : token.text.slice(1) };
  }
}
