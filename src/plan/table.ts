import type { ValueType } from '../functions/declaration.js';
import type { ColumnType } from '../options.js';
import type { Step } from '../runtime/types/nested.js';

/** Up to this many rows, compiling takes longer than running, so plans and code are kept simple. */
export const MANY_ROWS = 1000;

/** How a table is stored: see `catalog/form.ts`. */
export type FormName = 'objects' | 'arrays' | 'snapshot';

/** How a snapshot stores a column. Unlike a sample, this holds for every row. */
export interface Storage {
  /** From a schema alone come `number` (`int` or `float`) and `text` (`codes` or `strings`). */
  readonly kind:
    | 'int'
    | 'float'
    | 'number'
    | 'date'
    | 'boolean'
    | 'numerals'
    | 'codes'
    | 'strings'
    | 'text'
    | 'any'
    | 'missing';
  readonly hasNulls: boolean;
  /** The digits that `numerals` have after their point. */
  readonly scale?: number;
  /** Set where the snapshot declares that its numbers are decimals: the digits that they are likely to have after their point. */
  readonly decimals?: number;
  /** Its place among the snapshot's columns, or else its type in the schema. */
  readonly position?: number;
  readonly declared?: string;
  /** Set where the exact number is cheap to find. */
  readonly distinctCount?: () => number;
  /** These are known of a snapshot that the compiler has seen. Wide numbers are those that no array could be indexed by. */
  readonly hasRepeats?: () => boolean;
  readonly isWide?: () => boolean;
  readonly isAscending?: () => boolean;
  readonly mayIndex?: boolean;
}

/** A few rows of a table, for estimates. It never decides a result. */
export interface Sample {
  readonly length: number;
  /** The raw value in each sampled row, by the column's name. */
  readonly values: (column: string) => readonly unknown[];
}

export interface TableColumn {
  readonly name: string;
  /** The property that holds it, or its position in the header: -1 if the header lacks it. */
  readonly key: string | number;
  /** The kind of value that it is declared or sampled to hold. Only fast paths and TypeScript's types may rest on it. */
  readonly type: ValueType;
  readonly nullable: boolean;
  /** Set if the sampled values are whole numbers, or numerals: the most digits that one has after its point. */
  readonly scale?: number;
  /** Its type in the schema, which also describes nested data. */
  readonly declared?: ColumnType;
}

export type ShownTraits = (readonly [column: string | null, steps: readonly Step[], traits: number])[];

/** Where a call finds a table. */
export interface TableAddress {
  /** The properties that lead to it from the `tables` argument. For a parameter, just its name. */
  readonly path: readonly string[];
  /** Set for `FROM ?` and `FROM :name`. */
  readonly parameter?: string | number;
}

/** What is known of an input table while a query is planned. Generated code keeps none of it. */
export interface Table extends TableAddress {
  /**
   * Where `columns` comes from. `sample`: some rows, so others may have more. `empty`: there are no rows, and any
   * name is NULL. `none`: nothing is known, and names are taken as written. Ask `catalog/assumptions.ts` what follows from it.
   */
  readonly knowledge: 'schema' | 'header' | 'sample' | 'empty' | 'none';
  readonly columns: readonly TableColumn[];
  /** The names that the schema gives, which exist even if no row has them. */
  readonly declared: readonly string[];
  /** The columns of all rows, in order of first appearance. It may read the whole table. */
  readonly allColumns: () => readonly TableColumn[];
  readonly form: FormName;
  /** Some row may lack a column that another has. */
  readonly isRagged: boolean;
  /** Set for a snapshot. */
  readonly storage?: (column: string) => Storage | undefined;
  /** Set for a snapshot at run time: the traits of all the values at a place, if it can tell them. */
  readonly traitsOf?: (column: TableColumn | undefined, steps: readonly Step[]) => number | undefined;
  /** The answers that `traitsOf` has given, which must hold for another snapshot if it is to share the code. */
  readonly shownTraits?: ShownTraits;
  readonly rowCount: number;
  readonly sample: Sample;
}

/** What a plan takes for granted about a table, and each call must check. */
export interface Assumptions {
  /** Names that some row must have. */
  readonly present: ReadonlySet<string>;
  /** The `t` of each such name that is only written as `t.name`. Were it missing, that could be a step into a column `t`. */
  readonly qualifiers: ReadonlyMap<string, string>;
  /** Names that would have resolved differently if a row had them. */
  readonly absent: ReadonlySet<string>;
  /** Lower-case names for which that holds in every spelling. `absent` has the usual spellings too. */
  readonly absentInAnyCase: ReadonlySet<string>;
  /** Names that are its columns if it has them, and else an alias or a whole row. The code itself finds out. */
  readonly tested: ReadonlySet<string>;
  /** All its columns in order, where a `*` or a NATURAL JOIN relies on them. */
  readonly exactly?: readonly string[];
  /** Set where names were bound from the rows, or from the lack of any. */
  readonly isEmpty?: boolean;
}
