export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy';
/** How a quote is written inside a quoted cell. With `none`, quotes are ordinary characters. */
export type Quoting = 'doubled' | 'backslash' | 'none';

/** How to read a data file. Each is the command's flag of the same name, and settles what is otherwise detected. */
export interface FileOptions {
  /** A name that `TextDecoder` knows. The default is UTF-8. */
  readonly encoding?: string;
  /** With `false`, a letter and its separate accent stay two characters. */
  readonly normalize?: boolean;
  readonly delimiter?: string;
  readonly quotes?: Quoting;
  /** What a comment line starts with. */
  readonly comment?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** The number of lines above the header. */
  readonly skip?: number;
  /** The number of rows at the end that are no data. */
  readonly footer?: number;
  readonly header?: boolean;
  /** Fills short rows with NULL. */
  readonly padRows?: boolean;
  /** Columns to leave as text, or `'*'` for all. */
  readonly text?: readonly string[];
  /** Cells that stand for NULL. */
  readonly null?: readonly string[];
  /** Told of the titles, comments and totals that were left out. */
  readonly onNote?: (message: string) => void;
}

/** What the command adds for its one query. */
export interface ReadOptions extends FileOptions {
  /** Columns that the query does not read. They keep their names, and hold only NULLs. */
  readonly unread?: ReadonlySet<string>;
  /** The query reads only this many rows. Later cells still decide the types, but need not be kept. */
  readonly firstRows?: number;
  /** No index would pay for itself. */
  readonly isQueriedOnce?: boolean;
  /** Called after each chunk of a file. It throws to end the read. */
  readonly checkMemory?: (file: string) => void;
}

export function isKeptAsText(name: string, { text = [] }: FileOptions): boolean {
  return text.some((given) => given === '*' || given.toLowerCase() === name.toLowerCase());
}
