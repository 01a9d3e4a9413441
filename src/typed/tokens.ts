/**
 * The lexer, in types. A position in the SQL is the text that remains, so TypeScript's cache of instantiations makes
 * looking at a token twice cheap, and no list of tokens is ever copied.
 */

/** `Key` is a word in lower case, a mark, or a kind such as `<string>`. `Text` is spelt as in the query, unquoted. */
export type Token<Key extends string, Text extends string, Rest extends string> = { key: Key; text: Text; rest: Rest };

/** Text whose meaning depends on the dialect. */
export type MayBeEscaped = `${string}\\${string}`;

/** A position that no rule can read past. */
export type Stuck = '\\';
type Invalid = Token<'<invalid>', '', ''>;

// biome-ignore format: a table
type Space =
  | ' ' | '\n' | '\t' | '\r' | '\f' | '\v' | '\u00a0' | '\u1680' | '\u2000' | '\u2001' | '\u2002' | '\u2003' | '\u2004'
  | '\u2005' | '\u2006' | '\u2007' | '\u2008' | '\u2009' | '\u200a' | '\u2028' | '\u2029' | '\u202f' | '\u205f'
  | '\u3000' | '\ufeff';
type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';
type Sign = '+' | '-' | '*' | '/' | '%' | '=' | '<' | '>' | '!' | '~' | '&' | '|' | '^' | '#' | '@';
// biome-ignore format: a table
type LongSign =
  | '=>' | '<=' | '>=' | '<>' | '!=' | '==' | '<=>' | '||' | '<<' | '>>' | '->' | '->>' | '#>' | '#>>' | '@>' | '<@' | '&&'
  | '!~' | '~*' | '!~*' | '//' | '**';
export type Operator = Sign | LongSign;
export type Opener = '(' | '[' | '{';
export type Closer = ')' | ']' | '}';
type Delimiter = Space | Sign | Opener | Closer | ',' | ';' | '.' | ':' | '?' | "'" | '"' | '`' | '\\';

// biome-ignore format: a table
export type Reserved =
  | 'all' | 'and' | 'as' | 'between' | 'case' | 'distinct' | 'else' | 'except' | 'false' | 'from' | 'group' | 'having'
  | 'in' | 'intersect' | 'is' | 'join' | 'not' | 'null' | 'on' | 'or' | 'order' | 'select' | 'then' | 'true' | 'union'
  | 'using' | 'when' | 'where' | 'with';

/** Pairs of words that are one token, so that the reserved second word does not seem to start a clause. */
type Pair = 'distinct from' | 'within group' | 'group by' | 'order by' | 'partition by';
type PairStart = 'distinct' | 'within' | 'group' | 'order' | 'partition';

/** The keys of the tokens that are no name. The others are words, `<name>` and `<double-quoted>`. */
// biome-ignore format: a table
export type NotName =
  | Reserved | Pair | Operator | Opener | Closer | ',' | '.' | '.*' | ':' | '::'
  | '<string>' | '<number>' | '<parameter>' | '<end>' | '<invalid>';

/** A loop counts its rounds with a dot for each, and gives up before the 1,000 at which TypeScript reports an error. */
export type Tenfold<Dots extends string> = `${Dots}${Dots}${Dots}${Dots}${Dots}${Dots}${Dots}${Dots}${Dots}${Dots}`;
type ManyRounds = Tenfold<Tenfold<'...'>>;

export type Trim<Sql extends string, Rounds extends string = ''> = Rounds extends ManyRounds
  ? Stuck
  : Sql extends `${infer First}${infer Rest}`
    ? First extends Space
      ? Trim<Rest extends `    ${infer Indented}` ? Indented : Rest, `${Rounds}.`>
      : First extends '-' | '/'
        ? Sql extends `--${infer Comment}`
          ? Trim<AfterLine<Comment>, `${Rounds}.`>
          : Sql extends `/*${string}*/${infer After}`
            ? Trim<After, `${Rounds}.`>
            : Sql extends `/*${string}`
              ? Stuck
              : Sql
        : Sql
    : '';

type AfterLine<Sql extends string> = Sql extends `${infer Line}\n${infer Rest}`
  ? Line extends `${string}\r${infer Early}`
    ? `${Early}\n${Rest}`
    : Rest
  : Sql extends `${string}\r${infer Rest}`
    ? Rest
    : '';

