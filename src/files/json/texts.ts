/** Looks at the strings in JSON data, property by property, and turns those that are dates into dates. */
import { findSeparateAccent } from '../accents.js';
import { readDates } from '../dates.js';
import { aboutFile } from '../file-error.js';
import { isKeptAsText, type ReadOptions } from '../read-options.js';
import { extendPath, type Path } from '../text-paths.js';

type Holder = Record<string, unknown>;

/** The strings of one property, or of the arrays in it, as dates. Undefined if they stay as they are. */
export function asDates(
  name: string,
  path: Path,
  texts: readonly (string | null)[],
  file: string,
  options: ReadOptions,
): readonly unknown[] | undefined {
  const warn = (message: string): void => options.warn?.(aboutFile(file, message), name);
  const { values, strays, doubt } =
    options.datesAsText || isKeptAsText(name, options) ? {} : readDates(name, texts, false, options);
  if (doubt) warn(doubt.message);
  options.textPaths?.add(path, strays);
  for (let at = 0; !values && at < texts.length; at++) {
    const accent = findSeparateAccent(texts[at] ?? '');
    if (!accent) continue;
    warn(accent.message);
    break;
  }
  return values;
}

/** The places of the values that have one path, ignoring positions in arrays. */
interface Places {
  readonly name: string;
  readonly path: Path;
  readonly holders: Holder[];
  /** Set where the holders are arrays. Otherwise each holds its value under `name`. */
  readonly areArrays: boolean;
}

function eachValue(
  { name, holders, areArrays }: Places,
  visit: (value: unknown, holder: Holder, key: string | number) => void,
): void {
  for (const holder of holders) {
    if (!areArrays) visit(holder[name], holder, name);
    else for (const [at, value] of (holder as unknown as unknown[]).entries()) visit(value, holder, at);
  }
}

/** Replaces the dates in a column's values and in all that is nested in them. It keeps its own stack, as JSON nests to any depth. */
export function replaceDates(name: string, path: Path, values: unknown[], file: string, options: ReadOptions): void {
  const pending: Places[] = [{ name, path, holders: [values as unknown as Holder], areArrays: true }];
  while (pending.length > 0) {
    const places = pending.pop() as Places;
    const texts: string[] = [];
    const arrays: Holder[] = [];
    const children = new Map<string, Places>();
    eachValue(places, (value) => {
      if (typeof value === 'string') texts.push(value);
      else if (Array.isArray(value)) arrays.push(value as unknown as Holder);
      else if (typeof value === 'object' && value !== null) {
        for (const key in value) {
          if (!children.has(key))
            children.set(key, { name: key, path: extendPath(places.path, key), holders: [], areArrays: false });
          children.get(key)?.holders.push(value as Holder);
        }
      }
    });
    const dates = texts.length > 0 ? asDates(places.name, places.path, texts, file, options) : undefined;
    let next = 0;
    if (dates) {
      eachValue(places, (value, holder, key) => {
        if (typeof value === 'string') holder[key] = dates[next++];
      });
    }
    if (arrays.length > 0) pending.push({ ...places, holders: arrays, areArrays: true });
    for (const child of children.values()) pending.push(child);
  }
}
