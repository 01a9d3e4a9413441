/** What the counters of one run write to. The arrays are by operator, and the last entry is for the query's own setup. */
export class Profile {
  readonly rows: Float64Array;
  readonly runs: Float64Array;
  readonly milliseconds: Float64Array;
  /** The operator whose time is running. */
  charged: number;
  #since: number = performance.now();

  constructor(operatorCount: number) {
    this.rows = new Float64Array(operatorCount);
    this.runs = new Float64Array(operatorCount);
    this.milliseconds = new Float64Array(operatorCount + 1);
    this.charged = operatorCount;
  }

  /** Switches the clock to an operator, and gives the one that had it. */
  charge(operator: number): number {
    const now = performance.now();
    const { charged } = this;
    this.milliseconds[charged] += now - this.#since;
    this.#since = now;
    this.charged = operator;
    return charged;
  }
}
