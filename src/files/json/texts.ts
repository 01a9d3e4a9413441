/** Types the strings in JSON data, property by property. */
import type { Step } from '../../runtime/types/nested.js';
import type { Cells } from '../attempt.js';
import { typeTexts } from '../column-type.js';
import { type FileOptions, isKeptAsText } from '../read-options.js';
import type { Finding } from '../review.js';

type Holder = Record<string | number, unknown>;

/** JSON nests to any depth, and deeper strings stay as they are. */
const MOST_STEPS = 32;
const MOST_NUMBERS_SEEN = 100;

export class TextTyper {
  readonly findings: Finding[] = [];

  constructor(
    readonly file: string,
    readonly options: FileOptions,
  ) {}

  /** The clean form of the strings at one place, or `undefined` if they have it. `numbers` are some that stand among them. */
  clean(steps: Finding['steps'], texts: Cells, numbers: readonly number[] = []): readonly unknown[] | undefined {
    const { file, options } = this;
    const name = steps.findLast(Boolean) ?? '';
    const nulls = options.null?.some((cell) => texts.includes(cell)) ? options.null : undefined;
    const cells = nulls ? texts.map((text) => (text === null || nulls.includes(text) ? null : text)) : texts;
    const all = numbers.length ? [...numbers.map((number) => `${Math.trunc(number) % 1e15}`), ...cells] : cells;
    const { values, ...found } = isKeptAsText(name, options)
      ? {}
      : typeTexts({ name, cells: all, placeOf: () => ({ file }) }, options);
    if (found.doubt || found.holds) this.findings.push({ ...found, steps });
    return values?.slice(numbers.length) ?? (nulls && cells);
  }

  /** Cleans the strings among the holders' values, and all that is nested in those. A last step of `null` makes the holders arrays. */
  cleanAll(steps: Finding['steps'], holders: readonly Holder[], key: Step): void {
    const each = (visit: (value: unknown, holder: Holder, at: string | number) => void): void => {
      for (const holder of holders) {
        if (key !== null) visit(holder[key], holder, key);
        else for (const [at, value] of (holder as unknown as unknown[]).entries()) visit(value, holder, at);
      }
    };
    const texts: string[] = [];
    const numbers: number[] = [];
    const children = new Map<Step, Holder[]>();
    const addChild = (step: Step, holder: unknown): unknown =>
      children.get(step)?.push(holder as Holder) ?? children.set(step, [holder as Holder]);
    each((value) => {
      if (typeof value === 'string') texts.push(value);
      else if (typeof value === 'number' && numbers.length < MOST_NUMBERS_SEEN) numbers.push(value);
      else if (Array.isArray(value)) addChild(null, value);
      else if (typeof value === 'object') for (const name in value) addChild(name, value);
    });
    const values = texts.length > 0 && this.clean(steps, texts, numbers);
    let next = 0;
    if (values)
      each((value, holder, at) => {
        if (typeof value === 'string') holder[at] = values[next++];
      });
    if (steps.length < MOST_STEPS) for (const [step, inner] of children) this.cleanAll([...steps, step], inner, step);
  }
}
