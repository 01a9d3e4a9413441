/** Chooses the properties that only the compiler's own code can see, and short names for them. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';

/** What these files name is seen by users, by generated code, or by another copy of the package. */
const VISIBLE =
  /^src\/(runtime|snapshot|tag|typed|precompile|options|environment|analyze\/steps|jit\/(compile|cache)|warnings\/warning)/;

/** A name of one word may also be a key in a table that SQL's words look up. */
const SEVERAL_WORDS = /^[a-z]+[A-Z]/;

const LETTERS = [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'];

function wordsIn(text: string): string[] {
  return text.match(/[\w$]+/g) ?? [];
}

/** The members of JavaScript's own classes and namespaces. */
function builtInNames(): string[] {
  const membersOf = (owner: object): ({ prototype?: object } | undefined)[] =>
    Object.values(Object.getOwnPropertyDescriptors(owner)).map(({ value }) => value);
  return [...membersOf(globalThis), ...membersOf(Intl), Object.getPrototypeOf(Int8Array)]
    .flatMap((owner) => [owner, owner?.prototype])
    .flatMap((owner) => Object.getOwnPropertyNames(owner ?? {}));
}

/** Counts the reads of each property by name, and adds to `kept` the names that the module may reach in other ways. */
function survey(path: string, code: string, reads: Map<string, number>, kept: Set<string>): void {
  const keep = (text: string): void => {
    for (const word of wordsIn(text)) kept.add(word);
  };
  const count = (key: ESTree.Node, isComputed: boolean): void => {
    if (!isComputed && key.type === 'Identifier') reads.set(key.name, (reads.get(key.name) ?? 0) + 1);
  };
  const { program, module } = parseSync(path, code);
  // An export may be read as a property of its module's namespace.
  for (const { exportName } of module.staticExports.flatMap(({ entries }) => entries)) keep(exportName.name ?? '');
  new Visitor({
    // A name in a string may be looked up, as with `in`, or be written into generated code.
    Literal: ({ value }) => keep(String(value)),
    TemplateElement: ({ value }) => keep(value.raw),
    // A key that is never read by name belongs to a table, or is an option of someone else's function, and so stays.
    MemberExpression: ({ property, computed }) => count(property, computed),
    ObjectPattern({ properties }): void {
      for (const part of properties) if (part.type === 'Property') count(part.key, part.computed);
    },
  }).visit(program);
}

/** From each internal name to its replacement. The most used get the shortest. `modules` holds code by its path. */
export function shortPropertyNames(
  modules: ReadonlyMap<string, string>,
  libraries: readonly string[],
): Record<string, string> {
  const { resolve } = createRequire(import.meta.url);
  const visible = [
    ...[...modules].flatMap(([path, code]) => (VISIBLE.test(path) ? [code] : [])),
    ...libraries.map((name) => readFileSync(resolve(name), 'utf8')),
  ];
  const kept = new Set([...builtInNames(), ...visible.flatMap(wordsIn)]);
  const reads = new Map<string, number>();
  for (const [path, code] of modules) survey(path, code, reads, kept);

  const taken = new Set([...kept, ...[...modules.values()].flatMap(wordsIn)]);
  const free = ['', ...LETTERS]
    .flatMap((first) => LETTERS.map((last) => first + last))
    .filter((name) => !taken.has(name));
  const internal = [...reads].filter(([name]) => SEVERAL_WORDS.test(name) && !kept.has(name));
  return Object.fromEntries(internal.sort((a, b) => b[1] - a[1]).map(([name], at) => [name, free[at]]));
}
