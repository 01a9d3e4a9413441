let isRefused: boolean = false;

/** `undefined` where the environment forbids `new Function`. It is then not asked again, as a page reports each attempt. */
export function tryFunction(
  names: readonly string[],
  body: () => string,
): ((...values: unknown[]) => unknown) | undefined {
  if (isRefused) return undefined;
  const text = body();
  try {
    return new Function(...names, text) as () => unknown;
  } catch (error) {
    // Runtimes differ in how they refuse, but these are faults of the code itself.
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    isRefused = true;
    return undefined;
  }
}
