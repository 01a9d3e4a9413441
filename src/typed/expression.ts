/** Reads an expression and gives its type. Syntax that it does not know leaves it `Stuck`, with the type `unknown`. */
import type { CallAt } from './call.js';
import type { Column, Fields, ObjectOf } from './columns.js';
import type { CastResult, FunctionResult } from './functions.js';
import type { HasOneRow } from './grouping.js';
import type { Evaluate, Infix, Interval, Step, Tighter } from './operators.js';
import type { ParameterAt } from './parameters.js';
import type { Query } from './query.js';
import type { FindTable, IsRoot, MayBeText, Resolve, ResolveQualified, Scope, TypeOf } from './scope.js';
import type { Close, Find, Over, QueryStart } from './skipping.js';
import type { Advance, KeyAt, MayBeEscaped, Next, NotName, Optional, Stuck, TextAt, Token, Trim } from './tokens.js';
import type { Element, Exact, ExactProperty, NullWhenConverted, PartOf, Property, Read, RestOf } from './values.js';

type Unread = Read<unknown, Stuck>;

export type Expression<Sql extends string, In extends Scope> = Chain<Sql, In, '', []>;

/** What a literal that is the whole operand shows. */
type KnownOf<Sql extends string, End extends string> = [KeyAt<Sql>, Advance<Sql>] extends [
  infer Key extends '<number>' | '<string>',
  End,
]
  ? Key extends '<number>'
    ? TextAt<Sql> extends `${'0' | '.' | `${string}-`}${string}`
      ? 'nothing'
      : 'nonZero'
    : TextAt<Sql> extends '-' | '.' | ':'
      ? 'mark'
      : TextAt<Sql> extends '' | `${'' | '-' | '.' | ':'}${Digit}${string}`
        ? 'nothing'
        : 'words'
  : 'nothing';

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/** `NOT x` has the type of `TRUE AND x`, so it needs no rule of its own. */
type Chain<Sql extends string, In extends Scope, Operator, Steps extends Step[]> =
  KeyAt<Sql> extends 'not'
    ? Operator extends '' | 'and' | 'or'
      ? Chain<Advance<Sql>, In, 'and', [...Steps, Step<Operator, boolean, 'nothing'>]>
      : Unread
    : Operand<Sql, In> extends Read<infer Type, infer Rest>
      ? AfterOperand<Rest, In, [...Steps, Step<Operator, Type, KnownOf<Sql, Rest>>]>
      : never;

/** SQLite's `->>` keeps numbers, so its type is as unknown as that of `->`. */
type InDialect<Operator, Dialect> = Operator extends '->>' ? ('sqlite' extends Dialect ? '->' : Operator) : Operator;

type AfterOperand<Sql extends string, In extends Scope, Steps extends Step[]> = Steps['length'] extends 100
  ? Unread
  : Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends 'is'
      ? KeyAt<Optional<Rest, 'not'>> extends 'distinct from'
        ? Chain<Advance<Optional<Rest, 'not'>>, In, Key, Steps>
        : KeyAt<Advance<Optional<Rest, 'not'>>> extends Tighter
          ? Unread
          : AfterOperand<Advance<Optional<Rest, 'not'>>, In, [...Steps, Step<Key, null, 'nothing'>]>
      : Key extends Infix
        ? Chain<Rest, In, InDialect<Key, In['around']['call']['dialect']>, Steps>
        : Key extends 'not'
          ? AfterOperand<Rest, In, Steps>
          : [Key, KeyAt<Rest>] extends ['at', 'time']
            ? Chain<Advance<Advance<Rest>>, In, 'at time zone', Steps>
            : Key extends '<invalid>'
              ? Unread
              : Read<Evaluate<Steps>, Sql>
    : never;

export type Operand<Sql extends string, In extends Scope> =
  Next<Sql> extends Token<infer Sign extends '+' | '-' | '~', string, infer Signed>
    ? Postfixes<Primary<Signed, In>, In> extends Read<infer Type, infer Rest>
      ? Read<
          [Type] extends [number | bigint | null]
            ? Sign extends '~'
              ? Type | number | bigint
              : Exact<Type> | NullWhenConverted<Type>
            : unknown,
          Rest
        >
      : never
    : Postfixes<Primary<Sql, In>, In>;

type Postfixes<Value, In extends Scope> =
  Value extends Read<infer Type, infer Sql>
    ? Next<Sql> extends Token<infer Key extends '.' | '::' | '[', infer Text, infer Rest>
      ? Postfixes<
          Key extends '.'
            ? Read<Property<Type, Text>, Rest>
            : Key extends '::'
              ? CastTo<Type, TextAt<Rest>, Advance<Rest>>
              : Read<Subscript<Type, Rest, In>, Close<Rest>>,
          In
        >
      : Value
    : never;

