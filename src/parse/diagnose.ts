/** Says why a query has no parse. A likely cause is reported only if the parse goes on once it is corrected. */
import { didYouMean } from '../errors/suggest.js';
import { LAST_COMMA } from './context.js';
import { Failure } from './failure.js';
import { Fault } from './fault.js';
import { foreignStatement, foreignSyntax } from './foreign-syntax.js';
import { invalidText, show } from './invalid-text.js';
import { KEYWORDS, RESERVED_WORDS, words } from './keywords.js';
import type { Token } from './lexer.js';

const CLAUSES = words(
  'WITH SELECT FROM JOIN WHERE GROUP HAVING WINDOW QUALIFY UNION INTERSECT EXCEPT ORDER LIMIT OFFSET',
);

/** Terminals that only continue an operand; a list of what may come next is clearer without them. */
const CONTINUATIONS = words(
  'AND OR NOT IS IN BETWEEN LIKE ILIKE ESCAPE DIV COLLATE ISNULL NOTNULL MEMBER SIMILAR AT WITHIN FILTER IGNORE RESPECT OVER . :: ( [',
);

const SPELLINGS = [...[...KEYWORDS.values()].map(([keyword]) => keyword), 'GROUP BY', 'ORDER BY'];

function spelling(token: Token): string {
  return token.type === 'string' ? `text ${show(token.text)}` : show(token.text);
}

function secondStatement(failure: Failure): Fault | undefined {
  const { token, expected } = failure;
  if (token.type === 'end') return undefined;
  if (!expected.has('end') || (failure.near(-1)?.type !== ';' && token.type !== 'SELECT')) return undefined;
  return new Fault(token, 'A second statement starts here', 'run one query at a time, or combine them with UNION ALL');
}

function trailingComma(failure: Failure): Fault | undefined {
  // LIMIT and its like pass for a column, so the parse stops a token later.
  const distance = CLAUSES.includes(failure.near(-1)?.type as string) ? -2 : -1;
  const comma = failure.near(distance);
  if (comma?.type !== ',' || !failure.parsesWith(distance, 1, '')) return undefined;
  return new Fault(comma, 'Nothing follows this comma', 'remove it, or add the missing item');
}

/** A misspelt keyword often passes for an alias, so the parse stops a little later. */
function misspelling(failure: Failure): Fault | undefined {
  for (let distance = 0; distance >= -3; distance--) {
    const token = failure.near(distance);
    if (token?.type !== 'name' || token.quoted) continue;
    for (const keyword of SPELLINGS) {
      const hint = didYouMean(token.text, [keyword]);
      if (hint && failure.parsesWith(distance, 1, keyword))
        return new Fault(token, `Unexpected ${spelling(token)}`, hint);
    }
  }
  return undefined;
}

function keywordAsName(failure: Failure): Fault | undefined {
  // After a comma, a clause may start.
  const startsClause = failure.near(-2)?.roles === LAST_COMMA;
  const distance = startsClause || /^(CASE|ALL|GROUP|ORDER)$/.test(failure.near(-1)?.type ?? '') ? -1 : 0;
  const token = failure.near(distance) as Token;
  if (!RESERVED_WORDS.includes(token.type) || !failure.parsesWith(distance, 1, 'x')) return undefined;
  // In `SELECT FROM t` the keyword is meant, and what comes before it is missing.
  if (failure.parsesWith(distance, 0, 'x')) return undefined;
  return new Fault(token, `${spelling(token)} is a reserved word`, `as a name it needs quotes: "${token.text}"`);
}

function missingBy(failure: Failure): Fault | undefined {
  const word = failure.near(-1);
  if (!word || !/^(GROUP|ORDER|PARTITION)$/.test(word.type) || !failure.expected.has('BY')) return undefined;
  return new Fault(word, `${word.type} needs BY`, `write ${word.type} BY`);
}

/** The innermost opening token that the whole query leaves without its closing one. */
function unclosed({ tokens, at }: Failure, opening: string, closing: string): Token | undefined {
  const open: number[] = [];
  tokens.forEach(({ type }, index) => {
    if (type === opening) open.push(index);
    else if (type === closing) open.pop();
  });
  return tokens[open.findLast((index) => index < at) ?? -1];
}

function imbalance(failure: Failure): Fault | undefined {
  const { token, expected, tokens } = failure;
  const openCase = expected.has('END') && unclosed(failure, 'CASE', 'END');
  if (openCase) return new Fault(openCase, 'This CASE has no END', 'add END after its last result');
  // After an invalid token the rest was not read, and may hold the closing parenthesis.
  const open = expected.has(')') && tokens.at(-2)?.type !== 'invalid' && unclosed(failure, '(', ')');
  if (open) return new Fault(open, 'This parenthesis is never closed', 'add the missing `)`');
  if (token.type !== ')' || !expected.has('end')) return undefined;
  return new Fault(token, 'This parenthesis closes nothing', 'remove it, or add the missing `(`');
}

