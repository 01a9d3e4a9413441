/** Splits SQL that is still being typed, and that the compiler's parser would therefore refuse. */

export interface Token {
  readonly kind: 'comment' | 'literal' | 'quoted' | 'word' | 'mark';
  /** A quoted name is without its quotes. */
  readonly text: string;
  readonly from: number;
  to: number;
  /** What an opening bracket holds, once `nested` has run. The token then ends after its closing bracket. */
  readonly inner?: Token[];
}

const PATTERNS: Readonly<Record<Token['kind'], RegExp>> = {
  comment: /--.*|\/\*[\s\S]*?(?:\*\/|$)/,
  literal: /'(?:[^']|'')*'?|\d[\w.]*/,
  // A name whose quote is still open takes one word, so that it does not hide the rest of the query.
  quoted: /"(?:[^"\n]|"")*"|`(?:[^`\n]|``)*`|["`][\p{L}\d_]*/u,
  word: /[\p{L}_$][\p{L}\p{M}\d_$]*/u,
  mark: /\S/,
};
const KINDS = Object.keys(PATTERNS) as Token['kind'][];
const TOKEN: RegExp = new RegExp(KINDS.map((kind) => `(${PATTERNS[kind].source})`).join('|'), 'gu');

function unquoted(text: string): string {
  const [quote] = text;
  return text.slice(1, text.endsWith(quote) ? -1 : undefined).replaceAll(quote + quote, quote);
}

export function tokensOf(sql: string): Token[] {
  return [...sql.matchAll(TOKEN)].map(({ 0: text, index: from, ...groups }) => {
    const kind = KINDS.find((_, at) => groups[at + 1] !== undefined) as Token['kind'];
    return { kind, text: kind === 'quoted' ? unquoted(text) : text, from, to: from + text.length };
  });
}

/** Whether the token is a word or a mark that the pattern matches. */
export function is(token: Token | undefined, pattern: RegExp): boolean {
  return (token?.kind === 'word' || token?.kind === 'mark') && pattern.test(token.text);
}

export function isName(token: Token | undefined): token is Token & { readonly kind: 'word' | 'quoted' } {
  return token?.kind === 'word' || token?.kind === 'quoted';
}

/** Moves what is between brackets into the opening one, and drops the comments. */
export function nested(tokens: readonly Token[]): Token[] {
  const top: Token[] = [];
  const open: Token[] = [];
  for (const token of tokens) {
    const holder = open.at(-1)?.inner ?? top;
    if (is(token, /^[([{]$/)) {
      const group: Token = { ...token, to: Infinity, inner: [] };
      holder.push(group);
      open.push(group);
    } else if (is(token, /^[)\]}]$/)) (open.pop() ?? token).to = token.to;
    else if (token.kind !== 'comment') holder.push(token);
  }
  return top;
}

export function split(tokens: readonly Token[], separator: RegExp): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (is(token, separator)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

/** The names of the `a.b.c` that the tokens start with. */
export function pathIn(tokens: readonly Token[]): string[] {
  const path: string[] = [];
  for (let at = 0; isName(tokens[at]) && (at === 0 || is(tokens[at - 1], /^\.$/)); at += 2) path.push(tokens[at].text);
  return path;
}
