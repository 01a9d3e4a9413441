/** Settles the roles of words that mean different things in different places, so that no query has two parses. */
import { MAX_DEPTH } from '../limits.js';
import { NAME_ROLES, type Roles, words } from './keywords.js';
import type { Token } from './lexer.js';
import { tooDeep } from './size.js';

/** Roles that only a token's neighbours can give. */
export const SETTLED: Readonly<Record<string, Roles>> = Object.fromEntries(
  words(
    'positionIn inArray trimSide intervalWord timeUnit typeSuffix arrayWord arraySuffix lateralWord hasKey isValue isNot arrow nameWord',
  ).map((role) => [role, [role]]),
);

/** The name of a function that takes a lambda. The caller's own function of that name is called as any other. */
export const TAKES_LAMBDA: Roles = [...NAME_ROLES, 'takesLambda'];

/** A comma that may end its list. It stays a comma too, for a key such as `from` in an object. */
export const LAST_COMMA: Roles = [',', 'lastComma'];

/** What follows it. A clause whose first word is also a name counts only where it cannot be that name. */
const AFTER_LIST =
  /^([)\]};]|end|FROM|WHERE|GROUP|HAVING|ORDER|UNION|INTERSECT|EXCEPT|(LIMIT|OFFSET) (number|parameter)|QUALIFY name \() /;

/** A name with no `(` after it. The parser then predicts no call there, which is most of the work for a name. */
const UNCALLED_NAME: Roles = NAME_ROLES.filter((role) => role !== 'callee' && role !== 'tableFunction');

const TRIM_SIDES = words('LEADING TRAILING BOTH');

/** Clauses whose first word is also a name. */
const UNRESERVED_CLAUSES = words('LIMIT OFFSET FETCH QUALIFY WINDOW');

const TWO_WORD_TYPES = /^((AS|::) (DOUBLE PRECISION|CHARACTER VARYING)|AS (UN)?SIGNED INT(EGER)?)$/i;

/** What is known about the text between one pair of brackets. */
interface Level {
  /** The brackets are those of a POSITION that has not had its IN yet. */
  awaitsIn: boolean;
  /** The brackets are those of a call that takes a lambda, and has not had its arrow yet. */
  awaitsArrow?: boolean;
  openCases: number;
  /** An INTERVAL that has not had its unit yet: its index, and `openCases` there. */
  interval?: { readonly at: number; readonly openCases: number };
}

/** Whether a `?` is PostgreSQL's operator, as in `data ? 'key'`. No parameter stands right before another value. */
export function isKeyOperator(tokens: readonly Token[], at: number): boolean {
  const [before, { text }, after, later] = [-1, 0, 1, 2].map((offset) => tokens[at + offset]);
  if (text !== '?' || !before || before.type === 'TOP') return false;
  const isPlainKey = (key: Token): boolean => key.type === 'string' || (key.type === 'parameter' && key.text !== '?');
  if (isPlainKey(after)) return true;
  // In `? ? 'key'` the operator is the second.
  return endsValue(before) && (after.type === '(' || (after.type === 'parameter' && !isPlainKey(later)));
}

function typesAfter(tokens: readonly Token[], at: number): string {
  return `${tokens[at + 1].type} ${tokens[at + 2]?.type} ${tokens[at + 3]?.type} `;
}

/** Whether the last argument so far is only `x` or `(x, i)`. */
function followsVariables(tokens: readonly Token[], at: number): boolean {
  const isName = (offset: number): boolean => tokens[at - offset].roles.includes('name');
  if (tokens[at - 1].type !== ')') return isName(1) && tokens[at - 2].type === ',';
  const open = tokens[at - 3].type === ',' ? 5 : 3;
  return isName(2) && tokens[at - open].type === '(' && tokens[at - open - 1].type === ',';
}

function rolesByNeighbours(tokens: readonly Token[], at: number): Roles | undefined {
  const { type, roles, text } = tokens[at];
  const before = tokens[at - 1];
  const after = tokens[at + 1].type;
  if (before.type === '.') return roles.includes('word') ? NAME_ROLES : undefined;
  if (type === ',') return AFTER_LIST.test(typesAfter(tokens, at)) ? LAST_COMMA : undefined;
  if (type === 'ARRAY')
    return /^(\[|\( (SELECT |FROM |WITH |VALUES \())/.test(typesAfter(tokens, at)) ? SETTLED.arrayWord : undefined;
  if (type === '[') return after === ']' && endsValue(before) ? SETTLED.arraySuffix : undefined;
  if (type === 'parameter') return isKeyOperator(tokens, at) ? SETTLED.hasKey : undefined;
  if (type === 'LATERAL') {
    const beginsCall = /^(,|JOIN)$/.test(before.type) && after === 'name' && tokens[at + 2].type === '(';
    return beginsCall ? SETTLED.lateralWord : undefined;
  }
  // In `SELECT a mod LIMIT (1)`, `mod` is an alias.
  if (type !== 'name' && roles.includes('operatorWord'))
    return UNRESERVED_CLAUSES.includes(after) ? NAME_ROLES : undefined;
  const earlier = tokens[at - 2]?.type;
  if (before.type === 'BY' && /^(UNION|ALL|DISTINCT)$/.test(earlier) && /^NAME$/i.test(text)) return SETTLED.nameWord;
  if (before.type === '(') {
    return earlier === 'TRIM' && TRIM_SIDES.includes(type) && !/^[).,[]/.test(after) ? SETTLED.trimSide : undefined;
  }
  if (type !== 'name' || (earlier !== 'AS' && earlier !== '::') || tokens[at].quoted || before.quoted) return undefined;
  return TWO_WORD_TYPES.test(`${earlier} ${before.text} ${text}`) ? SETTLED.typeSuffix : undefined;
}

function endsValue({ type, roles }: Token): boolean {
  return roles.includes('alias') || /^(number|string|parameter|typeSuffix|NULL|[)\]}])$/.test(type);
}

