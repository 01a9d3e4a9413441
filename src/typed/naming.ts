/** The name of a selected expression that has no alias. */
import type { AnyColumn, Column } from './columns.js';
import type { Operand } from './expression.js';
import type { MayBeText, Scope } from './scope.js';
import type { Find, Over, QueryStart } from './skipping.js';
import type { Advance, Between, KeyAt, Next, NotName, Stuck, TextAt, Token } from './tokens.js';
import type { RestOf } from './values.js';

/** The last token before `End`, outside brackets. */
type LastToken<Sql extends string, End extends string> =
  Over<Sql> extends End | Stuck | '' ? Next<Sql> : LastToken<Over<Sql>, End>;

/** These look like calls, but are syntax of their own or stand for a call of another name. */
type Lookalike = NotName | 'cast' | 'try_cast' | 'exists' | 'array' | 'row' | 'trim' | 'interval' | `<${string}>`;

/** PostgreSQL names a call by its function and a cast by its operand. Only the plain call is followed. */
type CallName<Sql extends string, End extends string, Dialect> = 'postgres' extends Dialect
  ? [Dialect, KeyAt<Sql> extends Lookalike ? false : true, Over<Advance<Sql>>, KeyAt<Advance<Sql>>] extends [
      'postgres',
      true,
      End,
      '(',
    ]
    ? KeyAt<Sql>
    : string
  : never;

/** A path is named by its last part, in parentheses too. `never` means no such name, and `string` that it is not known. */
type OwnName<Sql extends string, End extends string, In extends Scope> =
  Advance<Sql> extends End
    ? KeyAt<Sql> extends NotName
      ? never
      : MayBeText<KeyAt<Sql>, TextAt<Sql>, In> extends true
        ? string
        : TextAt<Sql>
    : [KeyAt<Sql> extends '+' | '-' | '~' ? true : false, RestOf<Operand<Sql, In>>] extends [false, End]
      ? LastToken<Sql, End> extends Token<'.', infer Name, string>
        ? Name
        : [KeyAt<Sql>, Over<Sql>] extends ['(', End]
          ? KeyAt<Advance<Sql>> extends QueryStart
            ? never
            : KeyAt<Advance<Sql>> extends 'not'
              ? never
              : RestOf<Operand<Advance<Sql>, In>> extends Stuck
                ? string
                : OwnName<Advance<Sql>, Find<Advance<Sql>, never>, In>
          : CallName<Sql, End, In['around']['call']['dialect']>
      : never;

type ColumnNamed<Name extends string, Type> = string extends Name ? AnyColumn : Column<Name, Type, 'listed'>;

/** An expression without a name of its own is named by its text. */
export type Unaliased<Sql extends string, End extends string, Type, In extends Scope> = [
  OwnName<Sql, End, In>,
] extends [infer Name extends string]
  ? ColumnNamed<[Name] extends [never] ? Between<Sql, End> : Name, Type>
  : never;
