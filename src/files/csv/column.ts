/** A column of a CSV file whose type is still to be decided. */
export interface Column {
  readonly name: string;
  readonly cells: readonly (string | null)[];
  /** Warns of something in one of its rows. */
  readonly warn: (row: number, message: string) => void;
}
