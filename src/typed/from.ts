/** Reads the FROM clause and its joins. */
import type { AnyColumn, Column, Fields, Matches, Unreadable, Without } from './columns.js';
import type { Result } from './query.js';
import type { Enter, NoSources, NullableSources, Scope, Sources, Surroundings, TypeOf } from './scope.js';
import type { Clause, End, Find, JoinWord, Over } from './skipping.js';
import type { From, Names, Source, UnreadFrom } from './source.js';
import type { Misspelt, NoColumn } from './spelling.js';
import type { Advance, KeyAt, Next, Token } from './tokens.js';

type Both<Left extends Sources, Right extends Sources> = Sources<
  [...Left['fields'], ...Right['fields']],
  Left['tables'] | Right['tables']
>;

type Side<From extends Sources, IsOptional> = true extends IsOptional ? NullableSources<From> : From;
type Among<Words, Sides> = [Extract<Words, Sides>] extends [never] ? false : true;

/** USING merges each pair of columns into one, in front of the others. It comes from the side that is always there. */
type Merge<
  Left extends Fields,
  Right extends Fields,
  Shared extends string[],
  Words,
  Done extends Fields = [],
  Errors = never,
> = Shared extends [infer Name extends string, ...infer Others extends string[]]
  ? [Matches<Left[number], Name>, Matches<Right[number], Name>] extends [
      infer One extends Column,
      infer Other extends Column,
    ]
    ? Merge<
        Without<Left, Named<One>>,
        Without<Right, Named<Other>>,
        Others,
        Words,
        [
          ...Done,
          Merged<
            One,
            'full' extends Words ? TypeOf<One> | TypeOf<Other> : TypeOf<'right' extends Words ? Other : One>,
            Name
          >,
        ],
        Errors | ([One] extends [never] ? NoColumn<Name> : [Other] extends [never] ? NoColumn<Name> : never)
      >
    : never
  : Result<[...Done, ...Left, ...Right], Errors>;

type Named<Each extends Column> = Each extends unknown ? (string extends Each['name'] ? never : Each) : never;

/** The merged column is spelt as the left table spells it. */
type Merged<Left extends Column, Type, Name extends string> = [Left['name']] extends [Name]
  ? Column<Name, Type, 'listed'>
  : string extends Left['name']
    ? AnyColumn
    : Column<Left['name'], Type, 'optional'>;

type Joined<Left extends Sources, Right extends Sources, Words> = Both<
  Side<Left, Among<Words, 'right' | 'full'>>,
  Side<Right, Among<Words, 'left' | 'full'>>
>;

/** Reads a join's condition. */
type Join<
  Sql extends string,
  Around extends Surroundings,
  Left extends Sources,
  Right extends Sources,
  Words,
  All extends Sources = Joined<Left, Right, Words>,
> = 'natural' extends Words
  ? From<Sources<Unreadable, All['tables']>, Sql, never>
  : KeyAt<Sql> extends 'on'
    ? From<All, Find<Advance<Sql>, OnEnd>, Misspelt<Advance<Sql>, Scope<Enter<Around, All>, never, null>, OnEnd>>
    : KeyAt<Sql> extends 'using'
      ? Merge<
          Side<Left, Among<Words, 'right' | 'full'>>['fields'],
          Side<Right, Among<Words, 'left' | 'full'>>['fields'],
          Names<Advance<Advance<Sql>>>,
          Words
        > extends Result<infer Each, infer Errors>
        ? From<Sources<Each, All['tables']>, Over<Advance<Sql>>, Errors>
        : never
      : From<All, Sql, never>;

/** Each source copies the list of those before it, and TypeScript bounds the work for one call. */
type MostSources = '64';

type OnEnd = ',' | 'join' | JoinWord | Clause;

/** `Before` are the sources before the last comma: a RIGHT JOIN leaves those as they are. */
type Joins<
  Sql extends string,
  Around extends Surroundings,
  Before extends Sources,
  Left extends Sources,
  Errors,
  Words = never,
> = MostSources extends keyof Left['fields'] | keyof Before['fields']
  ? UnreadFrom
  : Next<Sql> extends Token<infer Key, string, infer Rest>
    ? Key extends Exclude<JoinWord, 'semi' | 'anti'>
      ? Joins<Rest, Around, Before, Left, Errors, Words | Key>
      : Key extends 'join'
        ? Source<Rest, Around, Enter<Around, Both<Before, Left>>> extends From<
            infer Right,
            infer Condition,
            infer InSource
          >
          ? Join<Condition, Enter<Around, Before>, Left, Right, Words> extends From<
              infer All,
              infer After,
              infer InCondition
            >
            ? Joins<After, Around, Before, All, Errors | InSource | InCondition>
            : never
          : never
        : Key extends ','
          ? FromClause<Rest, Around, Both<Before, Left>, Errors>
          : Key extends Clause | Exclude<End, '<invalid>'>
            ? From<Both<Before, Left>, Sql, Errors>
            : UnreadFrom
    : never;

export type FromClause<
  Sql extends string,
  Around extends Surroundings,
  Before extends Sources = NoSources,
  Errors = never,
> =
  Source<Sql, Around, Enter<Around, Before>> extends From<infer First, infer Rest, infer InSource>
    ? Joins<Rest, Around, Before, First, Errors | InSource>
    : never;