type Letters<Sql extends string, Word extends string = '', Rounds extends string = ''> = Rounds extends ManyRounds
  ? ''
  : Sql extends `${infer First}${infer Rest}`
    ? First extends Delimiter
      ? Word
      : Letters<Rest, `${Word}${First}`, `${Rounds}.`>
    : Word;

/** The word at the start. */
type WordAt<Sql extends string> = Letters<Sql extends `${infer Chunk} ${string}` ? Chunk : Sql>;

type After<Sql extends string, Start extends string> = Sql extends `${Start}${infer Rest}` ? Rest : Stuck;

/** A bracket that touches a value is a subscript, and any other quotes a name. A backslash marks the first. */
type AfterValue<Rest extends string> = Rest extends `[${string}` ? `\\${Rest}` : Rest;

/** Whether a bracket after a parameter is a subscript or an alias depends on what it holds. */
type Parameter<Text extends string, Rest extends string> = Rest extends `[${string}`
  ? Invalid
  : Token<'<parameter>', Text, Rest>;

type Quoted<
  Key extends string,
  Mark extends string,
  Sql extends string,
  Text extends string = '',
  Rounds extends string = '',
> = Rounds extends ManyRounds
  ? Invalid
  : Sql extends `${infer Part}${Mark}${infer Rest}`
    ? Rest extends `${Mark}${infer More}`
      ? Quoted<Key, Mark, More, `${Text}${Part}${Mark}`, `${Rounds}.`>
      : Token<Key, `${Text}${Part}`, Key extends '<string>' ? Rest : AfterValue<Rest>>
    : Invalid;

type WithFraction<Sql extends string, Whole extends string> = Sql extends `${Whole}.${infer Rest}`
  ? `${Whole}.${WordAt<Rest>}`
  : Whole;

type WithExponent<Sql extends string, Start extends string> =
  Lowercase<Start> extends `0x${string}`
    ? Start
    : Lowercase<Start> extends `${string}e`
      ? After<Sql, Start> extends `${infer Mark extends '+' | '-'}${infer Rest}`
        ? `${Start}${Mark}${WordAt<Rest>}`
        : Start
      : Start;

type Numeral<
  Sql extends string,
  Text extends string = WithExponent<Sql, WithFraction<Sql, WordAt<Sql>>>,
> = Text extends '' ? Invalid : Token<'<number>', Text, After<Sql, Text>>;

/** Text with escapes and an array after a space are read by rules that this lexer lacks. */
type IsForeign<Key extends string, Rest extends string> = Key extends 'e' | 'array'
  ? `${Key}${Rest}` extends `e'${string}`
    ? true
    : Key extends 'array'
      ? [Rest, Trim<Rest>] extends [`${Space}${string}`, `[${string}`]
        ? true
        : false
      : false
  : Key extends ''
    ? true
    : false;

type Word<Text extends string, Key extends string, Rest extends string> =
  IsForeign<Key, Rest> extends true
    ? Invalid
    : Key extends 'as'
      ? Label<'as', Rest, Token<'as', '', Rest>>
      : Key extends PairStart
        ? `${Key} ${Lowercase<WordAt<Trim<Rest>>>}` extends infer Both extends Pair
          ? Token<Both, Text, After<Trim<Rest>, WordAt<Trim<Rest>>>>
          : Token<Key, Text, Key extends Reserved ? Rest : AfterValue<Rest>>
        : Key extends `$${string}`
          ? Parameter<Text, Rest>
          : Token<Key, Text, Key extends Reserved ? Rest : AfterValue<Rest>>;

/** `AS` or a dot, as one token with the name after it, since that name may be any keyword. */
type Label<Key extends string, Sql extends string, Otherwise> =
  Trim<Sql> extends `${infer First}${infer Rest}`
    ? First extends "'" | '"' | '`' | '['
      ? Quoted<Key, First extends '[' ? ']' : First, Rest>
      : WordAt<Trim<Sql>> extends ''
        ? Otherwise
        : Token<Key, WordAt<Trim<Sql>>, AfterValue<After<Trim<Sql>, WordAt<Trim<Sql>>>>>
    : Invalid;

type LongestSign<Text extends string, Sql extends string> = Sql extends `${infer First}${infer Rest}`
  ? `${Text}${First}` extends LongSign
    ? LongestSign<`${Text}${First}`, Rest>
    : Token<Text, Text, Sql>
  : Token<Text, Text, Sql>;

