/** The syntax tree: what the query says, before any name is resolved. */

/** Offsets into the SQL text, in UTF-16 code units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Name extends Span {
  /** Without quotes, escapes resolved. */
  readonly text: string;
  readonly quoted: boolean;
}

export interface Statement {
  readonly sql: string;
  readonly query: Query;
}

/** Parentheses that add no WITH, ORDER BY or LIMIT of their own leave no extra `Query`. */
export interface Query extends Span {
  readonly kind: 'query';
  readonly recursive: boolean;
  readonly commonTables: readonly CommonTable[];
  readonly body: QueryBody;
  readonly orderBy: readonly OrderItem[];
  /** From LIMIT or FETCH FIRST. */
  readonly limit?: Expression;
  readonly offset?: Expression;
  /** Set for the whole statement by DESCRIBE, whose table arrives as a `SELECT *`, and by SHOW TABLES. */
  readonly describes?: 'query' | 'table' | 'tables';
}

export type QueryBody = Query | Select | Values | SetOperation;

export interface CommonTable {
  readonly name: Name;
  readonly columns?: readonly Name[];
  readonly query: Query;
}

/** A run of one operator is one node, so 500 UNION arms make no deep tree. It groups left to right. */
export interface SetOperation extends Span {
  readonly kind: 'setOperation';
  readonly operator: 'union' | 'intersect' | 'except';
  readonly all: boolean;
  /** UNION BY NAME. */
  readonly byName?: boolean;
  readonly arms: readonly QueryBody[];
}

export interface Values extends Span {
  readonly kind: 'values';
  readonly rows: readonly (readonly Expression[])[];
}

export interface Select extends Span {
  readonly kind: 'select';
  readonly distinct: boolean;
  /** DISTINCT ON (…). `distinct` is then false. */
  readonly distinctOn?: readonly Expression[];
  readonly top?: Expression;
  readonly items: readonly SelectItem[];
  /** The comma-separated entries; empty without FROM. */
  readonly from: readonly Source[];
  readonly where?: Expression;
  readonly groupBy: readonly GroupItem[];
  /** GROUP BY ALL. `groupBy` is then empty. */
  readonly groupByAll: boolean;
  readonly having?: Expression;
  readonly windows: readonly { readonly name: Name; readonly window: Window }[];
  readonly qualify?: Expression;
}

export type SelectItem = Star | Item;

export interface Item {
  readonly kind: 'item';
  readonly expression: Expression;
  readonly alias?: Name;
}

export interface Star extends Span {
  readonly kind: 'star';
  /** Empty for a bare `*`. */
  readonly qualifier: readonly Name[];
  /** `EXCLUDE (a, t.b)` or `EXCEPT (…)`: the path of each column. */
  readonly exclude?: readonly (readonly Name[])[];
  /** `REPLACE (a + 1 AS a)`. */
  readonly replace?: readonly Required<Item>[];
}

/** A `row` expression here is a parenthesised list of keys; `()` is a row with no items. */
export type GroupItem =
  | Expression
  | (Span & { readonly kind: 'rollup' | 'cube'; readonly items: readonly Expression[] })
  | (Span & { readonly kind: 'groupingSets'; readonly items: readonly GroupItem[] });

export interface OrderItem {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nulls?: 'first' | 'last';
  readonly collation?: Name;
  /** ORDER BY ALL, which has no other item. `expression` only marks its place. */
  readonly isAll?: true;
}

export interface Alias {
  readonly name: Name;
  readonly columns?: readonly Name[];
}

export type Source =
  | TableSource
  | ParameterSource
  | DerivedSource
  | UnnestSource
  | FunctionSource
  | PivotSource
  | UnpivotSource
  | JoinSource;

/** `FROM ?`, `FROM :name`. */
export interface ParameterSource extends Span {
  readonly kind: 'parameterTable';
  readonly key: string | number;
  readonly alias?: Alias;
}

/** A call other than UNNEST, such as `GENERATE_SERIES(1, 3)`. It can read the sources to its left. */
export interface FunctionSource extends Span {
  readonly kind: 'function';
  readonly call: Call;
  /** WITH ORDINALITY. */
  readonly ordinality: boolean;
  readonly alias?: Alias;
}

/** `source PIVOT (aggregates FOR column IN (values))`. The PIVOT statement arrives as a `SELECT *` from it. */
export interface PivotSource extends Span {
  readonly kind: 'pivot';
  readonly source: Source;
  readonly aggregates: readonly Item[];
  /** The statement's GROUP BY. */
  readonly keys?: readonly Name[];
  readonly column: Name;
  readonly values: readonly Item[];
  readonly alias?: Alias;
}

