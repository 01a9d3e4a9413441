/** Finds aliases that the query's author almost surely wrote as syntax. They stay aliases, as they always were. */
import type { Finding } from '../warnings/warning.js';
import type { Token } from './lexer.js';

/** Kinds of join in other engines, whose word would become the alias of the table before it. */
const JOIN_WORDS = /^(ANY|ARRAY|LATERAL|PASTE|POSITIONAL)$/i;

export function findMisreadAliases(sql: string, tokens: readonly Token[]): Finding[] {
  const findings: Finding[] = [];
  for (let at = 1; at < tokens.length - 1; at++) {
    const span = tokens[at];
    const isJoin = !span.quoted && tokens[at + 1].type === 'JOIN' && JOIN_WORDS.test(span.text);
    const isSubscript = span.quoted && sql[span.start] === '[' && /^(-?\d|'.*')$/.test(span.text);
    if (!isJoin && !isSubscript) continue;
    const before = tokens[at - 1];
    if (before.type !== ')' && !before.roles.includes('alias')) continue;
    const hint = isJoin
      ? 'there is no such join: write JOIN … ON, JOIN LATERAL or JOIN UNNEST; for an alias, add AS'
      : 'for a subscript, remove the space before the bracket; for an alias, add AS';
    if (before.type !== 'BY')
      findings.push({ code: 'KEYWORD_AS_ALIAS', span, cause: 'This is read as an alias', hint });
  }
  return findings;
}
