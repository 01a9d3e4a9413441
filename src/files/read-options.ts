export type DecimalMark = '.' | ',';
export type DateOrder = 'dmy' | 'mdy';

export interface TextOptions {
  /** The encoding of files that are neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
  /** Whether to join letters and their separate accents. Unset, they stay apart and earn a warning. */
  readonly normalize?: boolean;
  /** Told of each guess that could be wrong, in a line that names the flag that settles it. */
  readonly warn?: (message: string) => void;
}

/** How to read a data file. Each setting is the flag of the same name, and settles what is otherwise detected. */
export interface ReadOptions extends TextOptions {
  readonly delimiter?: string;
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
  /** Told now and then how much has been read, from 0 to 1. */
  readonly progress?: (share: number) => void;
}
