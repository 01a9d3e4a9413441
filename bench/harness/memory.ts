import { readFileSync, writeFileSync } from 'node:fs';
import { GCProfiler, type GCProfilerResult, getHeapStatistics, setFlagsFromString } from 'node:v8';

/**
 * Forgets the peak that making the data left behind, which only Linux allows, and gives a reader of the peak since.
 */
export function watchPeakMemory(): () => number {
  try {
    writeFileSync('/proc/self/clear_refs', '5');
    return () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]) * 1024;
  } catch {
    return () => process.resourceUsage().maxRSS * 1024;
  }
}

function bytesInUse(): number {
  const heap = getHeapStatistics();
  return heap.used_heap_size + heap.external_memory;
}

/** The bytes that stay in use after a full collection. It takes two, as buffers are freed after their owners. */
export function bytesRetained(): number {
  globalThis.gc?.();
  globalThis.gc?.();
  return bytesInUse();
}

const bytesAt = ({ heapStatistics }: GCProfilerResult['statistics'][number]['beforeGC']): number =>
  heapStatistics.usedHeapSize + heapStatistics.externalMemory;

/**
 * The bytes that a synchronous call allocates, typed arrays included: the heap's growth, plus what was collected
 * meanwhile. The least of three calls, since V8's own work can only add to it.
 */
export function bytesAllocated(call: () => unknown): number {
  // Memory freed by another thread, between collections, would go uncounted.
  setFlagsFromString('--no-concurrent-array-buffer-sweeping');
  globalThis.gc?.({ type: 'minor' });
  const counts = Array.from({ length: 3 }, () => {
    const profiler = new GCProfiler();
    profiler.start();
    const before = bytesInUse();
    call();
    const growth = bytesInUse() - before;
    return profiler
      .stop()
      .statistics.reduce((sum, { beforeGC, afterGC }) => sum + bytesAt(beforeGC) - bytesAt(afterGC), growth);
  });
  setFlagsFromString('--concurrent-array-buffer-sweeping');
  return Math.max(0, Math.min(...counts));
}
