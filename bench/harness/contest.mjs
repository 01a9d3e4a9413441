// Runs workloads on several engines. Their processes all stay up and take turns in short slices, one at a time, so
// that a busy spell of the machine falls on all of them alike and leaves the ratios be.
import { datasets } from '../workloads/datasets.mjs';
import { difference } from './answers.mjs';
import { EngineProcess, TimedOut } from './engine-process.mjs';
import { median } from './statistics.mjs';

/** @import { Answer, Entrant, Outcome, Settings, Standing, Workload } from '../types.mjs' */

/** Milliseconds. A slice holds at least one call. */
const SLICE = 20;
/** Every engine has the same slices. One whose calls overrun them stops when its patience, in milliseconds, runs out. */
const WARM_UP = { slices: 10, patience: 400, fewestSamples: 0 };
const MEASUREMENT = { slices: 21, patience: 900, fewestSamples: 3 };
const DEFAULT_TIMEOUT = 10_000;
/** Whose answers count as right: the first of these that gave one. */
const REFERENCES = ['loops', 'sqlite', 'duckdb', 'alasql'];

/**
 * @typedef {object} Contest
 * @property {string} dataset
 * @property {Workload[]} workloads
 * @property {Entrant[]} entrants
 * @property {boolean} [allocations] Also count the bytes that a warm call allocates.
 */
/** @typedef {{ standing: Standing, process?: EngineProcess, unavailable?: string }} Runner */
/** @typedef {{ runner: Runner, outcome: Outcome, answers?: Answer[] }} Attempt */

/** @type {(dataset: string, settings: Settings) => Workload[]} */
export function chosenWorkloads(dataset, { only }) {
  return datasets[dataset].workloads.filter(({ name }) => !only || only.includes(name));
}

/**
 * Starts the processes that are not running: all at first, and later any that timed out or crashed.
 * @type {(runners: Runner[], dataset: string) => Promise<void>}
 */
async function start(runners, dataset) {
  const stopped = runners.filter((runner) => runner.unavailable === undefined && !runner.process?.alive);
  const generating = stopped.map((runner) => {
    runner.process = new EngineProcess();
    return runner.process.ask('generate', [dataset, runner.standing.size]);
  });
  await Promise.allSettled(generating);
  for (const [index, runner] of stopped.entries()) {
    try {
      await generating[index];
      const { loadTime, memoryBefore } = await runner.process.ask('load', [runner.standing.engine]);
      runner.standing.loadTime ??= loadTime;
      runner.standing.memoryBefore ??= memoryBefore;
    } catch (error) {
      runner.unavailable = error.message;
    }
  }
}

/**
 * Takes a step with each attempt that is still sound, and records a failure as its outcome.
 * @type {(attempts: Attempt[], step: (attempt: Attempt, process: EngineProcess) => Promise<void>) => Promise<void>}
 */
async function inTurn(attempts, step) {
  for (const attempt of attempts) {
    if (attempt.outcome.status !== 'ok') continue;
    try {
      await step(attempt, attempt.runner.process);
    } catch (error) {
      attempt.outcome = { status: error instanceof TimedOut ? 'timed out' : 'failed', detail: error.message };
    }
  }
}

/** @type {(attempt: Attempt, attempts: Attempt[], workload: Workload) => void} */
function check(attempt, attempts, workload) {
  const { engine, size } = attempt.runner.standing;
  const answered = attempts.filter(({ runner, answers }) => answers && runner.standing.size === size);
  const [reference] = REFERENCES.flatMap((name) => answered.filter(({ runner }) => runner.standing.engine === name));
  if (!reference) attempt.outcome.detail = 'not checked: no other engine gave an answer';
  if (!reference || reference.runner.standing.engine === engine) return;
  const detail = attempt.answers.map((answer, at) => difference(answer, reference.answers[at], workload)).find(Boolean);
  if (detail) attempt.outcome = { status: 'wrong', detail: `${detail} (by ${reference.runner.standing.engine})` };
}

/** @type {(attempts: Attempt[], phase: typeof WARM_UP, effort: number, timeout: number) => Promise<void>} */
async function runPhase(attempts, phase, effort, timeout) {
  // The first call has begun the warm-up.
  const tallies = new Map(
    attempts.map((attempt) => [attempt, { times: [], spent: phase === WARM_UP ? attempt.outcome.first : 0 }]),
  );
  for (let round = 0; round < Math.max(phase.slices * effort, phase.fewestSamples); round++) {
    await inTurn(attempts, async (attempt, process) => {
      const tally = tallies.get(attempt);
      if (tally.spent > phase.patience * effort && tally.times.length >= phase.fewestSamples) return;
      const began = performance.now();
      tally.times.push(...(await process.ask('sample', [SLICE], SLICE + 2 * timeout)));
      tally.spent += performance.now() - began;
      attempt.outcome.warm = median(tally.times);
    });
  }
}

/** @type {(runners: Runner[], workload: Workload, contest: Contest, settings: Settings) => Promise<void>} */
async function runWorkload(runners, workload, { allocations }, { effort, timeout = DEFAULT_TIMEOUT }) {
  /** @type {Attempt[]} */
  const attempts = runners.map((runner) => ({
    runner,
    outcome:
      runner.unavailable === undefined ? { status: 'ok' } : { status: 'unavailable', detail: runner.unavailable },
  }));
  await inTurn(attempts, async (attempt, process) => {
    const timeLimit = attempt.runner.standing.untimed ? Math.max(timeout, DEFAULT_TIMEOUT) : timeout;
    attempt.outcome.first = await process.ask('begin', [workload.name], timeLimit);
    attempt.answers = await process.ask('answers');
  });
  await inTurn(attempts, async (attempt) => check(attempt, attempts, workload));

  const timed = attempts.filter(({ runner }) => !runner.standing.untimed);
  await runPhase(timed, WARM_UP, effort, timeout);
  await runPhase(timed, MEASUREMENT, effort, timeout);
  await inTurn(timed, async (attempt, process) => {
    const { standing } = attempt.runner;
    if (allocations) attempt.outcome.allocated = await process.ask('allocated');
    standing.memoryPeak = Math.max(standing.memoryPeak ?? 0, await process.ask('peakMemory'));
    if (standing.engine !== 'rowjit') return;
    // The calls that were timed must be right too, not only the first.
    attempt.answers = await process.ask('answers');
    check(attempt, attempts, workload);
  });
  for (const { runner, outcome } of attempts) runner.standing.outcomes[workload.name] = outcome;
}

/** @type {(text: string) => void} */
function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

/** @type {(contest: Contest, settings: Settings) => Promise<Standing[]>} */
export async function runContest(contest, settings) {
  /** @type {Runner[]} */
  const runners = contest.entrants.map((entrant) => ({ standing: { ...entrant, outcomes: {} } }));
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
