import type { TextPaths } from './text-paths.js';

export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy';
/** How a quote is written inside a quoted cell. With `none`, quotes are ordinary characters. */
export type Quoting = 'doubled' | 'backslash' | 'none';

export interface TextOptions {
  /** The encoding of files that are not plainly UTF-8 or UTF-16. */
  readonly encoding?: string;
  /** Obeys `encoding` even where a file is valid UTF-8. */
  readonly forceEncoding?: boolean;
  /** Whether to join letters and their separate accents. Unset, they stay apart and earn a warning. */
  readonly normalize?: boolean;
  /**
   * Told of each guess that could be wrong, in a line that names the flag that settles it. `property` is set where
   * the guess matters only to a query that reads a JSON property of that name.
   */
  readonly warn?: (message: string, property?: string) => void;
}

/** How to read a data file. Each setting is the flag of the same name, and settles what is otherwise detected. */
export interface FileSettings extends Omit<TextOptions, 'warn'> {
  readonly delimiter?: string;
  readonly quotes?: Quoting;
  /** What a comment line starts with. */
  readonly comment?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** The number of lines above the header. */
  readonly skip?: number;
  readonly header?: boolean;
  /** Fills short rows with NULL. */
  readonly padRows?: boolean;
  /** Columns to leave as text. */
  readonly text?: readonly string[];
  /** Cells that stand for NULL. */
  readonly null?: readonly string[];
}

export interface ReadOptions extends FileSettings, TextOptions {
  /** Columns that the query does not read. They keep their names, and hold only NULLs. */
  readonly unread?: ReadonlySet<string>;
  /** The query reads only this many rows. Later cells still decide the types, but need not be kept. */
  readonly firstRows?: number;
  /** The table serves one query, so no index would pay for itself. */
  readonly isQueriedOnce?: boolean;
  /** Leaves dates as the text that they print as. */
  readonly datesAsText?: boolean;
  /** The reader adds to it the columns and JSON properties that hold dates or other text. */
  readonly textPaths?: TextPaths;
  /** Called during long steps, with the bytes that the next is about to need. It throws to end the read. */
  readonly checkMemory?: (needed?: number) => void;
}

export function isKeptAsText(name: string, { text = [] }: FileSettings): boolean {
  return text.some((given) => given === '*' || given.toLowerCase() === name.toLowerCase());
}
