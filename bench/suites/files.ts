// `rowjit run` against DuckDB on one thread, as whole processes.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { THIS_BUILD } from '../engines/builds.js';
import { difference, toAnswer } from '../harness/answers.js';
import { isChosen } from '../harness/comparison.js';
import { bytes, figure, labelOf, table, unlessFailed } from '../harness/markdown.js';
import { median, ratio } from '../harness/statistics.js';
import type { Answer, Outcome, Report, Settings, Standing } from '../types.js';
import { FILE_WORKLOADS, type FileWorkload, writeOrders } from '../workloads/order-files.js';

const ROUNDS = 5;
const DUCKDB: string = fileURLToPath(new URL('../engines/duckdb-command.js', import.meta.url));
/** Loaded before each program, to report its peak memory in kilobytes on a pipe of its own. */
const REPORTER =
  "data:text/javascript,import { writeSync } from 'node:fs'; process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)))";

interface Run {
  readonly time: number;
  readonly memory: number;
  readonly answer?: Answer;
  readonly error: string;
}

interface Measured extends Outcome {
  readonly memory?: number;
}

function commandOf({ engine, build = THIS_BUILD }: Standing, sql: string, path: string): string[] {
  if (engine === 'duckdb') return [DUCKDB, sql, path];
  const { bin } = JSON.parse(readFileSync(resolve(build, 'package.json'), 'utf8'));
  return [resolve(build, bin.rowjit), 'run', sql, `t=${path}`];
}

function runOnce(command: readonly string[]): Run {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ['--import', REPORTER, ...command], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const time = performance.now() - start;
  const answer = status === 0 ? toAnswer(JSON.parse(stdout)) : undefined;
  return { time, memory: Number(output[3]) * 1024, answer, error: stderr.trim() };
}

function outcomeOf(runs: readonly Run[], expected: Answer | undefined, workload: FileWorkload): Measured {
  for (const { answer, error } of runs) {
    if (!answer) return { status: 'failed', detail: error };
    const detail = expected
      ? difference(answer, expected, workload)
      : 'there is no answer of DuckDB to check it against';
    if (detail) return { status: expected ? 'wrong' : 'unavailable', detail };
  }
  return {
    status: 'ok',
    first: median(runs.map(({ time }) => time)),
    memory: Math.max(...runs.map(({ memory }) => memory)),
  };
}

/** The entrants take turns, so that a slow spell of the machine falls on all. The first gives the answer. */
function measure(standings: readonly Standing[], workload: FileWorkload, path: string, rounds: number): Measured[] {
  const runs: Run[][] = standings.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, standing] of standings.entries()) runs[at].push(runOnce(commandOf(standing, workload.sql, path)));
  }
  return runs.map((own) => outcomeOf(own, runs[0][0].answer, workload));
}

export async function filesSuite(settings: Settings): Promise<Report | undefined> {
  if (settings.only || !isChosen('rowjit', settings)) return undefined;
  const rounds = Math.max(1, Math.round(ROUNDS * settings.effort));
  const size = Math.round(FILE_WORKLOADS[0].rows * settings.scale);
  const standings: Standing[] = [
    { engine: 'duckdb', size, outcomes: {} },
    { engine: 'rowjit', size, outcomes: {} },
    ...(settings.against ? [{ engine: 'rowjit' as const, size, build: settings.against, outcomes: {} }] : []),
  ];
  const folder = mkdtempSync(join(tmpdir(), 'rowjit-bench-'));
  const results: Measured[][] = [];
  const rows: string[][] = [];
  try {
    for (const workload of FILE_WORKLOADS) {
      const { name, label, format } = workload;
      const path = join(folder, `orders.${format}`);
      if (!statSync(path, { throwIfNoEntry: false }))
        writeOrders(path, format, Math.round(workload.rows * settings.scale));
      const outcomes = measure(standings, workload, path, rounds);
      for (const [at, outcome] of outcomes.entries()) standings[at].outcomes[name] = outcome;
      results.push(outcomes);
      rows.push([
        `${label}, ${bytes(statSync(path).size)} of ${format === 'csv' ? 'CSV' : 'JSON Lines'}`,
        ...outcomes.map((one) => unlessFailed(one, `${figure(ratio(one.first, 1000), ' s')}, ${bytes(one.memory)}`)),
        figure(ratio(outcomes[1].first, outcomes[0].first), '×'),
      ]);
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  const [[duckdb, rowjit]] = results;
  const blocks = [
    `Whole processes on a file of ten columns, start-up included: the median time and the highest peak memory of ${rounds} runs in turn. DuckDB decides the types from a sample, so it can stop early under a LIMIT. rowjit decides them from every cell.`,
    table(['Query', ...standings.map(labelOf), 'rowjit ÷ DuckDB'], rows),
  ];
  return {
    title: 'Files on the command line',
    blocks,
    summary: blocks,
    standings,
    targets: [
      {
        label: 'GROUP BY on a CSV file, against DuckDB',
        value: ratio(rowjit.first, duckdb.first),
        limit: 2.5,
        unit: '×',
      },
      { label: 'GROUP BY on a CSV file, peak memory', value: ratio(rowjit.memory, 1e6), limit: 250, unit: ' MB' },
    ],
  };
}
