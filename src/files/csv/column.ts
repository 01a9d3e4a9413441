/** A column of a CSV file whose type is still to be decided. */
export interface Column {
  readonly name: string;
  /** Its different cells in order of first appearance, so that each is judged once. */
  readonly cells: readonly (string | null)[];
  /** For each row, the position of its cell in `cells`. */
  readonly codes: Int32Array;
  /** Where a cell first appears. */
  readonly placeOf: (cell: number) => { readonly file: string; readonly line: number };
}
