import { MAX_DEPTH } from '../limits.js';
import { NAME_ROLES, type Roles, words } from './keywords.js';
import type { Token } from './lexer.js';
import { tooDeep } from './size.js';

/** Roles that only a token's neighbours can give. Each settles what would otherwise have two parses. */
export const SETTLED: Readonly<Record<string, Roles>> = Object.fromEntries(
  words('positionIn trimSide timeUnit precision subscript').map((role) => [role, [role]]),
);

const TRIM_SIDES = words('LEADING TRAILING BOTH');

function settledRoles(tokens: readonly Token[], at: number): Roles | undefined {
  const { type, roles } = tokens[at];
  const before = tokens[at - 1].type;
  if (before === '.') return roles.includes('word') ? NAME_ROLES : undefined;
  if (before === 'DOUBLE' && type === 'PRECISION') {
    return /^(::|AS)$/.test(tokens[at - 2]?.type) ? SETTLED.precision : undefined;
  }
  if (before === '(') {
    const inTrim = at > 1 && tokens[at - 2].type === 'TRIM' && TRIM_SIDES.includes(type);
    return inTrim && !/^[).,]/.test(tokens[at + 1].type) ? SETTLED.trimSide : undefined;
  }
  if ((before !== 'string' && before !== 'number') || !roles.includes('timeUnit')) return undefined;
  const signed = before === 'number' && tokens[at - 2]?.roles.includes('sign');
  return tokens[at - (signed ? 3 : 2)]?.type === 'INTERVAL' ? SETTLED.timeUnit : undefined;
}

/** `tags[0]` would otherwise be the column `tags` under the alias `0`. No rule takes a subscript. */
function isSubscript(sql: string, before: Token, token: Token): boolean {
  if (sql[token.start] !== '[' || before.end !== token.start) return false;
  return before.type === ')' || (before.roles.includes('name') && before.type !== 'BY');
}

/** Narrows, in place, the roles of tokens whose meaning depends on those before them. Refuses plainly deep text. */
export function applyContext(sql: string, tokens: Token[]): void {
  // For each open parenthesis, whether it is that of a POSITION which still awaits its IN.
  const awaitsIn: boolean[] = [];
  let openCases = 0;
  for (let at = 1; at < tokens.length; at++) {
    const token = tokens[at];
    const before = tokens[at - 1];
    let roles = settledRoles(tokens, at);
    if (token.quoted && isSubscript(sql, before, token)) roles = SETTLED.subscript;
    else if (token.type === ')') awaitsIn.pop();
    else if (token.type === '(' && awaitsIn.push(before.type === 'POSITION') > MAX_DEPTH) throw tooDeep(token);
    else if (token.type === 'END') openCases = Math.max(openCases - 1, 0);
    else if (token.type === 'CASE' && !roles && before.type !== 'AS' && ++openCases > MAX_DEPTH) throw tooDeep(token);
    else if (token.type === 'IN' && !roles && awaitsIn.at(-1)) {
      awaitsIn[awaitsIn.length - 1] = false;
      roles = SETTLED.positionIn;
    }
    if (roles && roles !== token.roles) tokens[at] = { ...token, type: roles[0], roles };
  }
}
