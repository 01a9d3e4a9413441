/**
 * Prints code for people: a comment above each loop, no long lines, and a record of the operator that wrote each line.
 * Code that only runs is printed without all this, which would slow every query's first call.
 */
import { generate } from 'astring';
import type * as tree from 'estree';
import { printable } from '../src/errors/printable.js';
import type { Plan, Query } from '../src/plan/plan.js';
import { outlineOf, type PlanLine } from '../src/plan/print.js';
import type * as js from './builders.js';
import { breakLine } from './line-breaks.js';

const LONGEST_COMMENT = 90;

/** Users' text must not end the comment or a script element around it, nor pass for a bundler's annotation. */
function commentText(label: string): string {
  const characters = [...label.slice(0, 2 * LONGEST_COMMENT)];
  const short = characters.length > LONGEST_COMMENT ? `${characters.slice(0, LONGEST_COMMENT).join('')}…` : label;
  const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return printable(short).replace(/<(?=[/!a-z])|\/(?=[/*])|(?<=\*)\/|@|#(?=_)/gi, escaped);
}

export class Listing {
  /** Once it is printed: for each line, the operator that wrote it, if any. */
  readonly lineOwners: (Plan | undefined)[] = [];
  readonly #owners: Map<js.Statement, Plan | undefined> = new Map();
  readonly #labels: Map<Plan, string> = new Map();
  /** A comment of the form `#3` before a statement stands for the plan at that index, until the lines are laid out. */
  readonly #marked: (Plan | undefined)[] = [];

  addQuery(query: Query): void {
    const visit = ({ plan, label, children }: PlanLine): void => {
      if (plan) this.#labels.set(plan, label);
      children.forEach(visit);
    };
    outlineOf(query).forEach(visit);
  }

  /** A statement that is moved to another block keeps its first owner. */
  record(statement: js.Statement, owner: Plan | undefined): void {
    if (!this.#owners.has(statement)) this.#owners.set(statement, owner);
  }

  #annotate(part: unknown): void {
    if (typeof part !== 'object' || part === null) return;
    const node = part as js.Statement & { comments?: tree.Comment[] };
    const owner = this.#owners.get(node);
    // A branch without braces would share the line of its test.
    if (node.type === 'IfStatement' && this.#owners.has(node.consequent) && this.#owners.get(node.consequent) !== owner)
      node.consequent = { type: 'BlockStatement', body: [node.consequent] };
    for (const inner of Object.values(part)) this.#annotate(inner);
    if (!this.#owners.has(node)) return;
    const label = owner && this.#labels.get(owner);
    const texts = [`#${this.#marked.push(label ? owner : undefined) - 1}`];
    if (label && /^(For|While|DoWhile)/.test(node.type)) texts.push(commentText(label));
    node.comments = texts.map((value) => ({ type: 'Line', value }));
  }

  print(program: tree.Program): string {
    this.#annotate(program);
    this.lineOwners.length = 0;
    const lines: string[] = [];
    // The marked statements that are open, by depth. A statement's last line may be its closing bracket.
    const open: { readonly depth: number; readonly owner?: Plan; hasBegun: boolean }[] = [];
    for (const line of generate(program, { comments: true }).split('\n')) {
      const text = line.trimStart();
      const depth = line.length - text.length;
      for (let last = open.at(-1); last?.hasBegun; last = open.at(-1)) {
        if (last.depth < depth || (last.depth === depth && text[0] === '}')) break;
        open.pop();
      }
      const last = open.at(-1);
      if (text.startsWith('// #')) {
        open.push({ depth, owner: this.#marked[Number(text.slice('// #'.length))], hasBegun: false });
        continue;
      }
      if (text.startsWith('//')) lines.push(line);
      else {
        if (last) last.hasBegun = true;
        // Bundler plugins find the imports by their lines.
        if (text.startsWith('import ')) lines.push(line);
        else breakLine(text, line.slice(0, depth), lines);
      }
      while (this.lineOwners.length < lines.length) this.lineOwners.push(last?.owner);
    }
    return lines.join('\n');
  }
}
