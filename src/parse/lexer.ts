import moo from 'moo';
import { KEYWORDS, NAME_ROLES, type Roles, words } from './keywords.js';
import type { Name } from './syntax.js';

export interface Token extends Name {
  /** A keyword in upper case, a punctuation mark, or one of name, string, number, parameter, invalid and end. */
  readonly type: string;
  /** The terminals of the grammar that this token matches. */
  readonly roles: Roles;
}

export const scanner: moo.Lexer = moo.compile({
  // Single characters that come first skip moo's regular expression.
  blank: ' ',
  single: [...'(),*+%^~;{}'],
  space: { match: /\s+|--[^\r\n]*|\/\*[\s\S]*?\*\//u, lineBreaks: true },
  invalid: /(?:19|20)\d\d-[01]\d-[0-3]\d(?![\d.])|\$\{|\$\d+(?![\p{IDC}$])|\?\d+|\/[*/]|===?|!==|&&|=[<>]|<=>|->>?/u,
  word: /[\p{IDS}_$][\p{IDC}$]*/u,
  // Letters that follow are taken along, or `1st` would be 1 with an alias.
  number: /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]\d)?\p{IDC}*/u,
  string: { match: /'[^']*(?:''[^']*)*'(?!')/u, lineBreaks: true },
  quoted: {
    match: /"[^"]*(?:""[^"]*)*"(?!")|`[^`]*(?:``[^`]*)*`(?!`)|\[[^\]]*(?:\]\][^\]]*)*\](?!\])/u,
    lineBreaks: true,
  },
  parameter: /\?|:[\p{IDS}_$][\p{IDC}$]*/u,
  mark: /<[<=>]?|>[=>]?|!=|\|\|?|::|[-=/&.]/u,
  rest: moo.error,
});

const NUMBER = /^(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|0x[\da-f]+)$/i;

function withRoles(types: string, ...others: string[]): [string, Roles][] {
  return words(types).map((type) => [type, [type, ...others]]);
}

export const SYMBOLS: ReadonlyMap<string, Roles> = new Map([
  ...withRoles('( ) , . ; { } :: string number parameter invalid end'),
  ...withRoles('* / % || & | ^ << >>', 'operator'),
  ...withRoles('= <> < <= > >=', 'operator', 'comparison'),
  ...withRoles('+ -', 'operator', 'sign'),
  ...withRoles('~', 'sign'),
]);

function unquote(text: string): string {
  const mark = text[text.length - 1];
  return text.slice(1, -1).replaceAll(mark + mark, mark);
}

function toToken({ type, text, offset }: moo.Token): Token {
  const quoted = type === 'quoted';
  let roles: Roles | undefined;
  if (quoted) roles = NAME_ROLES;
  else if (type === 'word') roles = KEYWORDS.get(text.toLowerCase()) ?? NAME_ROLES;
  else if (type === 'single' || type === 'mark') roles = SYMBOLS.get(text === '!=' ? '<>' : text);
  else if (type !== 'number' || NUMBER.test(text)) roles = SYMBOLS.get(type as string);
  roles ??= SYMBOLS.get('invalid') as Roles;
  return {
    type: roles[0],
    roles,
    text: quoted || type === 'string' ? unquote(text) : text,
    quoted,
    start: offset,
    end: offset + text.length,
  };
}

/** The tokens up to the first invalid one, or up to one past `limit`, and then an `end` token. */
export function scan(sql: string, limit: number): Token[] {
  const tokens: Token[] = [];
  scanner.reset(sql);
  for (let found = scanner.next(); found && tokens.length <= limit; found = scanner.next()) {
    if (found.type === 'blank' || found.type === 'space') continue;
    const token = toToken(found);
    tokens.push(token);
    if (token.type === 'invalid') break;
  }
  scanner.reset();
  tokens.push(toToken({ type: 'end', text: '', offset: tokens.at(-1)?.end ?? 0 } as moo.Token));
  return tokens;
}
