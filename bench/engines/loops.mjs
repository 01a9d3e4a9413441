/** @type {import('../types.mjs').Load} */
export function load(tables) {
  return ({ loops, params }) =>
    () =>
      loops(tables, params);
}