/** `source UNPIVOT [INCLUDE NULLS] (valueColumn FOR nameColumn IN (columns))`. */
export interface UnpivotSource extends Span {
  readonly kind: 'unpivot';
  readonly source: Source;
  readonly includeNulls: boolean;
  readonly valueColumn: Name;
  readonly nameColumn: Name;
  /** An alias replaces the column's name as the text in `nameColumn`. */
  readonly columns: readonly { readonly name: Name; readonly alias?: Name }[];
  readonly alias?: Alias;
}

export interface TableSource extends Span {
  readonly kind: 'table';
  readonly path: readonly Name[];
  readonly alias?: Alias;
}

export interface DerivedSource extends Span {
  readonly kind: 'derived';
  readonly query: Query;
  readonly lateral: boolean;
  readonly alias?: Alias;
}

export interface UnnestSource extends Span {
  readonly kind: 'unnest';
  readonly list: Expression;
  /** WITH ORDINALITY. */
  readonly ordinality: boolean;
  readonly alias?: Alias;
}

/** CROSS JOIN is an inner join with no condition. */
export interface JoinSource extends Span {
  readonly kind: 'join';
  readonly type: 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';
  readonly left: Source;
  readonly right: Source;
  readonly natural: boolean;
  /** ASOF JOIN. It is inner or left, and has ON or USING. */
  readonly asof?: boolean;
  readonly on?: Expression;
  readonly using?: readonly Name[];
  /** The word JOIN, if it has no condition and is no CROSS JOIN. */
  readonly bare?: Span;
}

export interface Window extends Span {
  /** The named window that this one is, or extends. */
  readonly base?: Name;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: Frame;
}

export interface Frame extends Span {
  readonly unit: 'rows' | 'range' | 'groups';
  readonly from: FrameBound;
  /** CURRENT ROW where the query gives one bound only. */
  readonly to: FrameBound;
}

export interface FrameBound {
  readonly side: 'preceding' | 'current' | 'following';
  /** Absent for UNBOUNDED and CURRENT ROW. */
  readonly offset?: Expression;
}

export interface TypeName extends Span {
  /** Upper case; `DOUBLE PRECISION` is `DOUBLE`, and an array is `INT[]`. The binder knows which names exist. */
  readonly name: string;
  readonly sizes: readonly number[];
}

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';
export type BinaryOperator =
  | Comparison
  | ('+' | '-' | '*' | '/' | '%' | '//' | '**' | 'DIV' | '||' | '&' | '|' | '^' | '<<' | '>>')
  | ('->' | '->>' | '#>' | '#>>' | '@>' | '<@' | '&&' | '?' | '?|' | '?&')
  /** AT is AT TIME ZONE, and SIMILAR is SIMILAR TO. A negated match, such as `!~`, arrives inside a NOT. */
  | ('AT' | '~' | '~*' | 'REGEXP' | 'GLOB' | 'SIMILAR');

/**
 * Keyword forms arrive as plain calls: `EXTRACT(YEAR FROM d)` as `EXTRACT('YEAR', d)`, `POSITION(a IN b)` as
 * `POSITION(a, b)`, `SUBSTRING(a FROM b FOR c)` as `SUBSTRING(a, b, c)`, `TRIM(LEADING a FROM b)` as `LTRIM(b, a)`.
 */
export interface Call extends Span {
  readonly kind: 'call';
  readonly name: Name;
  readonly operands: readonly Expression[];
  /** The names of its last arguments, as in `MAKE_INTERVAL(days => 2)`. */
  readonly names?: readonly Name[];
  /** `COUNT(*)`. */
  readonly star: boolean;
  readonly distinct: boolean;
  /** Inside the parentheses, or from WITHIN GROUP. */
  readonly orderBy: readonly OrderItem[];
  /** MySQL's `GROUP_CONCAT(a SEPARATOR ', ')`. */
  readonly separator?: Expression;
  /** True for IGNORE NULLS, and false for RESPECT NULLS. */
  readonly ignoreNulls?: boolean;
  readonly filter?: Expression;
  readonly over?: Window;
}

