import { parseJson } from '../files/json/parse.js';
import { mayBeCode, readNumber } from '../files/numbers.js';
import { describe } from '../runtime/query-error.js';
import { UsageError } from './failure.js';

/** Numbers, truth values, NULL, JSON lists and JSON strings are what they look like. Anything else is text. */
function typed(text: string): unknown {
  if (/^(true|false|null)$/i.test(text)) return JSON.parse(text.toLowerCase());
  if (/^-?[\d.]+(e[-+]?\d+)?$/i.test(text) && !mayBeCode(text)) return readNumber(text, '.') ?? text;
  if (!/^(\[.*\]|".*")$/s.test(text)) return text;
  try {
    return parseJson(text, '--param');
  } catch {
    throw new UsageError(
      `The parameter ${text} is not valid JSON\nHint: a list is '[1, "a"]', and this as text is '${JSON.stringify(text)}'`,
    );
  }
}

/** The values of `--param`: an object where they have names, and otherwise a list. */
export function readParameters(given: readonly string[]): unknown[] | Record<string, unknown> {
  const named = new Map<string, unknown>();
  const positional: unknown[] = [];
  for (const text of given) {
    const [, name, value] = /^:?([\p{L}_$][\p{L}\p{M}\p{N}_$]*)=(.*)$/su.exec(text) ?? [];
    if (name === undefined) positional.push(typed(text));
    else if (named.has(name)) throw new UsageError(`The parameter ${describe(name)} is given twice`);
    else named.set(name, typed(value));
  }
  if (named.size === 0) return positional;
  if (positional.length === 0) return Object.fromEntries(named);
  throw new UsageError(
    `Either every --param has a name or none has\nHint: a value for ? that holds = needs JSON's quotes: --param '"a=b"'`,
  );
}
