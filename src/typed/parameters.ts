import type { KeyAt, Next, TextAt, Token } from './tokens.js';
import type { Value } from './values.js';

/** What follows a `?` that may be an operator, as in `data ? 'key'` and `data ?| keys`. */
type AfterOperator = '<string>' | '<parameter>' | '(' | '|' | '&';

/** A call has one value for each `?`, so each later `?` takes one off the end. */
type Last<Sql extends string, Values> = Values extends readonly [...infer Earlier, infer Final]
  ? Next<Sql> extends Token<infer Key, infer Text, infer Rest>
    ? Key extends '<end>' | '<invalid>'
      ? Final
      : [Key, Text] extends ['<parameter>', '?']
        ? KeyAt<Rest> extends AfterOperator
          ? unknown
          : Last<Rest, Earlier>
        : Last<Rest, Values>
    : never
  : Values extends readonly (infer Each)[]
    ? [Each] extends [never]
      ? unknown
      : Each
    : unknown;

type Given<Sql extends string, Values> =
  TextAt<Sql> extends `${':' | '$' | '@'}${infer Name}`
    ? Values extends readonly unknown[]
      ? Name extends keyof [never, ...Values] & `${number}`
        ? [never, ...Values][Name]
        : unknown
      : Name extends keyof Values
        ? Values[Name]
        : unknown
    : Next<Sql> extends Token<string, '?', infer Rest>
      ? Last<Rest, Values>
      : unknown;

/** The type of the value that the call gives for the parameter at a position. */
export type ParameterAt<Sql extends string, Values> = unknown extends Values ? unknown : Value<Given<Sql, Values>>;
