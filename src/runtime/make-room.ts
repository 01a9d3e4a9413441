import { timeLeft } from './progress.js';

const SPARE = 1.1;
/** The worst rate assumed for allocating memory, which a timeout cannot interrupt. */
const SLOTS_PER_MILLISECOND = 20_000;

/** Lengthens full arrays to their final length, extrapolated from the loop's progress: step `at` of `end`. */
export function makeRoom(lists: readonly unknown[][], at: number, end: number, most: number): void {
  const affordable = (timeLeft() * SLOTS_PER_MILLISECOND) / lists.length;
  for (const list of lists) {
    const finalLength = Math.min((list.length * end) / (at + 1), most, affordable) * SPARE;
    list.length = Math.max(list.length, Math.ceil(finalLength));
  }
}

/**
 * The same for groups. While nearly every row starts one, their rate says little, but the few repeats show how many there
 * are, as shared birthdays show the length of a year.
 */
export function makeRoomForGroups(lists: readonly unknown[][], at: number, end: number, most: number): void {
  const { length } = lists[0];
  const repeats = at + 1 - length;
  makeRoom(lists, at, end, repeats * 4 < length ? Math.min(most, length ** 2 / (1.5 * Math.max(repeats, 0))) : most);
}