function misplacedClause(failure: Failure): Fault | undefined {
  const { token, expected } = failure;
  if (!CLAUSES.includes(token.type) || !(expected.has('end') || expected.has(')'))) return undefined;
  let hint = 'the order is SELECT, FROM, JOIN, WHERE, GROUP BY, HAVING, WINDOW, QUALIFY, ORDER BY, LIMIT, each once';
  if (/UNION|INTERSECT|EXCEPT/.test(token.type)) hint = 'put a query with its own ORDER BY or LIMIT in parentheses';
  else if (!expected.has('UNION') && !expected.has('end')) return undefined;
  return new Fault(token, `${token.type} is out of place here`, hint);
}

function missingSeparator(failure: Failure): Fault | undefined {
  const { token, expected } = failure;
  if (token.type === ',' && expected.has('operator') && expected.has('end')) {
    return new Fault(token, 'Unexpected `,`', 'join conditions with AND or OR');
  }
  // In `a sum(b)` the second item passes for an alias, so the parse stops a token later.
  const distance = /^(string|number|parameter)$/.test(token.type) || token.roles.includes('alias') ? 0 : -1;
  const item = failure.near(distance);
  if (!item || (distance < 0 && !(item.roles.includes('alias') && expected.has('UNION')))) return undefined;
  // Before anything but a list, PostgreSQL's `?|` and `?&` begin with a parameter.
  if (item.text === '?' && /^[|&]$/.test(failure.near(distance + 1)?.text ?? ''))
    return new Fault(
      item,
      'Unexpected `?`',
      'write `x && list` for `?|` and `x @> list` for `?&`, with JSON_KEYS(x) for an object',
    );
  const quoting =
    item.type === 'string' ? 'an alias in single quotes needs AS' : 'a name with a space in it needs "double quotes"';
  if (expected.has(',') && failure.parsesWith(distance, 0, ',')) {
    return new Fault(item, `A comma is missing before ${spelling(item)}`, `add it (${quoting})`);
  }
  if (!expected.has('operator') || expected.has('THEN') || !failure.parsesWith(distance, 0, 'AND')) return undefined;
  return new Fault(item, `An operator is missing before ${spelling(item)}`, 'join conditions with AND or OR');
}

function describeExpected(expected: ReadonlySet<string>): string | undefined {
  if (expected.has('CASE')) return 'expected an expression';
  if (expected.has('UNNEST')) return 'expected a table';
  const continues = expected.has('operator') || expected.has('.');
  const choices = [...expected]
    .filter((role) => !/[a-z;]/.test(role) && !(continues && CONTINUATIONS.includes(role)))
    .map((role) => (/\w/.test(role) ? role.replace(/^(GROUP|ORDER)$/, '$1 BY') : show(role)));
  if (expected.has('alias')) choices.unshift('an alias');
  else if (expected.has('name') || expected.has('word')) choices.unshift('a name');
  if (expected.has('number')) choices.unshift('a number');
  if (expected.has('timeUnit')) choices.unshift('a unit such as DAY');
  if (expected.has('operator')) choices.unshift('an operator');
  const last = choices.length > 8 ? 'another clause' : choices.pop();
  return last && `expected ${choices.length ? `${choices.slice(0, 7).join(', ')} or ` : ''}${last}`;
}

function unexpected({ token, expected, at }: Failure): Fault {
  if (token.type !== 'end') return new Fault(token, `Unexpected ${spelling(token)}`, describeExpected(expected));
  if (at === 0) return new Fault(token, 'The query is empty', 'write one such as `SELECT * FROM users`');
  return new Fault(token, 'The query stops early', describeExpected(expected));
}

/** The first that applies is reported, so the more specific ones come first. */
const EXPLANATIONS: readonly ((failure: Failure) => Fault | undefined)[] = [
  foreignStatement,
  foreignSyntax,
  secondStatement,
  trailingComma,
  misspelling,
  keywordAsName,
  missingBy,
  imbalance,
  misplacedClause,
  missingSeparator,
];

export function diagnose(tokens: readonly Token[], at: number): Fault {
  if (tokens[at].type === 'invalid' || tokens[at].type === '=>') return invalidText(tokens[at]);
  const failure = new Failure(tokens, at);
  for (const explain of EXPLANATIONS) {
    const fault = explain(failure);
    if (fault) return fault;
  }
  return unexpected(failure);
}