/** Whether the tokens from an INTERVAL to a unit's word are an interval, and not a column named `interval`. */
function isInterval(tokens: readonly Token[], from: number, unit: number): boolean {
  const first = tokens[from + 1];
  const length = unit - from - 1;
  if (length === 0 || !endsValue(tokens[unit - 1])) return false;
  if (first.type === 'string') return length === 1;
  return first.roles.includes('sign') || endsValue(first) || first.type === '(' || first.type === 'CASE';
}

function settle(tokens: Token[], at: number, roles: Roles): void {
  const token = tokens[at];
  token.type = roles[0];
  token.roles = roles;
}

/** Pairs each INTERVAL with its unit, which may follow a whole expression. */
function trackInterval(tokens: Token[], at: number, level: Level): void {
  const { type, roles } = tokens[at];
  const { interval, openCases } = level;
  if (type === 'INTERVAL') level.interval = { at, openCases };
  else if (!interval || openCases > interval.openCases) return;
  else if (roles.includes('unitWord') && isInterval(tokens, interval.at, at)) {
    settle(tokens, interval.at, SETTLED.intervalWord);
    settle(tokens, at, SETTLED.timeUnit);
    level.interval = undefined;
  } else if (type === ',' || type === 'BY' || (roles.includes('word') && !roles.includes('name') && type !== 'NULL')) {
    level.interval = undefined;
  }
}

/** Narrows the tokens' roles in place. Also refuses text that is plainly too deep, before the parser spends time on it. */
export function applyContext(tokens: Token[]): void {
  const outer: Level[] = [];
  let level: Level = { awaitsIn: false, openCases: 0 };
  for (let at = 1; at < tokens.length - 1; at++) {
    const roles = rolesByNeighbours(tokens, at);
    if (roles) settle(tokens, at, roles);
    const token = tokens[at];
    const before = tokens[at - 1].type;
    switch (token.type) {
      case 'name':
        if (tokens[at + 1].type !== '(') settle(tokens, at, UNCALLED_NAME);
        else if (/^(LIST|ARRAY)_(TRANSFORM|APPLY|FILTER)$/i.test(token.text)) settle(tokens, at, TAKES_LAMBDA);
        break;
      case '(':
      case '[':
      case '{':
      case 'arraySuffix':
        if (outer.push(level) > MAX_DEPTH) throw tooDeep(token);
        level = { awaitsIn: before === 'POSITION', awaitsArrow: tokens[at - 1].roles === TAKES_LAMBDA, openCases: 0 };
        break;
      case 'LAMBDA':
        if (tokens[at + 1].roles.includes('name')) level.awaitsArrow = false;
        break;
      case '->':
        if (!level.awaitsArrow || !followsVariables(tokens, at)) break;
        settle(tokens, at, SETTLED.arrow);
        level.awaitsArrow = false;
        break;
      case ')':
      case ']':
      case '}':
        level = outer.pop() ?? level;
        break;
      case 'CASE':
        if (before !== 'AS' && ++level.openCases > MAX_DEPTH) throw tooDeep(token);
        break;
      case 'END':
        level.openCases = Math.max(level.openCases - 1, 0);
        break;
      case 'IS': {
        // SQLite's `a IS b` and `a IS NOT b`.
        const isNot = tokens[at + 1].type === 'NOT';
        const next = tokens[at + (isNot ? 2 : 1)];
        const isValue =
          /^(string|number|parameter)$/.test(next.type) || next.quoted || tokens[at + (isNot ? 3 : 2)]?.type === '.';
        if (!isValue || before === 'AS' || before === 'COLLATE') break;
        settle(tokens, at, SETTLED.isValue);
        if (isNot) settle(tokens, at + 1, SETTLED.isNot);
        break;
      }
      case 'IN':
        if (level.awaitsIn) settle(tokens, at, SETTLED.positionIn);
        else if (before !== 'AS' && before !== 'COLLATE' && !/^[(:]$/.test(tokens[at + 1].type))
          settle(tokens, at, SETTLED.inArray);
        level.awaitsIn = false;
        break;
    }
    if (level.interval || token.type === 'INTERVAL') trackInterval(tokens, at, level);
  }
}
