import moo from 'moo';
import { KEYWORDS, NAME_ROLES, type Roles, words } from './keywords.js';
import type { Name } from './syntax.js';

export interface Token extends Name {
  /** A keyword in upper case, a punctuation mark, or one of name, string, number, parameter, invalid and end. */
  type: string;
  /** The terminals of the grammar that this token matches. `applyContext` may narrow them, and change the type. */
  roles: Roles;
}

const scanner: moo.Lexer = moo.states({
  main: {
    // Single characters that come first skip moo's regular expression.
    blank: ' ',
    single: [...'(),+%^;{}]'],
    space: { match: /\s+|--[^\r\n]*|\/\*[\s\S]*?\*\//u, lineBreaks: true },
    invalid: /(?:19|20)\d\d-[01]\d-[0-3]\d(?![\d.])|\$\{|\/\*|[=!]==|=</u,
    // PostgreSQL's `?|` and `?&`, before an operand that the bitwise operator on a parameter could not take.
    keysTest: /\?[|&](?=\s*(?:[aA][rR]{2}[aA][yY]\s*\[|'\{|[$:@]\w))/u,
    // MySQL's `@n := …` is left for an error that explains it.
    parameter: /\$\d+(?![\p{IDC}$])|\?\d*|(?::\$|[:$@][\p{IDS}_])[\p{IDC}$]*(?![\p{IDC}$]|\s*:=)/u,
    escapedString: { match: /[eE]'(?:[^'\\]|\\[\s\S]|'')*'(?!')/u, lineBreaks: true },
    word: /[\p{IDS}_$][\p{IDC}$]*/u,
    // Letters that follow are taken along, or `1st` would be 1 with an alias.
    number: /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]\d)?\p{IDC}*/u,
    string: { match: /'[^']*(?:''[^']*)*'(?!')/u, lineBreaks: true },
    quoted: {
      match: /"[^"]*(?:""[^"]*)*"(?!")|`[^`]*(?:``[^`]*)*`(?!`)|\[[^\]]*(?:\]\][^\]]*)*\](?!\])/u,
      lineBreaks: true,
    },
    // In `a<@b` the `@` begins a parameter.
    mark: /<=>|<@(?![\p{IDS}_])|<@(?=[aA][rR]{2}[aA][yY]\b)|<[<=>]?|\*\*?|\/\/?|>[=>]?|[!=]=|=>|\|\|?|::?|[-#]>>?|!?~\*?|@>|&&?|[-=.]/u,
    rest: moo.error,
  },
  // `scan` enters this state before a bracket that quotes no name.
  bracket: {
    space: { match: /\s+/u, lineBreaks: true },
    mark: { match: /\[/u, next: 'main' },
  },
});

const NUMBER = /^(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]+)$/i;

function withRoles(types: string, ...others: string[]): [string, Roles][] {
  return words(types).map((type) => [type, [type, ...others]]);
}

export const SYMBOLS: ReadonlyMap<string, Roles> = new Map([
  ...withRoles('( ) [ ] , . ; { } : :: => string number parameter invalid end'),
  ...withRoles('* / % // ** || & | ^ << >> <=> -> ->> #> #>> @> <@ && ?| ?& ~* !~ !~*', 'operator'),
  ...withRoles('= <> < <= > >=', 'operator', 'comparison'),
  ...withRoles('+ - ~', 'operator', 'sign'),
]);

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Reads PostgreSQL's `E'…'`, in which a backslash escapes. */
function unescapeText(text: string): string {
  return text
    .slice(2, -1)
    .replace(
      /''|\\(?:([0-7]{1,3})|(x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs,
      (_, octal, hex, other) => {
        if (octal || hex) return String.fromCodePoint(Number.parseInt(octal ?? hex.slice(1), octal ? 8 : 16));
        return ESCAPES[other] ?? other ?? "'";
      },
    );
}

function unquote(text: string): string {
  const mark = text[text.length - 1];
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function toToken({ type, text, offset }: Pick<moo.Token, 'type' | 'text' | 'offset'>): Token {
  const quoted = type === 'quoted';
  let roles: Roles | undefined;
  if (quoted) roles = NAME_ROLES;
  else if (type === 'word') roles = KEYWORDS.get(text.toLowerCase()) ?? NAME_ROLES;
  else if (type === 'single' || type === 'mark' || type === 'keysTest')
    roles = SYMBOLS.get(text === '!=' ? '<>' : text === '==' ? '=' : text);
  else if (type === 'escapedString') roles = SYMBOLS.get('string');
  else if (type !== 'number' || NUMBER.test(text)) roles = SYMBOLS.get(type as string);
  roles ??= SYMBOLS.get('invalid') as Roles;
  return {
    type: roles[0],
    roles,
    text: quoted || type === 'string' ? unquote(text) : type === 'escapedString' ? unescapeText(text) : text,
    quoted,
    start: offset,
    end: offset + text.length,
  };
}

const BRACKET = /\s*\[/y;
/** A bracket that starts with a constant or a parameter, as a quoted alias hardly does. */
const BRACKETED_VALUE = /\s*\[(?:['?:$]|-?\d+\s*[\],:])/y;

const CONSTANT = String.raw`\s*(?:-?[\d.]+|'[^']*(?:''[^']*)*'|\?\d*|[$:@]\w+|NULL|TRUE|FALSE)\s*`;
/** Lists that no one would have as a name: of constants, of objects or lists, and comprehensions. `[2024]` is a name. */
const PLAIN_LIST = new RegExp(
  String.raw`\s*\[(?:\s*\]|(?:(?:${CONSTANT},)+(?:${CONSTANT}|\s*)|(?=\s*['?]|\s*[$:@]\w+\s*\])${CONSTANT})\]|\s*\{\s*['\w]+\s*:|\s*\[(?:\]|${CONSTANT}[,\]])|(?=[^\]]{1,200}?\sFOR\s+(\w+)\s+IN\s)[^\]]{0,200}?\b\1\b[^\]]{0,200}?\sFOR\s)`,
  'iy',
);

function matchesAt(pattern: RegExp, sql: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(sql);
}

/** Whether a `[` follows the last token and opens a subscript or an array. Any other `[` quotes a name. */
function opensBracket(
  sql: string,
  tokens: readonly Token[],
  enclosing: string | undefined,
  isAlways: boolean,
): boolean {
  const { type, roles, end } = tokens[tokens.length - 1];
  if (!matchesAt(BRACKET, sql, end)) return false;
  if (isAlways || (enclosing === '[' && (type === '[' || type === ','))) return true;
  const mayName =
    /^(AS|FROM|JOIN|string|number|parameter|[.)\]}])$/.test(type) || (roles.includes('alias') && type !== 'BY');
  if (!mayName && matchesAt(PLAIN_LIST, sql, end)) return true;
  if (sql[end] !== '[') return type === 'ARRAY' && matchesAt(BRACKETED_VALUE, sql, end);
  if (type === 'parameter' || type === '}') return matchesAt(BRACKETED_VALUE, sql, end);
  if (roles.includes('word') && tokens.at(-2)?.type === '.') return true;
  return type === ')' || type === ']' || (roles.includes('name') && type !== 'BY');
}

/** Whether the next `:` follows a key, a slice's start or a lambda's variables, as in `{a:b}` and `tags[1:n]`, and so begins no parameter. */
function awaitsColon(tokens: readonly Token[], enclosing: string | undefined): boolean {
  if (enclosing === '{') return /^[{,]$/.test(tokens.at(-2)?.type ?? '');
  const word = tokens.length - (tokens.at(-2)?.type === ',' ? 4 : 2);
  if (tokens[word]?.type === 'LAMBDA' && tokens[word - 1]?.type === ',') return tokens[word + 1].type === 'name';
  return enclosing === '[' && /^(name|number|parameter|[)\]])$/.test(tokens[tokens.length - 1].type);
}

/** Whether only a name can come next, so that `$id` is one and no parameter. */
function takesLabel(tokens: readonly Token[], enclosing: string | undefined): boolean {
  return (enclosing === '{' ? /^(AS|[.{,])$/ : /^(AS|\.)$/).test(tokens.at(-1)?.type ?? '');
}

/** The tokens up to the first invalid one, or up to one past `limit`, and then an `end` token. */
export function scan(sql: string, limit: number, bracketsAreLists: boolean = false): Token[] {
  const tokens: Token[] = [];
  const open: string[] = [];
  scanner.reset(sql);
  for (let found = scanner.next(); found && tokens.length <= limit; found = scanner.next()) {
    if (found.type === 'blank' || found.type === 'space') continue;
    let token = toToken(found);
    if (token.type === 'parameter' && token.text[0] === ':' && awaitsColon(tokens, open.at(-1))) {
      tokens.push(toToken({ type: 'mark', text: ':', offset: token.start }));
      const text = token.text.slice(1);
      token = toToken({
        type: /^\$(\d+$|[\p{IDS}_])/u.test(text) ? 'parameter' : 'word',
        text,
        offset: token.start + 1,
      });
    } else if (token.type === 'parameter' && /^\$\D/.test(token.text) && takesLabel(tokens, open.at(-1)))
      token = toToken({ ...found, type: 'word' });
    const { type } = token;
    tokens.push(token);
    if (type === 'invalid') break;
    if (type === '(' || type === '[' || type === '{') open.push(type);
    else if (type === ')' || type === ']' || type === '}') open.pop();
    if (opensBracket(sql, tokens, open.at(-1), bracketsAreLists)) scanner.setState('bracket');
  }
  scanner.reset();
  tokens.push(toToken({ type: 'end', text: '', offset: tokens.at(-1)?.end ?? 0 }));
  return tokens;
}
