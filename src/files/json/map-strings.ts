/** Replaces each string inside freshly parsed data, in place. It keeps its own stack, as JSON nests to any depth. */
export function mapStrings(data: unknown, replace: (text: string) => unknown): unknown {
  const root = { data };
  const pending: object[] = [root];
  while (pending.length > 0) {
    const holder = pending.pop() as Record<string, unknown>;
    for (const key of Array.isArray(holder) ? holder.keys() : Object.keys(holder)) {
      const value = holder[key];
      if (typeof value === 'string') holder[key] = replace(value);
      else if (typeof value === 'object' && value !== null) pending.push(value);
    }
  }
  return root.data;
}
