/** A backtracking matcher with JavaScript's own rules, which reports each step so that a timeout can end it. */
import { reportWork } from '../progress.js';
import { fail } from '../query-error.js';
import { type Pattern, parsePattern, type Repeat } from './pattern.js';

/** Gives the next step, `true` for a match, or `false` to backtrack. */
type Step = () => Step | boolean;

const LONGEST_TRAIL = 20_000_000;

/** `test`, `replace` and `matchAll` all call `exec`. */
export class CountingRegExp extends RegExp {
  #text: string = '';
  #at: number = 0;
  /** The start and the end of each group, and then what the steps need. */
  readonly #registers: number[];
  /** Pairs: a step to try and its position, or a register and its earlier value. */
  readonly #trail: (Step | number)[] = [];
  readonly #names: (string | undefined)[];
  readonly #first: Step;

  constructor(source: string | RegExp, flags?: string) {
    super(source, flags);
    const { pattern, names } = parsePattern(this.source);
    this.#names = names;
    this.#registers = new Array(2 * names.length);
    this.#first = this.#link({ kind: 'group', body: pattern, index: 0 }, () => true, false);
  }

  #set(register: number, value: number): void {
    this.#trail.push(register, this.#registers[register]);
    this.#registers[register] = value;
  }

  #orElse(step: Step): void {
    if (this.#trail.push(step, this.#at) > LONGEST_TRAIL)
      fail('LIMIT_EXCEEDED', 'The regular expression backtracks too far');
  }

  #sticky(source: string, isBackward: boolean): RegExp {
    return new RegExp(isBackward ? `(?<=(${source}))` : source, `${this.flags.replace('g', '')}y`);
  }

  #consume(atom: RegExp, isBackward: boolean): boolean {
    atom.lastIndex = this.#at;
    const match = isBackward ? atom.exec(this.#text) : atom.test(this.#text);
    if (match) this.#at = match === true ? atom.lastIndex : this.#at - match[1].length;
    return !!match;
  }

  #captured(group: number): string | undefined {
    const start = this.#registers[2 * group];
    return start < 0 ? undefined : this.#text.slice(start, this.#registers[2 * group + 1]);
  }

  #linkRepeat({ body, least, most, isLazy, groups }: Repeat, next: Step, isBackward: boolean): Step {
    const registers = this.#registers;
    const [count, start] = [registers.push(0) - 1, registers.push(0) - 1];
    const decide = (rounds: number): Step => {
      this.#set(count, rounds);
      if (rounds < least || rounds >= most) return rounds < least ? again : next;
      this.#orElse(isLazy ? again : next);
      return isLazy ? next : again;
    };
    // A round that matches nothing would repeat for ever.
    const round = this.#link(
      body,
      () => (registers[count] < least || this.#at !== registers[start]) && decide(registers[count] + 1),
      isBackward,
    );
    const again: Step = () => {
      this.#set(start, this.#at);
      for (let group = groups[0]; group < groups[1]; group++) this.#set(2 * group, -1);
      return round;
    };
    return () => decide(0);
  }

  #link(pattern: Pattern, next: Step, isBackward: boolean): Step {
    switch (pattern.kind) {
      case 'atom': {
        const atom = this.#sticky(pattern.source, isBackward);
        return () => this.#consume(atom, isBackward) && next;
      }
      case 'reference': {
        const group = Number(pattern.group) || this.#names.indexOf(pattern.group);
        return () => {
          const text = (this.#captured(group) ?? '').replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
          reportWork(text.length);
          return this.#consume(this.#sticky(text, isBackward), isBackward) && next;
        };
      }
      case 'sequence':
        return (isBackward ? pattern.parts : pattern.parts.toReversed()).reduce(
          (after, part) => this.#link(part, after, isBackward),
          next,
        );
      case 'choice': {
        const [first, ...others] = pattern.parts.map((part) => this.#link(part, next, isBackward));
        others.reverse();
        return () => {
          for (const other of others) this.#orElse(other);
          return first;
        };
      }
      case 'group': {
        const entered = this.#registers.push(0) - 1;
        const close: Step = () => {
          this.#set(2 * pattern.index + +isBackward, this.#registers[entered]);
          this.#set(2 * pattern.index + +!isBackward, this.#at);
          return next;
        };
        const body = this.#link(pattern.body, close, isBackward);
        return () => {
          this.#set(entered, this.#at);
          return body;
        };
      }
      case 'look': {
        const body = this.#link(pattern.body, () => true, pattern.isBehind);
        return () => {
          const [at, before] = [this.#at, this.#trail.length];
          const matches = this.#run(body);
          this.#at = at;
          // Its groups stay set, but it is never tried in another way.
          for (let entry = before; entry < this.#trail.length; entry += 2)
            if (typeof this.#trail[entry] !== 'number') this.#trail[entry] = (): boolean => false;
          return matches !== pattern.isNegated && next;
        };
      }
      case 'repeat':
        return this.#linkRepeat(pattern, next, isBackward);
    }
  }

  #run(first: Step): boolean {
    const trail = this.#trail;
    const bottom = trail.length;
    for (let step: Step | boolean = first; step !== true; ) {
      reportWork();
      if (step) step = step();
      else if (trail.length === bottom) return false;
      else {
        const value = trail.pop() as number;
        const target = trail.pop() as Step | number;
        if (typeof target === 'number') this.#registers[target] = value;
        else [step, this.#at] = [target, value];
      }
    }
    return true;
  }

  override exec(text: string): RegExpExecArray | null {
    this.#text = text;
    this.#trail.length = 0;
    this.#registers.fill(-1);
    for (
      let index = this.global ? this.lastIndex : 0;
      index <= text.length;
      index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1
    ) {
      this.#at = index;
      if (!this.#run(this.#first)) continue;
      if (this.global) this.lastIndex = this.#at;
      const parts = this.#names.map((_, group) => this.#captured(group));
      const named = this.#names.flatMap((name, group) => (name ? [[name, parts[group]]] : []));
      return Object.assign(parts, {
        index,
        input: text,
        groups: named.length ? Object.fromEntries(named) : undefined,
      }) as RegExpExecArray;
    }
    this.lastIndex = 0;
    return null;
  }
}
