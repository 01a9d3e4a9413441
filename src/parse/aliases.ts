/** Refuses aliases that the query's author almost surely wrote as syntax. */
import { Fault } from './fault.js';
import type { Token } from './lexer.js';

/** Kinds of join in other engines, whose word would become the alias of the table before it. */
const JOIN_WORDS = /^(ANY|ARRAY|LATERAL|PASTE|POSITIONAL)$/i;

/** What to write instead, if the token is syntax of another engine or a subscript. */
function cureFor(sql: string, tokens: readonly Token[], at: number): string | undefined {
  const { text, quoted, start } = tokens[at];
  const before = tokens[at - 1];
  if (before.type === 'string') {
    const isUnit =
      tokens[at - 2]?.type === 'INTERVAL' && /^(YEAR|DAY|HOUR|MINUTE)_(MONTH|HOUR|MINUTE|SECOND)$/i.test(text);
    return isUnit ? "name each unit, as in INTERVAL '1 minute 30 seconds'" : undefined;
  }
  if (before.type === 'number' || before.type === 'parameter') {
    const isUnit = !quoted && /^(YEAR|MONTH|WEEK|DAY|HOUR|MINUTE|SECOND)S?$/i.test(text);
    const isAmount = isUnit && /^[-+]$/.test(tokens[at - 2]?.text) && tokens[at].roles.includes('alias');
    return isAmount ? `to move a date, write INTERVAL ${before.text} ${text}` : undefined;
  }
  const cure = quoted
    ? sql[start] === '[' && /^(-?\d|'.*')$/.test(text) && 'for a subscript, remove the space before the bracket'
    : tokens[at + 1].type === 'JOIN' && JOIN_WORDS.test(text) && 'write JOIN … ON, JOIN LATERAL or JOIN UNNEST';
  return cure && (before.type === ')' || (before.roles.includes('alias') && before.type !== 'BY')) ? cure : undefined;
}

export function refuseMisreadAliases(sql: string, tokens: readonly Token[]): void {
  for (let at = 1; at < tokens.length - 1; at++) {
    const cure = cureFor(sql, tokens, at);
    if (cure) throw new Fault(tokens[at], 'This would be read as an alias', `${cure}; for an alias, add AS`);
  }
}
