import { afterEach, expect, test, vi } from 'vitest';
import { progressLine } from './progress.js';

afterEach(() => vi.useRealTimers());

function written(isTTY, milliseconds) {
  vi.useFakeTimers();
  const writes = [];
  const progress = progressLine({ isTTY, write: (text) => writes.push(text) });
  vi.advanceTimersByTime(milliseconds);
  for (const share of [0.25, 0.251, 0.5]) progress.show('big.csv', share, 0);
  progress.clear();
  return writes;
}

test('a long read shows each percentage once, then clears its line', () => {
  expect(written(true, 1000)).toEqual(['\r\x1b[K25% of big.csv', '\r\x1b[K50% of big.csv', '\r\x1b[K']);
});

test('a short read shows nothing, nor does one off a terminal', () => {
  expect(written(true, 100)).toEqual([]);
  expect(written(false, 1000)).toEqual([]);
});