/** Brackets that may hold a list are not followed. */
type Bracketed<Found> =
  Found extends Token<string, infer Text, string>
    ? Lowercase<Text> extends `${string}${',' | "'" | '?' | ':' | '$' | '@' | '[' | `for${Space}`}${string}`
      ? Invalid
      : Trim<Text> extends ''
        ? Invalid
        : Found
    : never;

/** An `@` before a word begins a parameter. After `<` that depends on the word, and is not followed. */
type Signed<
  First extends string,
  Rest extends string,
> = `${First}${Rest}` extends `${infer Less extends '' | '<'}@${infer Name}`
  ? WordAt<Name> extends ''
    ? LongestSign<First, Rest>
    : Less extends ''
      ? Parameter<`@${WordAt<Name>}`, After<Name, WordAt<Name>>>
      : Invalid
  : LongestSign<First, Rest>;

type Mark<First extends string, Rest extends string> = First extends ',' | '(' | '{'
  ? Token<First, First, Rest>
  : First extends Closer
    ? Token<First, First, AfterValue<Rest>>
    : First extends '.'
      ? Rest extends `${Digit}${string}`
        ? Numeral<`.${Rest}`>
        : Label<'.', Rest, Trim<Rest> extends `*${infer More}` ? Token<'.*', '', More> : Invalid>
      : First extends Sign
        ? Signed<First, Rest>
        : First extends "'"
          ? Quoted<'<string>', First, Rest>
          : First extends '"'
            ? Quoted<'<double-quoted>', First, Rest>
            : First extends '`' | '['
              ? First extends '['
                ? Bracketed<Quoted<'<name>', ']', Rest>>
                : Quoted<'<name>', First, Rest>
              : First extends '?'
                ? Parameter<First, Rest>
                : First extends ':'
                  ? Colon<Rest>
                  : First extends ';'
                    ? Token<'<end>', '', ''>
                    : `${First}${Rest}` extends `\\[${infer Inside}`
                      ? Trim<Inside> extends `[${string}`
                        ? Invalid
                        : Token<'[', '[', Inside>
                      : Invalid;

type Colon<Rest extends string> = Rest extends `:${infer More}`
  ? Token<'::', '::', More>
  : WordAt<Rest> extends '' | `${Digit}${string}`
    ? Token<':', ':', Rest>
    : Parameter<`:${WordAt<Rest>}`, After<Rest, WordAt<Rest>>>;

type Lex<Sql extends string> = Sql extends `${infer First}${infer Rest}`
  ? First extends Delimiter
    ? Mark<First, Rest>
    : First extends Digit
      ? Numeral<Sql>
      : WordAt<Sql> extends infer Text extends string
        ? Word<Text, Lowercase<Text>, After<Sql, Text>>
        : never
  : Token<'<end>', '', ''>;

/** A token with one of these keys may have been cut short by a space. */
type MayGoOn = '<end>' | '<invalid>' | '[' | 'as' | 'array' | PairStart;

type InChunk<Chunk extends string> =
  Lex<Trim<Chunk>> extends Token<infer Key, infer Text, infer Rest>
    ? Key extends MayGoOn
      ? false
      : Token<Key, Text, Rest>
    : never;

type Extended<Found, Sql extends string, More extends string> = Found extends {
  key: string;
  text: string;
  rest: string;
}
  ? Token<Found['key'], Found['text'], `${Found['rest']} ${More}`>
  : Lex<Trim<Sql>>;

/** The token at a position. Reading only up to the next space lets all queries share the work on `SELECT` or `u.id`. */
export type Next<Sql extends string> = Sql extends `${infer First}${infer Chunk} ${infer More}`
  ? Extended<InChunk<`${First}${Chunk}`>, Sql, More>
  : Lex<Trim<Sql>>;

export type KeyAt<Sql extends string> = Next<Sql>['key'];
export type TextAt<Sql extends string> = Next<Sql>['text'];

/** The position after one token. */
export type Advance<Sql extends string> = Next<Sql>['rest'];

/** The position after the token, if it is one of these. */
export type Optional<Sql extends string, Key> = KeyAt<Sql> extends Key ? Advance<Sql> : Sql;

/** The query's own text between two positions. */
export type Between<Start extends string, End extends string> =
  Trim<Start> extends `${infer Text}${End}` ? Text : string;
