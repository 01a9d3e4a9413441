import { reportWork, timeLeft } from '../progress.js';
import { CountingRegExp } from './counting-regexp.js';
import { parsePattern, stepsFor } from './pattern.js';

/** The engine takes at most some tens of milliseconds for these, and nothing can interrupt it. */
const MOST_NATIVE_STEPS = 10_000_000;
/** The work that is reported for the longest text, which makes the timer read its clock well before that. */
const WORK_OF_LONGEST = 16_384;

/** Gives the matcher for a text. Under a timeout, that is the engine's own only where it cannot take long. */
export function timedRegExp(native: RegExp): (text: string) => RegExp {
  if (timeLeft() === Infinity) return () => native;
  const { pattern } = parsePattern(native.source);
  const flags = native.flags.replace('g', '');
  let longest = 0;
  for (let length = 4; length < 2 ** 30 && stepsFor(pattern, length, flags) <= MOST_NATIVE_STEPS; length += length >> 1)
    longest = length;
  let counting: RegExp | undefined;
  return (text) => {
    if (text.length < longest) {
      reportWork(Math.ceil((WORK_OF_LONGEST * text.length) / longest));
      return native;
    }
    counting ??= new CountingRegExp(native);
    return counting;
  };
}
