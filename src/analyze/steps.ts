/** What `analyze` gives: the plan as plain data and as text, with what a run measured. */

/** One line of the plan: an operator, or the head of the query, of a WITH query or of a subquery. */
export interface Step {
  /** `select`, `with`, `subquery`, or an operator such as `scan`, `filter`, `join`, `aggregate` or `sort`. */
  readonly kind: string;
  /** Its line of the plan. */
  readonly label: string;
  /** The rows that the optimizer expected from one run of it. */
  readonly estimatedRows: number;
  /** The rows that it gave in all its runs. `null` if another step does its work. */
  readonly actualRows: number | null;
  /** How often it was started: 0 if never, and once for each row or key in a correlated subquery. */
  readonly runs: number | null;
  /** The time of the pipeline that starts here, and for `select` of the whole run. Else `null`. */
  readonly milliseconds: number | null;
  /** Its lines of `code`, as ranges from 1 that include both ends. Its children's lines are not among them. */
  readonly lines: [first: number, last: number][];
  /** Its inputs, then its subqueries. The WITH queries come last among those of `select`. */
  readonly children: Step[];
}

export interface Analysis<Row = Record<string, unknown>> {
  readonly rows: Row[];
  /** The plan that ran, with each step's figures. */
  readonly plan: string;
  /** The same as a tree, from its `select`. */
  readonly steps: Step;
  /** The code of an ordinary call, without the counters. */
  readonly code: string;
}

function grouped(count: number): string {
  return count.toLocaleString('en-US');
}

function figuresOf({ estimatedRows, actualRows, runs, milliseconds }: Step): string {
  const estimated = `estimated ${grouped(estimatedRows)} ${estimatedRows === 1 ? 'row' : 'rows'}`;
  if (actualRows === null || runs === null) return `${estimated}, merged with another step`;
  if (runs === 0) return `${estimated}, never run`;
  const actual = `actual ${grouped(actualRows)}`;
  const rows = runs > 1 ? `${estimated} a run, ${actual} in ${grouped(runs)} runs` : `${estimated}, ${actual}`;
  return milliseconds === null ? rows : `${rows}, ${milliseconds.toFixed(milliseconds < 10 ? 2 : 0)} ms`;
}

export function printSteps(sections: readonly Step[]): string {
  const lines: string[] = [];
  const visit = (step: Step, indent: string): void => {
    lines.push(`${indent}${step.label}  [${figuresOf(step)}]`);
    for (const child of step.children) visit(child, `${indent}  `);
  };
  for (const section of sections) visit(section, '');
  return lines.join('\n');
}
