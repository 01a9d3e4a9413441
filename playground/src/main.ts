/** Connects the controls, the worker and the four panes. */
import { readAddress, writeAddress } from './address.js';
import { CodeView } from './code-view.js';
import { Connection } from './connection.js';
import { byId, element, rowsText, timeText } from './dom.js';
import { EXAMPLES } from './examples.js';
import type { Problem, QueryState, Result } from './messages.js';
import { drawPlan } from './plan-view.js';
import { RowsView } from './rows-view.js';
import { SqlEditor } from './sql-editor.js';

const TYPING_PAUSE = 150;
/** A query that is quicker than this shows no Stop button, and is not worth a new worker. */
const PATIENCE = 400;

const example = byId<HTMLSelectElement>('example');
const dialect = byId<HTMLSelectElement>('dialect');
const optimize = byId<HTMLInputElement>('optimize');
const snapshots = byId<HTMLInputElement>('snapshots');
const files = byId<HTMLInputElement>('files');
const stop = byId('stop');

const connection = new Connection();
const editor = new SqlEditor(byId('editor'), runSoon);
const rowsView = new RowsView(byId('rows'), (first, count) => connection.call('rows', first, count));
const codeView = new CodeView(byId('code'));

let timer: ReturnType<typeof setTimeout> | undefined;
let latestRun: number = 0;
let running: number = 0;
let fileProblems: readonly Problem[] = [];

function currentState(): QueryState {
  const chosen = (dialect.value || undefined) as QueryState['dialect'];
  return { sql: editor.text, optimize: optimize.checked, snapshots: snapshots.checked, dialect: chosen };
}

function load(state: QueryState): void {
  optimize.checked = state.optimize;
  snapshots.checked = state.snapshots;
  dialect.value = state.dialect ?? '';
  editor.text = state.sql;
  runSoon();
}

function showStatus(text: string, isStale: boolean): void {
  byId('status').textContent = text;
  document.body.classList.toggle('stale', isStale);
}

function showProblems(problems: readonly Problem[]): void {
  editor.mark(problems);
  const shown = [...problems, ...fileProblems].map(({ severity, message }) => element('pre', severity, message));
  byId('problems').replaceChildren(...shown);
}

async function showResult(result: Result): Promise<void> {
  codeView.show(result.code);
  drawPlan(byId('plan'), result.steps, (step) => codeView.pick(step.lines));
  await rowsView.show(result);
}

async function run(): Promise<void> {
  const state = currentState();
  const id = ++latestRun;
  writeAddress(state);
  example.selectedIndex = EXAMPLES.findIndex(({ sql }) => sql === state.sql) + 1;
  rowsView.freeze();
  const isBehindAnother = running++ > 0;
  const patience = setTimeout(() => {
    if (id !== latestRun) return;
    if (isBehindAnother && running > 1) {
      connection.stop();
      return runSoon();
    }
    stop.hidden = false;
    showStatus('Running…', true);
  }, PATIENCE);
  const answer = await connection.call('run', state);
  running--;
  clearTimeout(patience);
  if (id !== latestRun) return;
  stop.hidden = true;
  showProblems(answer?.problems ?? []);
  if (!answer?.result) return showStatus(answer ? 'Failed' : 'Stopped', true);
  await showResult(answer.result);
  if (id === latestRun)
    showStatus(`${rowsText(answer.result.rowCount)} in ${timeText(answer.result.steps.milliseconds ?? 0)}`, false);
}

function runSoon(): void {
  clearTimeout(timer);
  latestRun++;
  timer = setTimeout(run, TYPING_PAUSE);
}

async function addFiles(added: readonly File[]): Promise<void> {
  if (running > 0) connection.stop();
  const answer = await connection.addFiles(added);
  if (!answer) return;
  fileProblems = answer.problems;
  editor.complete(answer.tables);
  const items = answer.tables.map(({ name, length, columns }) =>
    element('li', '', element('b', '', name), ` ${rowsText(length)}: ${columns.join(', ')}`),
  );
  byId('tables').replaceChildren(...items);
}

async function addChosen(chosen: FileList | null | undefined): Promise<void> {
  await addFiles([...(chosen ?? [])]);
  files.value = '';
  runSoon();
}

example.append(...['Your own query', ...EXAMPLES.map(({ title }) => title)].map((title) => new Option(title)));
example.options[0].disabled = true;
example.addEventListener('change', () => load(EXAMPLES[example.selectedIndex - 1]));
for (const control of [dialect, optimize, snapshots]) control.addEventListener('change', runSoon);
stop.addEventListener('click', () => connection.stop());
byId('add-files').addEventListener('click', () => files.click());
files.addEventListener('change', () => addChosen(files.files));
addEventListener('hashchange', () => load(readAddress() ?? EXAMPLES[0]));

// These listen while capturing, or the editor would paste a dropped file's text.
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    byId('drop').hidden = type !== 'dragover';
    if (type === 'drop') void addChosen(event.dataTransfer.files);
  };
  addEventListener(type, onDrag, { capture: true });
}

void addFiles([]);
load(readAddress() ?? EXAMPLES[0]);
