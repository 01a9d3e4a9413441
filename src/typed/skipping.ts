/** Moves over SQL without reading its meaning. */
import type { Advance, Closer, KeyAt, Next, Opener, Operator, Stuck, Tenfold, Token } from './tokens.js';

type Shallower<Depth extends string> = Depth extends `.${infer Rest}` ? Rest : '';

type MostTokens = Tenfold<Tenfold<'.........'>>;
type TooDeep = `${Tenfold<'.'>}.${string}`;

/** A subquery counts as two levels. */
type Deeper<Depth extends string, Inside extends string> =
  KeyAt<Inside> extends QueryStart ? `${Depth}..` : `${Depth}.`;

/** A keyword where the other rules expect an operand: a PIVOT statement, or a clause after a trailing comma. */
type IsMisleading<Before, Key, Rest extends string> = [Before, Key] extends
  | ['(', 'pivot']
  | [',', Exclude<Key, 'pivot'>]
  ? KeyAt<Rest> extends ',' | 'from' | 'as' | ')'
    ? false
    : true
  : false;

/**
 * Whether the query is within what TypeScript can follow: 1,000 rounds of a loop and 100 nested instantiations.
 * Checking the tokens and their nesting here spares most other rules a counter.
 */
export type IsReadable<Sql extends string, Tokens extends string = '', Depths extends string[] = [''], Before = ''> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends '<end>' | '<invalid>' | Opener | Closer | 'case' | 'end'
      ? Key extends '<end>'
        ? true
        : Key extends '<invalid>'
          ? false
          : Tokens extends MostTokens
            ? false
            : Key extends Closer | 'end'
              ? IsReadable<
                  Rest,
                  `${Tokens}.`,
                  Depths extends [string, ...infer Outer extends [string, ...string[]]] ? Outer : Depths
                >
              : Deeper<Depths[0], Rest> extends TooDeep
                ? false
                : IsReadable<Rest, `${Tokens}.`, [Deeper<Depths[0], Rest>, ...Depths], Key>
      : Tokens extends MostTokens
        ? false
        : Key extends 'pivot' | 'except' | Paging | 'qualify'
          ? IsMisleading<Before, Key, Rest> extends true
            ? false
            : IsReadable<Rest, `${Tokens}.`, Depths, Key>
          : IsReadable<Rest, `${Tokens}.`, Depths, Key>
    : never;

/** From inside brackets, the position after the one that closes them. */
export type Close<Sql extends string, Depth extends string = ''> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends Closer
      ? Depth extends ''
        ? Rest
        : Close<Rest, Shallower<Depth>>
      : Key extends '<end>' | '<invalid>'
        ? Stuck
        : Close<Rest, Key extends Opener ? `${Depth}.` : Depth>
    : never;

/** The position after a token, or after the brackets that it opens. */
export type Over<Sql extends string> = KeyAt<Sql> extends Opener ? Close<Advance<Sql>> : Advance<Sql>;

export type End = Closer | '<end>' | '<invalid>';
export type SetOperator = 'union' | 'intersect' | 'except';
export type Paging = 'limit' | 'offset' | 'fetch';

/** What can follow FROM and its sources. */
export type Clause = 'where' | 'group by' | 'having' | 'window' | 'qualify' | 'order by' | Paging | SetOperator;

export type QueryStart = 'select' | 'from' | 'with' | 'values';

// biome-ignore format: a table
type BeforeOperand =
  | Operator | ',' | '.*' | 'and' | 'or' | 'between' | 'in' | 'case' | 'when' | 'then' | 'else' | 'distinct' | 'from'
  | 'distinct from' | 'on' | 'where' | 'group by' | 'having' | 'order by' | 'partition by';

/** Whether an operand comes after this token. Where one does, a word such as `left` or `limit` is a name. */
export type ExpectsOperand<Key, Expected extends boolean> = Key extends BeforeOperand
  ? true
  : Key extends 'not'
    ? Expected
    : Key extends 'like' | 'ilike' | 'div' | 'mod' | 'regexp' | 'rlike' | 'glob' | 'qualify'
      ? Expected extends true
        ? false
        : true
      : false;

/** Keywords that are names where an operand is expected. There, EXCEPT belongs to a `*`. */
type Unreserved = Paging | 'window' | 'qualify' | JoinWord;
export type JoinWord = 'inner' | 'cross' | 'natural' | 'left' | 'right' | 'full' | 'outer' | 'semi' | 'anti' | 'asof';

export type StopsAt<Key, Stop, Expected extends boolean> = Key extends Stop | End
  ? Key extends Unreserved | 'except'
    ? Expected extends true
      ? false
      : true
    : true
  : false;

/** From the start of an expression, the position of the first `Stop` outside brackets, or else of the end. */
export type Find<Sql extends string, Stop, Expected extends boolean = true> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? StopsAt<Key, Stop, Expected> extends true
      ? Sql
      : Find<Key extends Opener ? Close<Rest> : Rest, Stop, ExpectsOperand<Key, Expected>>
    : never;

/** Whether one of the keys comes before the end of the query or of its brackets. */
export type Has<Sql extends string, Key, Expected extends boolean = true> =
  KeyAt<Find<Sql, Key, Expected>> extends Key ? true : false;

/** Words that are an alias only after AS. */
// biome-ignore format: a table
export type NoBareAlias =
  | Unreserved | 'collate' | 'div' | 'escape' | 'filter' | 'ilike' | 'into' | 'isnull' | 'like' | 'notnull' | 'over'
  | 'unnest' | 'within';

/** A quick test that spares most queries a search by tokens. */
export type Mentions<Sql extends string, Word extends string> =
  Lowercase<Sql> extends `${string}${Word}${string}` ? true : false;
