/** SQL's values as TypeScript types. A type holds `null` if the value may be NULL, and is `unknown` if it cannot be told. */

/** What a rule has read, and the position after it. */
export type Read<Type, Rest extends string> = { type: Type; rest: Rest };

export type TypeRead<Done> = Done extends Read<infer Type, string> ? Type : never;
export type RestOf<Done> = Done extends Read<unknown, infer Rest> ? Rest : never;

/** A value of the caller's as a query sees it. A method is no column, so a function's type promises nothing. */
export type Value<Type> = unknown extends Type
  ? unknown
  : Type extends undefined
    ? null
    : Type extends Method
      ? unknown
      : Type;

export type Method = (...values: never[]) => unknown;

export type NullIn<Type> = null extends Type ? null : never;

export type NotNull<Type> = unknown extends Type ? unknown : Exclude<Type, null>;

/** Blank text is NULL where it is read as a number, a date or a condition. */
export type NullWhenConverted<Type> = [Type] extends [number | bigint | boolean | Date] ? never : null;

/** A number, or also a bigint where an operand may be one, or may be text that spells one. */
export type Exact<Type> = [Type] extends [number | boolean | null] ? number : number | bigint;

/** A call's argument. */
export type At<All extends unknown[], Position extends number> = `${Position}` extends keyof All
  ? All[Position]
  : unknown;

/** The same, but `never` if the call is known to leave it out. */
export type Given<All extends unknown[], Position extends number> = number extends All['length']
  ? unknown
  : `${Position}` extends keyof All
    ? All[Position]
    : never;

/** The greatest or least of values. Text that meets another kind is converted. */
export type Extreme<Type> = [Type] extends [number | null] | [Date | null] | [string | null] ? Type : unknown;

/** Objects whose properties a query does not read as TypeScript declares them. */
type Opaque = Date | Method | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown> | ArrayBufferView | RegExp;

/** An error's `name` and `message` are no columns. Only `stack` tells its type from a plain object with those two. */
export type ErrorLike<Type> = 'stack' extends keyof Type ? (string extends keyof Type ? never : Error) : never;

/** The keys of every member of a union, as text. */
export type NamesOf<Type> = Type extends unknown ? `${Exclude<keyof Type, symbol>}` : never;

/** A property's value in each member of a union. One that is only in an index signature may be missing. */
export type ValueAt<Type, Name extends string> = Type extends unknown
  ? Name extends keyof Type
    ? Value<Type[Name]> | (Type extends Record<Name, unknown> ? (string extends keyof Type ? null : never) : null)
    : Name extends `${infer Index extends number & keyof Type}`
      ? Value<Type[Index]> | null
      : null
  : never;

/** `value.name`, which also finds a property in another case. */
export type Property<
  Type,
  Name extends string,
  Names extends string = NamesOf<Extract<Type, object>>,
> = Name extends Names
  ? ExactProperty<Type, Name>
  : [Spellings<Names, Name>] extends [never]
    ? unknown
    : ExactProperty<Type, Spellings<Names, Name>>;

type Spellings<Names extends string, Name extends string> = Names extends unknown
  ? Lowercase<Names> extends Lowercase<Name>
    ? Names
    : never
  : never;

/** A name that the type lacks may still be in the data. */
export type ExactProperty<Type, Name extends string> = unknown extends Type
  ? unknown
  : Name extends NamesOf<Extract<Type, object>>
    ? PropertyOfEach<Type, Name>
    : unknown;

/** A slice or another selection of an array's elements. */
export type PartOf<Type> = [Type] extends [readonly (infer Item)[] | null] ? (Item | Value<Item>)[] | null : unknown;

type PropertyOfEach<Type, Name extends string> = Type extends readonly unknown[]
  ? Name extends 'length'
    ? number
    : unknown
  : Type extends null | number | bigint | boolean | string
    ? null
    : Type extends Opaque | ErrorLike<Type>
      ? unknown
      : [keyof Type] extends [never]
        ? unknown
        : ValueAt<Type, Name>;

/** An element of an array or a Set. */
export type Element<Type> = Type extends readonly (infer Item)[] | ReadonlySet<infer Item>
  ? [Item] extends [never]
    ? unknown
    : Value<Item>
  : Type extends null
    ? never
    : unknown;
