/**
 * Rewrites nearleyc's output, whose rules are verbose objects, as one line of text for each rule. That takes over 2 kB
 * off the gzipped compiler. `rules.ts` reads the lines back.
 */
import { readFileSync, writeFileSync } from 'node:fs';

const PATH = 'src/parse/grammar.generated.ts';

interface Rule {
  readonly name: string;
  readonly symbols: readonly string[];
  /** Source text. */
  readonly action?: string;
}

function readRule(text: string): Rule {
  const match = /^"(.+?)", "symbols": \[(.*?)\](?:, "postprocess": (.*))?\},?$/s.exec(text);
  if (!match) throw new Error(`nearleyc wrote a rule in an unknown form: ${text}`);
  const symbols = [...match[2].matchAll(/\{"literal":"(.+?)"\}|\(scanner\.has\("(\w+)"\).*?\)|"(.+?)"/g)];
  return {
    name: match[1],
    symbols: symbols.map(([, literal, role, nonterminal]) => nonterminal ?? `%${literal ?? role}`),
    action: match[3],
  };
}

const [, head, body] =
  /^(.*)interface NearleyToken.*ParserRules: \[(\n.*)\n {2}\],/s.exec(readFileSync(PATH, 'utf8')) ?? [];
const rules = body.split('\n    {"name": ').slice(1).map(readRule);

// nearleyc makes two rules for each `x:?`. They are left out here, and all uses of `x?` share one pair.
const isOption = ({ name }: Rule): boolean => /\$ebnf\$\d+$/.test(name);
const options = new Map(
  rules.filter((rule) => isOption(rule) && rule.symbols.length).map(({ name, symbols }) => [name, `${symbols[0]}?`]),
);
const lines = rules
  .filter((rule) => !isOption(rule))
  .map(({ name, symbols, action }) => {
    const text = [name, ...symbols.map((symbol) => options.get(symbol) ?? symbol)].join(' ');
    return `  [${JSON.stringify(text.replace(/\$(ebnf|subexpression)\$/g, '$$'))}${action ? `, ${action}` : ''}],\n`;
  });
writeFileSync(
  PATH,
  `${head.replace(/^declare var .*\n/gm, '')}export const compiled: [string, Action?][] = [\n${lines.join('')}];\n`,
);
