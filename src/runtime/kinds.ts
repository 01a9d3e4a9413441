/** The kinds of value, numbered in the order they sort. esbuild inlines constants only from a module without imports. */

export const NULL = 0;
export const NUMBER = 1;
export const DATE = 2;
export const TEXT = 3;
export const BYTES = 4;
export const ARRAY = 5;
/** Plain objects can be equal, but have no order. */
export const OBJECT = 6;
/** Stands for a value of no kind, or a `Failure`, in code that must not throw yet. */
export const UNCOMPARABLE = 7;
