// Runs workloads on several engines. Their processes all stay up and take turns in short slices, one at a time, so
// that a busy spell of the machine falls on all of them alike and leaves the ratios be.
import { ENGINES } from '../engines/index.js';
import type { Answer, Entrant, Outcome, Settings, Standing, Workload } from '../types.js';
import { type DatasetName, datasets } from '../workloads/datasets.js';
import { difference } from './answers.js';
import { EngineProcess, TimedOut } from './engine-process.js';
import { median } from './statistics.js';

/** Milliseconds. A slice holds at least one call. */
const SLICE = 20;
/** Every engine has the same slices. One whose calls overrun them stops when its patience, in milliseconds, runs out. */
const WARM_UP = { slices: 8, patience: 400, fewestSamples: 0 };
const MEASUREMENT = { slices: 15, patience: 700, fewestSamples: 3 };
const DEFAULT_TIMEOUT = 10_000;
/** Whose answers count as right: the first of these that gave one. */
const REFERENCES = ['loops', 'kept', 'sqlite', 'duckdb', 'alasql'];

interface Contest {
  readonly dataset: DatasetName;
  readonly workloads: readonly Workload[];
  readonly entrants: readonly Entrant[];
  /** Also count the bytes that a warm call allocates. */
  readonly allocations?: boolean;
  /** rowjit loads the tables anew for each workload, and what its calls build on them is counted. */
  readonly reloads?: boolean;
}

interface Runner {
  readonly standing: Standing;
  process?: EngineProcess;
  /** Why the engine could not be loaded. */
  unavailable?: string;
}

interface Attempt {
  readonly runner: Runner;
  outcome: Outcome;
  answers?: Answer[];
}

export function chosenWorkloads(dataset: DatasetName, { only }: Settings): Workload[] {
  return datasets[dataset].workloads.filter(({ name }) => !only || only.includes(name));
}

/** Starts the processes that are not running: all at first, and later any that timed out or crashed. */
async function start(runners: Runner[], dataset: DatasetName): Promise<void> {
  const stopped = runners.filter((runner) => runner.unavailable === undefined && !runner.process?.alive);
  const generating = stopped.map((runner) => {
    runner.process = new EngineProcess();
    return runner.process.ask('generate', [dataset, runner.standing.size]);
  });
  await Promise.allSettled(generating);
  for (const [index, runner] of stopped.entries()) {
    try {
      await generating[index];
      const { engine, build } = runner.standing;
      const { loadTime, memoryBefore } = await (runner.process as EngineProcess).ask('load', [engine, build]);
      runner.standing.loadTime ??= loadTime;
      runner.standing.memoryBefore ??= memoryBefore;
    } catch (error) {
      runner.unavailable = (error as Error).message;
    }
  }
}

/** Takes a step with each attempt that is still sound, and records a failure as its outcome. */
async function inTurn(
  attempts: Attempt[],
  step: (attempt: Attempt, process: EngineProcess) => Promise<void>,
): Promise<void> {
  for (const attempt of attempts) {
    if (attempt.outcome.status !== 'ok') continue;
    try {
      await step(attempt, attempt.runner.process as EngineProcess);
    } catch (error) {
      attempt.outcome = {
        status: error instanceof TimedOut ? 'timed out' : 'failed',
        detail: (error as Error).message,
      };
    }
  }
}

function check(attempt: Attempt, attempts: Attempt[], workload: Workload): void {
  const { engine, size } = attempt.runner.standing;
  const answered = attempts.filter(({ runner, answers }) => answers && runner.standing.size === size);
  const [reference] = REFERENCES.flatMap((name) => answered.filter(({ runner }) => runner.standing.engine === name));
  if (!reference) attempt.outcome.detail = 'not checked: no other engine gave an answer';
  if (!reference || reference.runner.standing.engine === engine) return;
  const expected = reference.answers ?? [];
  const detail = attempt.answers?.map((answer, at) => difference(answer, expected[at], workload)).find(Boolean);
  if (detail) attempt.outcome = { status: 'wrong', detail: `${detail} (by ${reference.runner.standing.engine})` };
}

async function runPhase(attempts: Attempt[], phase: typeof WARM_UP, effort: number, timeout: number): Promise<void> {
  // The first call has begun the warm-up.
  const tallies = attempts.map(({ outcome }) => ({
    times: [] as number[],
    spent: phase === WARM_UP ? (outcome.first ?? 0) : 0,
  }));
  for (let round = 0; round < Math.max(phase.slices * effort, phase.fewestSamples); round++) {
    await inTurn(attempts, async (attempt, process) => {
      const tally = tallies[attempts.indexOf(attempt)];
      if (tally.spent > phase.patience * effort && tally.times.length >= phase.fewestSamples) return;
      const began = performance.now();
      tally.times.push(...(await process.ask('sample', [SLICE], SLICE + 2 * timeout)));
      tally.spent += performance.now() - began;
      attempt.outcome.warm = median(tally.times);
    });
  }
}

async function runWorkload(
  runners: Runner[],
  workload: Workload,
  { allocations, reloads }: Contest,
  { effort, timeout = DEFAULT_TIMEOUT }: Settings,
): Promise<void> {
  const attempts: Attempt[] = runners.map((runner) => ({
    runner,
    outcome:
      runner.unavailable === undefined ? { status: 'ok' } : { status: 'unavailable', detail: runner.unavailable },
  }));
  await inTurn(attempts, async (attempt, process) => {
    const timeLimit = attempt.runner.standing.untimed ? Math.max(timeout, DEFAULT_TIMEOUT) : timeout;
    if (reloads && ENGINES[attempt.runner.standing.engine].isOurs) await process.ask('reload', []);
    attempt.outcome.first = await process.ask('begin', [workload.name], timeLimit);
    attempt.answers = await process.ask('answers', []);
  });
  await inTurn(attempts, async (attempt) => check(attempt, attempts, workload));

  const timed = attempts.filter(({ runner }) => !runner.standing.untimed);
  await runPhase(timed, WARM_UP, effort, timeout);
  await runPhase(timed, MEASUREMENT, effort, timeout);
  await inTurn(timed, async (attempt, process) => {
    const { standing } = attempt.runner;
    if (allocations) attempt.outcome.allocated = await process.ask('allocated', []);
    standing.memoryPeak = Math.max(standing.memoryPeak ?? 0, await process.ask('peakMemory', []));
    if (!ENGINES[standing.engine].isOurs) return;
    // The calls that were timed must be right too, not only the first.
    attempt.answers = await process.ask('answers', []);
    if (reloads) attempt.outcome.built = await process.ask('built', []);
    check(attempt, attempts, workload);
  });
  for (const { runner, outcome } of attempts) runner.standing.outcomes[workload.name] = outcome;
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

export async function runContest(contest: Contest, settings: Settings): Promise<Standing[]> {
  const runners: Runner[] = contest.entrants.map((entrant) => ({ standing: { ...entrant, outcomes: {} } }));
  try {
    for (const workload of contest.workloads) {
      showProgress(`${contest.dataset}: ${workload.name}`);
      await start(runners, contest.dataset);
      await runWorkload(runners, workload, contest, settings);
    }
  } finally {
    showProgress('');
    await Promise.all(runners.map((runner) => runner.process?.stop()));
  }
  return runners.map(({ standing }) => standing);
}
