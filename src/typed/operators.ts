/** The type of a chain of operands and operators, such as `a + b * c > d`. */
import type { NullIn, NullWhenConverted } from './values.js';

/** The type of `INTERVAL …`, which only arithmetic takes. */
export type Interval = { readonly interval: unique symbol };

type Comparison = '=' | '==' | '<>' | '!=' | '<' | '<=' | '>' | '>=';
type Match = 'like' | 'ilike' | 'escape' | 'regexp' | 'rlike' | 'glob' | '~' | '~*' | '!~' | '!~*';

type Division = '/' | '//' | '%' | 'mod' | 'div';
type JsonStep = '->' | '->>' | '#>' | '#>>';

/** From the tightest to the loosest. Levels that give the same type are one. The powers are left out, as the level of `^` depends on the dialect. */
type Levels = [
  JsonStep,
  'at time zone',
  '*' | Division,
  '+' | '-',
  '||',
  '<<' | '>>' | '&' | '|',
  Comparison | Match | 'is' | '<=>' | 'in' | '@>' | '<@' | '&&' | 'between',
  'and' | 'or',
];

export type Infix = Levels[number];

/** The operators that bind tighter than IS. After `IS NULL` they take the whole test as their operand. */
export type Tighter = Levels[0 | 1 | 2 | 3 | 4 | 5];

/**
 * What is known of an operand beside its type. Division by a `nonZero` literal cannot give NULL. Text with `words` is no numeral,
 * and neither is any text that holds it. A `mark` is none either, but the text that it starts may be.
 */
type Known = 'nonZero' | 'words' | 'mark' | 'nothing';

/** An operand with the operator before it. */
export type Step<Operator = unknown, Type = unknown, Fact = Known> = { operator: Operator; type: Type; known: Fact };

type Integer = number | bigint | boolean;

/** A bigint stays exact beside an integer, and gives a number beside a fraction. */
type Numeric<Left, Right> = [Left, Right] extends [number | boolean, number | boolean]
  ? number
  : [Left, Right] extends [bigint, bigint]
    ? bigint
    : number | bigint;

type Product<Left, Right> =
  Interval extends Extract<Left | Right, Interval>
    ? Interval | NullWhenConverted<Exclude<Left | Right, Interval>>
    : Numeric<Exclude<Left, null>, Exclude<Right, null>> | NullWhenConverted<Left | Right>;

/** Text may spell a number, a date or a time of day, or be blank. */
type Sum<Operator, Left, Right, Facts> = Left extends null
  ? null
  : Right extends null
    ? null
    : [Left, Right] extends [Integer, Integer]
      ? Numeric<Left, Right>
      : [Operator, Left, Right] extends ['+', string, string]
        ? [Extract<Facts, 'words' | 'mark'>] extends [never]
          ? string | number | bigint | Date | null
          : string
        : [Left, Right] extends
              | [Date | string, Interval]
              | [Interval, Date | string]
              | [Date, Integer]
              | [Integer, Date]
          ? Date | ([Extract<Left | Right, string>] extends [never] ? never : string | null)
          : [Left, Right] extends [Date, Date]
            ? number
            : [Left, Right] extends [Scalar, Scalar]
              ?
                  | number
                  | bigint
                  | Date
                  | null
                  | ([Left, Right] extends [string, Integer] | [Integer, string] ? string : never)
              : unknown;

/** Two texts compare as they are. Beside anything else, blank text is NULL. */
type Compared<Both> = boolean | ([Both] extends [string | null] ? NullIn<Both> : NullWhenConverted<Both>);

type Scalar = string | Integer | Date | null;

type Apply<
  First extends Step,
  Right extends Step,
  Left = First['type'],
  Operator = Right['operator'],
  Both = Left | Right['type'],
> = Operator extends '*'
  ? Product<Left, Right['type']>
  : Operator extends '+' | '-'
    ? Sum<Operator, Left, Right['type'], First['known'] | Right['known']>
    : Operator extends Division
      ? Interval extends Extract<Both, Interval>
        ? unknown
        :
            | (Operator extends '/' ? number : Product<Left, Right['type']>)
            | (Right['known'] extends 'nonZero' ? NullWhenConverted<Both> : null)
      : Operator extends '||'
        ? [Left] extends [Scalar]
          ? [Right['type']] extends [Scalar]
            ? string | NullIn<Both>
            : unknown
          : unknown
        : Operator extends Comparison
          ? Compared<Both>
          : Operator extends Match
            ? boolean | NullIn<Both>
            : Operator extends 'is' | '<=>'
              ? boolean
              : Operator extends 'in' | '@>' | '<@' | '&&'
                ? boolean | null
                : Operator extends 'and' | 'or' | 'between'
                  ? boolean | NullWhenConverted<Both>
                  : Operator extends JsonStep
                    ? Operator extends '->>' | '#>>'
                      ? string | null
                      : unknown
                    : Operator extends 'at time zone'
                      ? Date | NullWhenConverted<Left> | NullIn<Right['type']>
                      : number | bigint | NullWhenConverted<Both>;

type KnownAfter<Left extends Step, Right extends Step> = 'words' extends Left['known']
  ? 'words'
  : Right['known'] extends 'nonZero'
    ? 'nothing'
    : Right['known'];

/** Applies the operators of one level, from left to right. */
type ApplyLevel<Steps extends Step[], Level, Done extends Step[] = []> = Steps extends [
  infer Left extends Step,
  infer Right extends Step,
  ...infer Rest extends Step[],
]
  ? Right['operator'] extends Level
    ? ApplyLevel<[Step<Left['operator'], Apply<Left, Right>, KnownAfter<Left, Right>>, ...Rest], Level, Done>
    : ApplyLevel<[Right, ...Rest], Level, [...Done, Left]>
  : [...Done, ...Steps];

export type Evaluate<Steps extends Step[], Remaining = Levels> = Steps['length'] extends 1
  ? [Extract<Steps[0]['type'], Interval>] extends [never]
    ? Steps[0]['type']
    : unknown
  : Steps['length'] extends 2
    ? Evaluate<[Step<'', Apply<Steps[0], Steps[1]>, 'nothing'>]>
    : Remaining extends [infer Level, ...infer Looser]
      ? Evaluate<[Steps[number]['operator'] & Level] extends [never] ? Steps : ApplyLevel<Steps, Level>, Looser>
      : unknown;
