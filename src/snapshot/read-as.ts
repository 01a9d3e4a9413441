/** What a schema, or a snapshot's `types`, makes of a value's type. */

interface Converting {
  number: number;
  string: string;
  boolean: boolean;
  bigint: bigint;
  date: Date;
}

export type NullsOf<Value> = unknown extends Value ? null | undefined : Extract<Value, null | undefined>;

/** NULLs stay as they are, and a type other than `string` makes blank text NULL. */
export type ReadAs<Value, Type> = Type extends `${infer Name extends keyof Converting}${'' | '?'}`
  ? Converting[Name] | NullsOf<Value> | (Name extends 'string' ? never : Value extends string ? null : never)
  : Type extends `${infer Inner}[]${'' | '?'}` | readonly [infer Inner]
    ? ElementsAs<Value, Inner>
    : Type extends string
      ? Value
      : PropertiesAs<Value, Type>;

type ElementsAs<Value, Type> = Value extends readonly (infer Item)[]
  ? ReadAs<Item, Type>[]
  : Value extends null | undefined
    ? Value
    : unknown;

type PropertiesAs<Value, Types> = string extends keyof Types
  ? unknown
  : Value extends object
    ? { [Name in keyof Value]: MemberAs<Value[Name], Name & string, Types> }
    : Value;

type DeclarationOf<Name extends string, Types> = {
  [Key in keyof Types]: Lowercase<Key & string> extends `${Lowercase<Name>}${'' | '?'}` ? Types[Key] : never;
}[keyof Types];

/** A column or a property, which `Types` may declare in any case. */
export type MemberAs<Value, Name extends string, Types> = string extends keyof Types
  ? unknown
  : [DeclarationOf<Name, Types>] extends [never]
    ? Value
    : ReadAs<Value, DeclarationOf<Name, Types>>;