type Subscript<Type, Sql extends string, In extends Scope> =
  Next<Sql> extends Token<'<string>', infer Name, `]${string}`>
    ? [Type] extends [readonly unknown[] | null]
      ? unknown
      : [Extract<Type, string>] extends [never]
        ? Name extends MayBeEscaped
          ? unknown
          : ExactProperty<Type, Name>
        : unknown
    : Expression<Sql, In> extends Read<number | null, `]${string}`>
      ? Element<Type> | null
      : KeyAt<Find<Sql, ':'>> extends ':'
        ? PartOf<Type>
        : unknown;

type AfterSizes<Sql extends string> = KeyAt<Sql> extends '(' ? Over<Sql> : Sql;
type AfterZone<Sql extends string> = [KeyAt<Sql>, KeyAt<Advance<Sql>>] extends ['with' | 'without', 'time']
  ? Advance<Advance<Advance<Sql>>>
  : Sql;

/** From after the first word of a type's name. */
export type CastTo<Type, Name extends string, Sql extends string> =
  AfterZone<
    AfterSizes<
      Optional<
        Sql,
        `${Lowercase<Name>}` extends 'double' ? 'precision' : Lowercase<Name> extends 'character' ? 'varying' : never
      >
    >
  > extends infer Rest extends string
    ? KeyAt<Rest> extends '['
      ? Read<CastResult<Lowercase<Name>, unknown>[] | null, Over<Rest>>
      : Read<CastResult<Lowercase<Name>, Type>, Rest>
    : never;

/** Sixteen digits may be past 2^53. */
type Numeral<Text extends string, Digits extends 0[] = []> = Text extends `${string}.${string}`
  ? number
  : Digits['length'] extends 16
    ? number | bigint
    : Text extends `${string}${infer Rest}`
      ? Numeral<Rest, [...Digits, 0]>
      : number;

interface Literals {
  '<string>': string;
  null: null;
  true: boolean;
  false: boolean;
}

type Primary<Sql extends string, In extends Scope> =
  Next<Sql> extends Token<infer Key, infer Text, infer Rest>
    ? Key extends NotName
      ? Key extends keyof Literals
        ? Read<Literals[Key], Rest>
        : Key extends '<number>'
          ? Read<Numeral<Text>, Rest>
          : Key extends '<parameter>'
            ? Read<ParameterAt<Sql, In['around']['call']['parameters']>, Rest>
            : Key extends '('
              ? Read<Enclosed<Rest, In>, Close<Rest>>
              : Key extends 'case'
                ? Case<KeyAt<Rest> extends 'when' ? Rest : RestOf<Expression<Rest, In>>, In>
                : Key extends '{'
                  ? Read<ObjectLiteral<Rest, In>, Close<Rest>>
                  : Key extends 'all'
                    ? Read<unknown, Over<Rest>>
                    : Unread
      : Worded<Key, Text, Rest, KeyAt<Rest>, In>
    : never;

type NullIfBlank<Sql extends string> = Trim<TextAt<Sql>> extends '' ? null : never;

type Worded<
  Key extends string,
  Text extends string,
  Rest extends string,
  Following,
  In extends Scope,
> = Key extends 'interval'
  ? IntervalAt<Rest, In>
  : Following extends '('
    ? CallAt<Lowercase<Text>, Advance<Rest>, In>
    : Following extends '<string>'
      ? Read<
          Key extends 'date' | 'datetime' | 'timestamp' | 'timestamptz'
            ? Date | NullIfBlank<Rest>
            : Key extends 'time'
              ? string | NullIfBlank<Rest>
              : unknown,
          Advance<Rest>
        >
      : [Key, Following] extends ['array', '[']
        ? Read<Items<Advance<Rest>, In>[number][], Over<Rest>>
        : MayBeText<Key, Text, In> extends true
          ? Read<unknown, Rest>
          : Key extends Clock
            ? Read<
                Following extends '.' ? unknown : FunctionResult<Key, [], never, In['around']['call']['dialect']>,
                Rest
              >
            : Reference<Text, Rest, In>;

/** Functions that need no parentheses. */
export type Clock = 'current_date' | 'current_time' | 'current_timestamp';

type Reference<Name extends string, Sql extends string, In extends Scope> =
  Next<Sql> extends Token<'.', infer Second, infer Rest>
    ? IsRoot<In, Name> extends true
      ? Read<unknown, Rest>
      : [FindTable<In, Name>] extends [never]
        ? Read<TypeOf<Resolve<In, Name>>, Sql>
        : Read<Qualified<Name, Second, In>, Rest>
    : Read<TypeOf<Resolve<In, Name>>, Sql>;

