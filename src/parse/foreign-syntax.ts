/** Explains SQL that other engines run and rowjit does not. */
import { SELECT_MODIFIER, SELECT_MODIFIER_HINT, TEXT_SEARCH_CURE } from '../errors/cures.js';
import type { Failure } from './failure.js';
import { Fault } from './fault.js';
import { words } from './keywords.js';
import type { Token } from './lexer.js';

const STATEMENTS =
  words(`INSERT UPDATE DELETE MERGE REPLACE UPSERT TRUNCATE CREATE DROP ALTER RENAME GRANT REVOKE BEGIN START
  COMMIT END ROLLBACK SAVEPOINT RELEASE SET PRAGMA ATTACH DETACH VACUUM USE EXPLAIN CALL EXEC`);

function wordOf(token: Token | undefined): string {
  if (!token) return '';
  return token.type === 'name' && !token.quoted ? token.text.toUpperCase() : token.type;
}

export function foreignStatement(failure: Failure): Fault | undefined {
  const { token, expected } = failure;
  const word = wordOf(token);
  const starts = STATEMENTS.includes(word) && (expected.has('SELECT') || failure.near(-1)?.type === ';');
  if (!starts && !(word === 'INTO' && expected.has('FROM'))) return undefined;
  const hint =
    word === 'EXPLAIN'
      ? 'call `compile(sql).explain(tables)`'
      : 'tables are your own arrays: change them in JavaScript, or SELECT the rows you want into a new one';
  return new Fault(token, `${word} is not supported: rowjit runs SELECT queries only`, hint, 'UNSUPPORTED');
}

/** Pattern, cause and hint. A pattern sees the tokens around the failure as words or as types, with `@` before the failing one. */
const FORMS: readonly (readonly [RegExp, string, string])[] = [
  [/ I?LIKE @% /, 'A pattern is text', "put it in single quotes: '%a%'"],
  [/ \. name @\( /, 'SQL calls no methods', 'use a function, as in UPPER(name)'],
  [
    / (IS|IS NOT) @name/,
    'IS tests for NULL, TRUE or FALSE',
    'write IS NOT DISTINCT FROM for IS, and IS DISTINCT FROM for IS NOT',
  ],
  [/ , LAMBDA @name /, 'This call takes no lambda', 'LIST_TRANSFORM and LIST_FILTER take a list and a lambda'],
  [/ INTERVAL @\( /, 'There is no function INTERVAL', 'write `(x >= 1) + (x >= 10)`; an interval is INTERVAL 3 DAY'],
  [/ LIKE BINARY @/, 'There is no BINARY', "for a match in which case counts, write `x GLOB 'A*'`"],
  [/ BINARY @/, 'There is no BINARY', 'remove it: case always counts in `=`'],
  [/@(MATCH|AGAINST) | (MATCH|AGAINST) @/, 'There is no full-text search', `write ${TEXT_SEARCH_CURE}`],
  [/STRAIGHT_JOIN/, 'There is no STRAIGHT_JOIN', 'write JOIN, or remove it after SELECT'],
  [SELECT_MODIFIER, "There are none of MySQL's SELECT modifiers", SELECT_MODIFIER_HINT],
  [
    / @?(USE|FORCE|IGNORE) @?(INDEX|KEY) | @?INDEXED @?BY |@NOT INDEXED /,
    'There are no index hints',
    'remove this one',
  ],
  [
    / (INTERVAL @|INTERVAL \S+ @)/,
    'An INTERVAL needs an amount and one unit',
    "write INTERVAL 3 DAY or INTERVAL '1 day 2 hours'",
  ],
  [/ FOR @(UPDATE|SHARE) |@FOR (UPDATE|SHARE) | @?LOCK @?(IN|inArray) /, 'There are no locks', 'remove this clause'],
  [/ (PRECEDING|FOLLOWING|ROW) @EXCLUDE /, 'A frame takes no EXCLUDE', 'subtract the row from the total'],
  [/ undefined @UNPIVOT /, 'UNPIVOT belongs in FROM', 'write `FROM t UNPIVOT (value FOR name IN (a, b))`'],
  [/ MINUS @SELECT |@MINUS /, 'There is no MINUS', 'write EXCEPT'],
  [/@OVERLAPS /, 'There is no OVERLAPS', 'write `start1 < end2 AND start2 < end1`'],
  [/@XOR /, 'There is no XOR', 'write `(a) <> (b)`'],
  [/@CONTAINS /, 'CONTAINS is a function', 'write CONTAINS(text, part), or `x IN tags` for an array'],
  [/ ANY @\( /, 'ANY and ALL follow a comparison', 'write `x = ANY(tags)` or `x = ANY(ARRAY[1, 2])`'],
  [/ \{ \S+ @[^}e]| \{ @/, 'An object lists keys with their values', 'write { id, total: price * 2 }'],
  [
    / (CROSS|OUTER) @APPLY |@OUTER APPLY /,
    'There is no APPLY',
    'write `LEFT JOIN LATERAL (…) x ON TRUE`, or CROSS JOIN LATERAL',
  ],
  [/ ROWS? @WITH /, 'There is no WITH TIES', 'use `QUALIFY RANK() OVER (ORDER BY …) <= n`'],
  [/@OUTER /, 'An outer join needs a side', 'write LEFT JOIN, RIGHT JOIN or FULL JOIN'],
  [/, @DISTINCT /, 'DISTINCT applies to whole rows', 'write it once, straight after SELECT'],
  [/ AS FROM @/, 'AS has no name after it', 'add the alias, or remove AS'],
];

export function foreignSyntax(failure: Failure): Fault | undefined {
  const { token } = failure;
  const around = ` ${wordOf(failure.near(-2))} ${wordOf(failure.near(-1))} @${wordOf(token)} ${wordOf(failure.near(1))} `;
  const types = ` ${failure.near(-2)?.type} ${failure.near(-1)?.type} @${token.type} `;
  const form = FORMS.find(([pattern]) => pattern.test(around) || pattern.test(types));
  if (form) return new Fault(token, form[1], form[2]);
  if (token.type !== 'SELECT' || !failure.parsesWith(0, 0, '(') || failure.expected.has('end')) return undefined;
  return new Fault(token, 'A subquery needs its own parentheses', 'write `(SELECT …)`');
}