/** The span of a parenthesised expression includes its parentheses. */
export type Expression =
  | Call
  | (Span &
      /** `digits` is the text of a number that has a point or an exponent. */
      (
        | {
            readonly kind: 'literal';
            readonly value: null | boolean | number | bigint | string;
            readonly digits?: string;
          }
        /** `a`, `t.a`, `t.a.b`; also a bare CURRENT_DATE. */
        | { readonly kind: 'reference'; readonly path: readonly Name[] }
        /** `.name` after something that is no reference: `ELEMENT_AT(cart, 1).price`. */
        | { readonly kind: 'property'; readonly operand: Expression; readonly name: Name }
        | { readonly kind: 'subscript'; readonly operand: Expression; readonly index: Expression }
        /** The binder sets `isCompared` on an operand of a comparison. A sort key's COLLATE is in its `OrderItem`. */
        | {
            readonly kind: 'collate';
            readonly operand: Expression;
            readonly collation: Name;
            readonly isCompared?: true;
          }
        /** `tags[2:3]`. */
        | { readonly kind: 'slice'; readonly operand: Expression; readonly from?: Expression; readonly to?: Expression }
        | { readonly kind: 'array'; readonly items: readonly Expression[] }
        /** `[result FOR element, position IN list IF condition]`. A call with a lambda arrives as one, with its `name`. */
        | {
            readonly kind: 'comprehension';
            readonly list: Expression;
            readonly variables: readonly Name[];
            readonly result?: Expression;
            readonly condition?: Expression;
            readonly name?: Name;
          }
        /** `{ id }` arrives as `{ id: id }`. */
        | { readonly kind: 'object'; readonly entries: readonly { readonly key: Name; readonly value: Expression }[] }
        /** The name of `:name`, `$name` or `@name`, or the position of `?` or `$1`, from 0. */
        | { readonly kind: 'parameter'; readonly key: string | number }
        | { readonly kind: 'unary'; readonly operator: '+' | '-' | '~' | 'NOT'; readonly operand: Expression }
        | {
            readonly kind: 'binary';
            readonly operator: BinaryOperator;
            readonly left: Expression;
            readonly right: Expression;
          }
        /** A run of one operator is one node. */
        | { readonly kind: 'and' | 'or'; readonly operands: readonly Expression[] }
        | {
            readonly kind: 'is';
            readonly operand: Expression;
            readonly test: 'null' | 'true' | 'false' | 'unknown';
            readonly negated: boolean;
          }
        | {
            readonly kind: 'distinctFrom';
            readonly left: Expression;
            readonly right: Expression;
            readonly negated: boolean;
          }
        | {
            readonly kind: 'between';
            readonly operand: Expression;
            readonly low: Expression;
            readonly high: Expression;
            readonly negated: boolean;
          }
        | {
            readonly kind: 'like';
            readonly operand: Expression;
            readonly pattern: Expression;
            readonly escape?: Expression;
            readonly ignoreCase: boolean;
            readonly negated: boolean;
          }
        /** `x IN tags` arrives as `x IN (tags)` that `isBare`. */
        | {
            readonly kind: 'inList';
            readonly isBare?: true;
            readonly operand: Expression;
            readonly items: readonly Expression[];
            readonly negated: boolean;
          }
        | { readonly kind: 'inQuery'; readonly operand: Expression; readonly query: Query; readonly negated: boolean }
        | {
            readonly kind: 'quantified';
            readonly operand: Expression;
            readonly operator: Comparison;
            /** SOME is `any`. */
            readonly quantifier: 'any' | 'all';
            readonly query: Query;
          }
        /** `x = ANY (tags)`, `x NOT LIKE ALL (patterns)`. */
        | {
            readonly kind: 'quantifiedArray';
            readonly operand: Expression;
            readonly operator: Comparison | 'LIKE' | 'ILIKE';
            /** Applies to each comparison, not to the whole. */
            readonly negated: boolean;
            readonly quantifier: 'any' | 'all';
            readonly array: Expression;
          }
        | { readonly kind: 'exists' | 'subquery'; readonly query: Query }
        /** `ARRAY(SELECT …)`. */
        | { readonly kind: 'arrayQuery'; readonly query: Query }
        | {
            readonly kind: 'case';
            readonly operand?: Expression;
            readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
            readonly otherwise?: Expression;
          }
        /** CAST, TRY_CAST (`lenient`), `x::type`, and the date literals: `DATE '…'`, `{ts '…'}`. */
        | { readonly kind: 'cast'; readonly operand: Expression; readonly type: TypeName; readonly lenient: boolean }
        /** `INTERVAL '3' DAY` and `INTERVAL 3 DAY`. `INTERVAL '3 days'` has no unit. */
        | { readonly kind: 'interval'; readonly amount: Expression; readonly unit?: Name }
        /** `(a, b)`. */
        | { readonly kind: 'row'; readonly items: readonly Expression[] }
      ));

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };
