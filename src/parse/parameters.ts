import { Fault } from './fault.js';
import type { Token } from './lexer.js';

export interface ParameterToken extends Token {
  readonly key: string | number;
}

function styleOf({ text }: Token): string {
  return text === '?' ? '?' : /^[?$]\d/.test(text) ? `${text[0]}1` : ':name';
}

/** Gives each parameter its key, in place. The grammar cannot count them: it may try a part of the text twice. */
export function keyParameters(tokens: (Token | ParameterToken)[]): void {
  const positions = new Map<number, Token>();
  let style: string | undefined;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (token.type !== 'parameter') continue;
    style ??= styleOf(token);
    if (style !== styleOf(token)) {
      const hint = 'use one kind throughout: `?` or `$1` with an array, or `:name` with an object';
      throw new Fault(token, `The query mixes \`${style}\` and \`${styleOf(token)}\` parameters`, hint, 'PARAMETER');
    }
    const name = token.text.slice(1);
    const key = style === ':name' ? name : style === '?' ? positions.size : Number(name) - 1;
    if (typeof key === 'number') positions.set(key, token);
    tokens[at] = { ...token, key };
  }
  for (const [position, token] of positions) {
    if (position >= 0 && position < positions.size) continue;
    const cause = position < 0 ? 'Parameters count from 1' : `The query skips a parameter before ${token.text}`;
    throw new Fault(token, cause, 'number them 1, 2, 3 and so on, with no gap', 'PARAMETER');
  }
}
