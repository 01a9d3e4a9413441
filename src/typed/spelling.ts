/**
 * Finds names that match nothing. Valid SQL must never be refused, so it looks only at words that stand where an
 * operand must, and accepts any name that is in scope in any clause.
 */
import type { Matches } from './columns.js';
import type { Clock } from './expression.js';
import type { Query } from './query.js';
import type { FindColumn, FindTable, IsRoot, MayBeText, Resolve, ResolveQualified, Scope } from './scope.js';
import type { Close, ExpectsOperand, QueryStart, SetOperator, StopsAt } from './skipping.js';
import type { KeyAt, Next, NotName, Opener, Token } from './tokens.js';

export type NoTable<Name extends string> = `There is no table \`${Name}\``;
export type NoColumn<Name extends string> = `There is no column \`${Name}\``;
type NoQualifier<Name extends string> = `There is no table or column \`${Name}\``;

/** Words that can stand where an operand does without being a column. */
// biome-ignore format: a table
type Keyword =
  | Clock | 'localtime' | 'localtimestamp' | 'interval' | 'array' | 'unbounded' | 'current' | 'leading' | 'trailing'
  | 'both' | 'exclude' | 'replace' | 'grouping' | 'lateral' | 'rows' | 'range' | 'groups' | 'key';

/** Their first argument may be a bare unit or a window's name. */
// biome-ignore format: a table
type TakesWord =
  | 'over' | 'extract' | 'dateadd' | 'date_add' | 'datediff' | 'date_diff' | 'timestampadd' | 'timestampdiff' | 'datepart'
  | 'date_part' | 'datename' | 'datetrunc' | 'date_trunc';

type Unqualified<Name extends string, In extends Scope> = [Resolve<In, Name>] extends [never] ? NoColumn<Name> : never;

type Qualified<Qualifier extends string, Name extends string, In extends Scope> =
  IsRoot<In, Qualifier> extends true
    ? never
    : [FindTable<In, Qualifier>] extends [never]
      ? [Resolve<In, Qualifier>] extends [never]
        ? NoQualifier<Qualifier>
        : never
      : [ResolveQualified<In, Qualifier, Name> | FindColumn<In['around']['level'], Qualifier>] extends [never]
        ? `${NoColumn<Name>} in \`${Qualifier}\``
        : never;

type Check<Key, Name extends string, Rest extends string, In extends Scope> = Key extends NotName | Keyword
  ? never
  : Next<Rest> extends Token<infer Following, infer Second, string>
    ? Following extends '.'
      ? Qualified<Name, Second, In>
      : Following extends '.*'
        ? [FindTable<In, Name>] extends [never]
          ? NoTable<Name>
          : never
        : Following extends '(' | '=>' | '<string>' | ':' | '<parameter>' | 'with' | 'without'
          ? never
          : MayBeText<Key, Name, In> extends true
            ? never
            : Unqualified<Name, In>
    : never;

/** A subquery is read without the aliases of the query around it, which it may use. */
type ExceptAliases<Errors, In extends Scope> = Errors extends NoColumn<infer Name> | NoQualifier<infer Name>
  ? [Matches<In['aliases'], Name>] extends [never]
    ? Errors
    : never
  : Errors;

/** Square brackets may hold nested arrays, which look like quoted names. CONVERT takes a type, and a lambda has names of its own. */
type Inside<Key, Before, Sql extends string, In extends Scope> = Key extends '['
  ? never
  : Before extends 'convert' | 'try_convert' | `${'list' | 'array'}_${'transform' | 'apply' | 'filter'}`
    ? never
    : KeyAt<Sql> extends QueryStart
      ? ExceptAliases<Query<Sql, In['around']>['errors'], In>
      : Misspelt<
          Sql,
          In,
          KeyAt<Sql> extends '(' ? SetOperator | 'order by' : never,
          Before extends TakesWord ? false : true
        >;

/** The messages for an expression, or for several, up to `Stop` or the end of the brackets. */
export type Misspelt<
  Sql extends string,
  In extends Scope,
  Stop = never,
  Expected extends boolean = true,
  Before = '',
  Errors = never,
> =
  Next<Sql> extends Token<infer Key, infer Text, infer Rest>
    ? StopsAt<Key, Stop, Expected> extends true
      ? Errors
      : Key extends Opener
        ? Misspelt<Close<Rest>, In, Stop, false, '', Errors | Inside<Key, Before, Rest, In>>
        : Misspelt<
            Rest,
            In,
            Stop,
            ExpectsOperand<Key, Expected>,
            Key,
            Expected extends true ? Errors | Check<Key, Text, Rest, In> : Errors
          >
    : never;
