/** Looks at the strings in JSON data, property by property, and turns those that are dates into dates. */
import { findSeparateAccent } from '../accents.js';
import { readDates } from '../dates.js';
import { aboutFile } from '../file-error.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';

type Holder = Record<string, unknown>;

/** The strings of one property, or of the arrays in it, as dates. Undefined if they stay as they are. */
export function asDates(
  name: string,
  texts: readonly (string | null)[],
  file: string,
  options: ReadOptions,
): readonly unknown[] | undefined {
  const warn = (message: string): void => options.warn?.(aboutFile(file, message), name);
  const {
    values,
    strays = [],
    doubt,
  } = options.datesAsText || isKeptAsText(name, options) ? {} : readDates(name, texts, false, options);
  if (doubt) warn(doubt.message);
  if (values) options.onDates?.(name, strays);
  for (let at = 0; !values && at < texts.length; at++) {
    const accent = findSeparateAccent(texts[at] ?? '');
    if (!accent) continue;
    warn(accent.message);
    break;
  }
  return values;
}

/** The places of the values that have one path, ignoring positions in arrays. */
interface Path {
  readonly name: string;
  readonly holders: Holder[];
  /** Set where the holders are arrays. Otherwise each holds its value under `name`. */
  readonly areArrays: boolean;
}

function eachValue(
  { name, holders, areArrays }: Path,
  visit: (value: unknown, holder: Holder, key: string | number) => void,
): void {
  for (const holder of holders) {
    if (!areArrays) visit(holder[name], holder, name);
    else for (const [at, value] of (holder as unknown as unknown[]).entries()) visit(value, holder, at);
  }
}

/** Replaces the dates in a column's values and in all that is nested in them. It keeps its own stack, as JSON nests to any depth. */
export function replaceDates(name: string, values: unknown[], file: string, options: ReadOptions): void {
  const pending: Path[] = [{ name, holders: [values as unknown as Holder], areArrays: true }];
  const plain = new Set<string>();
  const dated = new Map<string, readonly string[]>();
  const collecting: ReadOptions = { ...options, onDates: (property, strays) => dated.set(property, strays) };
  for (let path = pending.pop(); path; path = pending.pop()) {
    const texts: string[] = [];
    const arrays: Holder[] = [];
    const children = new Map<string, Path>();
    eachValue(path, (value) => {
      if (typeof value === 'string') texts.push(value);
      else if (Array.isArray(value)) arrays.push(value as unknown as Holder);
      else if (typeof value === 'object' && value !== null) {
        for (const key in value) {
          if (!children.has(key)) children.set(key, { name: key, holders: [], areArrays: false });
          children.get(key)?.holders.push(value as Holder);
        }
      }
    });
    const dates = texts.length > 0 ? asDates(path.name, texts, file, collecting) : undefined;
    let next = 0;
    if (dates) {
      eachValue(path, (value, holder, key) => {
        if (typeof value === 'string') holder[key] = dates[next++];
      });
    } else if (texts.length > 0) plain.add(path.name);
    if (arrays.length > 0) pending.push({ name: path.name, holders: arrays, areArrays: true });
    for (const child of children.values()) pending.push(child);
  }
  // One name may stand for dates in one place and for other text in another.
  for (const [property, strays] of dated) if (!plain.has(property)) options.onDates?.(property, strays);
}
