/** What a reading's keys are for. esbuild inlines constants only from a module without imports. */

export const ORDER = 0;
export const EQUALITY = 1;
export const GROUPING = 2;

/** Added where the right side is constants. For equality, each takes the left side's type by itself, if it can. */
export const WITH_CONSTANTS = 4;
/** Added where text ignores case. */
export const IGNORING_CASE = 8;

/** No keys are made: the operation only asks for the two types. */
export const TYPES_ONLY = 16;
