/** The words that cannot name a variable in a JavaScript module. */
export const KEYWORDS: ReadonlySet<string> = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

/** The globals that generated code reads. */
export const GLOBALS: ReadonlyMap<string, unknown> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries({ Array, Date, Int32Array, Map, Math, Number, Object, Reflect, Uint8Array }),
);
