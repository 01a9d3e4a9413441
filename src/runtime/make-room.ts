const SPARE = 1.1;

/** Lengthens full arrays, which a loop has filled by step `at` of `end`, for all that it is likely to add. */
export function makeRoom(lists: readonly unknown[][], at: number, end: number, most: number): void {
  for (const list of lists) {
    const headedFor = Math.min((list.length * end) / (at + 1), most) * SPARE;
    list.length = Math.max(list.length, Math.ceil(headedFor));
  }
}