/** A table may have a column of its own name, which makes `address.city` a step into it. */
type Qualified<
  Table extends string,
  Name extends string,
  In extends Scope,
  Found extends Column = ResolveQualified<In, Table, Name>,
> = Found['presence'] extends 'listed' | 'present'
  ? TypeOf<Found>
  : [ResolveQualified<In, Table, Table>] extends [never]
    ? TypeOf<Found>
    : TypeOf<Found> | Property<TypeOf<ResolveQualified<In, Table, Table>>, Name>;

type TimeUnit =
  `${'year' | 'quarter' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'millisecond'}${'' | 's'}`;

type IntervalAt<Sql extends string, In extends Scope> =
  KeyAt<Sql> extends '<string>'
    ? Read<Interval, Optional<Advance<Sql>, TimeUnit>>
    : [Resolve<In, 'interval'>] extends [never]
      ? Expression<Sql, In> extends Read<infer Amount, infer Rest>
        ? KeyAt<Rest> extends TimeUnit
          ? Read<Interval | NullWhenConverted<Amount>, Advance<Rest>>
          : Unread
        : never
      : Unread;

/** The type of the only column of a subquery. */
export type OnlyColumn<Each extends Fields> = Each['length'] extends 1 ? Each[0]['type'] : unknown;

type Enclosed<Sql extends string, In extends Scope> =
  KeyAt<Sql> extends QueryStart
    ? OnlyColumn<Query<Sql, In['around']>['fields']> | (HasOneRow<Sql, In> extends true ? never : null)
    : Expression<Sql, In> extends Read<infer Type, infer Rest>
      ? KeyAt<Rest> extends ')'
        ? Type
        : unknown
      : never;

type Case<Sql extends string, In extends Scope, Results = never> =
  Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends 'end'
      ? Read<Results | null, Rest>
      : Key extends 'when' | 'else'
        ? Expression<Key extends 'when' ? AfterCondition<Rest, In> : Rest, In> extends Read<infer Type, infer After>
          ? Key extends 'when'
            ? Case<After, In, Results | Type>
            : KeyAt<After> extends 'end'
              ? Read<Results | Type, Advance<After>>
              : Unread
          : never
        : Unread
    : never;

type AfterCondition<Sql extends string, In extends Scope> =
  Expression<Sql, In> extends Read<unknown, infer Rest> ? (KeyAt<Rest> extends 'then' ? Advance<Rest> : Stuck) : never;

type ListEnd = ')' | ']' | 'order by' | 'separator' | 'ignore' | 'respect';

/** The types in a list of expressions. FROM and FOR part the arguments of SUBSTRING. */
export type Items<Sql extends string, In extends Scope, Done extends unknown[] = []> =
  KeyAt<Sql> extends ')' | ']'
    ? Done
    : Expression<Sql, In> extends Read<infer Type, infer Rest>
      ? KeyAt<Rest> extends ',' | 'from' | 'for'
        ? Items<Advance<Rest>, In, [...Done, Type]>
        : KeyAt<Rest> extends ListEnd
          ? [...Done, Type]
          : unknown[]
      : never;

/** The last name of the path that ends at `End`, if the text is nothing but a path. */
type LastName<Sql extends string, End extends string, IsFirst = true> =
  Next<Sql> extends Token<infer Key, infer Text, infer Rest>
    ? (IsFirst extends true ? (Key extends NotName ? false : true) : Key extends '.' ? true : false) extends true
      ? Rest extends End
        ? Text
        : LastName<Rest, End, false>
      : never
    : never;

type ObjectLiteral<Sql extends string, In extends Scope> =
  KeyAt<Advance<Sql>> extends '<string>'
    ? (KeyAt<Sql> extends 't' ? string : Date) | NullIfBlank<Advance<Sql>>
    : Entries<Sql, In>;

/** The colon is looked for in the text, as the lexer takes the `:name` of `{who:name}` for a parameter. */
type Entries<Sql extends string, In extends Scope, Done extends Column = never> =
  KeyAt<Sql> extends '}'
    ? ObjectOf<Done>
    : Trim<Advance<Sql>> extends `:${infer Value}`
      ? Entry<TextAt<Sql>, Expression<Value, In>, In, Done>
      : Entry<LastName<Sql, Find<Sql, ','>>, Expression<Sql, In>, In, Done>;

type Entry<Name extends string, Value, In extends Scope, Done extends Column> = [Name] extends [never]
  ? unknown
  : Value extends Read<infer Type, infer Rest>
    ? KeyAt<Rest> extends ',' | '}'
      ? Entries<Optional<Rest, ','>, In, Done | Column<Name, Type, 'listed'>>
      : unknown
    : never;
