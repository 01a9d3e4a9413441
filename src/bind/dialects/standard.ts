/** What a dialect decides, and rowjit's own choices. Each other dialect's file holds all that differs there. */
import type { Folding } from '../../functions/declaration.js';
import type * as syntax from '../../parse/syntax.js';
import type { Expression } from '../../plan/expression.js';
import type { Type } from '../../types/type.js';
import type { Binder } from '../binder.js';
import type { CallForm } from '../call-forms.js';
import type { NamedField } from '../fields.js';
import type { Picker } from '../over-groups.js';

/** Gives `undefined` to leave the operands to the standard operator. */
export type Operator = (operands: Expression[], binder: Binder) => Expression | undefined;

/** Gives a value the form that it has beside others of the type. */
type Conversion = (value: Expression, others: Type, binder: Binder) => Expression;

export interface Dialect {
  /** What `"x"` is. */
  readonly doubleQuotes: 'name' | 'text' | 'nameOrText';
  /** Whether `[x]` is a list, or a name. */
  readonly bracketsAreLists: boolean;
  /** The value of quoted text. */
  readonly readText: (written: string) => string;
  /** Applies the engine's own precedence, or refuses what it would read otherwise. */
  readonly regroup: (node: syntax.Expression, binder: Binder) => syntax.Expression;

  /** By name. A form that does not take as many arguments as a call has leaves it to the standard function. */
  readonly functions: ReadonlyMap<string, CallForm>;
  /** By sign. A cast goes by its name in the plan, a subscript by `[]`, and `x IN list` by IN. ANY gives the list that ANY and ALL read. */
  readonly operators: Readonly<Partial<Record<string, Operator>>>;
  /** The standard aggregate that a name stands for. */
  readonly aggregates: Readonly<Partial<Record<string, string>>>;
  /** Whether GROUP_CONCAT's further arguments are more of each row's text, and no separator. */
  readonly groupConcatJoins: boolean;
  readonly like: { readonly hasClasses: boolean; readonly folding: Folding; readonly escapeCharacter?: string };
  /** The name of the column of GENERATE_SERIES, if it is not that of the function or its alias. */
  readonly seriesColumn?: string;
  /** Whether the alias of a function in FROM names its column too, or only its table. */
  readonly aliasNamesColumn: boolean;
  /** The columns that JSON_EACH has beside `key` and `value`. */
  readonly moreEntryColumns: (value: Expression, binder: Binder) => NamedField[];

  readonly asText: (value: Expression, binder: Binder) => Expression;
  /** For one of the values that stand in for each other, as in COALESCE or a UNION. */
  readonly asAlternative: Conversion;
  /** For one side of a comparison. */
  readonly asCompared: Conversion;
  /** Whether text compares, sorts and groups without case. */
  readonly ignoresCase: boolean;
  /** Whether a NULL in a row value equals NULL and is above any other value, or makes the comparison NULL. */
  readonly ranksNullsInRows: boolean;
  readonly putsNullsFirst: (descending: boolean) => boolean;

  /** Gives a column that is neither grouped nor aggregated. Without it that is an error. */
  readonly pickUngrouped?: Picker;
  /** Whether DISTINCT may be ordered by a column that is not selected. */
  readonly ordersDistinctByAnyRow: boolean;
  /** Whether HAVING alone makes one group, or only filters rows. */
  readonly havingGroups: boolean;
  /** Whether a lone ROLLUP without ORDER BY sorts by its keys, with each total after its rows. */
  readonly sortsRollup: boolean;
  /** Whether a scalar subquery of several rows gives its first, or fails. */
  readonly takesFirstRow: boolean;
  /** Whether a WITH query may read itself without RECURSIVE. */
  readonly impliesRecursive: boolean;
  /** Whether a negative LIMIT is no limit. */
  readonly allowsNegativeLimit: boolean;
  /** Whether JOIN needs no condition. */
  readonly allowsBareJoin: boolean;
  /** Whether a call or a cast without an alias is named after the function or the column, and not by its text. */
  readonly namesCalls: boolean;
}

function unchanged<Value>(value: Value): Value {
  return value;
}

export const STANDARD: Dialect = {
  doubleQuotes: 'name',
  bracketsAreLists: false,
  readText: unchanged,
  regroup: unchanged,
  functions: new Map(),
  operators: {},
  aggregates: {},
  groupConcatJoins: false,
  like: { hasClasses: true, folding: 'none' },
  aliasNamesColumn: true,
  moreEntryColumns: () => [],
  asText: unchanged,
  asAlternative: unchanged,
  asCompared: unchanged,
  ignoresCase: false,
  ranksNullsInRows: false,
  putsNullsFirst: (descending) => !descending,
  ordersDistinctByAnyRow: false,
  havingGroups: true,
  sortsRollup: false,
  takesFirstRow: false,
  impliesRecursive: false,
  allowsNegativeLimit: false,
  allowsBareJoin: false,
  namesCalls: false,
};
