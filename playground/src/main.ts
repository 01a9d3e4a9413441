/** Connects the controls, the worker and the four panes. */
import { readAddress, writeAddress } from './address.js';
import { Catalog } from './catalog.js';
import { CodeView } from './code-view.js';
import { tokensOf } from './completion/tokens.js';
import { Connection } from './connection.js';
import { byId, element, rowsText, timeText } from './dom.js';
import { ExampleMenu } from './example-menu.js';
import { EXAMPLES } from './examples.js';
import { offerExport } from './export.js';
import { Loader } from './loader.js';
import type { Engine, Problem, QueryState, Result } from './messages.js';
import { dotted } from './names.js';
import { problemView } from './notices.js';
import { drawPlan } from './plan-view.js';
import { RowsView } from './rows-view.js';
import { Scheduler } from './scheduler.js';
import { SqlEditor } from './sql-editor.js';
import { drawTables } from './tables-view.js';

const TYPING_PAUSE = 150;
/** A query that is quicker than this shows no Stop button, and is not worth a new worker. */
const PATIENCE = 400;

const dialect = byId<HTMLSelectElement>('dialect');
const optimize = byId<HTMLInputElement>('optimize');
const snapshots = byId<HTMLInputElement>('snapshots');
const files = byId<HTMLInputElement>('files');
const exporting = byId<HTMLFieldSetElement>('export');
const stop = byId('stop');

const connection = new Connection();
const catalog = new Catalog();
const scheduler = new Scheduler(refresh);
const loader = new Loader(connection, catalog, onChange);
const editor = new SqlEditor(
  byId('editor'),
  () => catalog.tables,
  () => onChange(TYPING_PAUSE),
);
const rowsView = new RowsView(byId('rows'), (first, count) => connection.call('rows', first, count));
const codeView = new CodeView(byId('code'), byId('code-note'));
const menu = new ExampleMenu(byId('example'), (state, isExample) => {
  if (isExample) catalog.restoreExamples();
  load(state);
});
const examplesListed = connection.call('examples').then((tables) => catalog.setExamples(tables ?? []));

function currentState(): QueryState {
  const chosen = (dialect.value || undefined) as QueryState['dialect'];
  return { sql: editor.text, optimize: optimize.checked, snapshots: snapshots.checked, dialect: chosen };
}

function load(state: QueryState): void {
  optimize.checked = state.optimize;
  snapshots.checked = state.snapshots;
  dialect.value = state.dialect ?? '';
  editor.text = state.sql;
  onChange();
}

function onChange(delay: number = 0): void {
  exporting.disabled = true;
  menu.follow(currentState());
  scheduler.request(delay);
}

function showStatus(text: string, isStale: boolean): void {
  byId('status').textContent = text;
  document.body.classList.toggle('stale', isStale);
}

function showProblems(problems: readonly Problem[]): void {
  editor.mark(problems);
  byId('problems').replaceChildren(...problems.map((problem) => problemView(problem, loader.controlsFor(problem))));
}

function showTables(): void {
  drawTables(byId('tables'), catalog.tables, ({ source, path }) => {
    catalog.remove(source, path);
    showTables();
    onChange();
  });
}

function showEmpty(): void {
  const [table] = catalog.tables;
  const advice = table
    ? `Write a query, such as SELECT * FROM ${dotted(table.name)}`
    : 'Add a file, or choose an example';
  showProblems([]);
  byId('problems').append(element('div', 'problem', advice));
  showStatus('', true);
}

async function showResult(result: Result): Promise<void> {
  codeView.show(result.code);
  drawPlan(byId('plan'), result.steps, (step, isChosen) => {
    // On a narrow screen, the code is below the plan.
    if (isChosen) byId('code-pane').scrollIntoView({ block: 'nearest' });
    codeView.pick(step.lines);
  });
  await rowsView.show(result);
}

/** An outdated query is ended once it has run for as long as a new worker would take to read the files. */
async function run(state: QueryState, outdated: AbortSignal): Promise<ReturnType<Engine['run']> | undefined> {
  const end = (): void => connection.stop();
  const timers = [
    setTimeout(() => {
      stop.hidden = false;
      showStatus('Running…', true);
    }, PATIENCE),
    setTimeout(
      () => (outdated.aborted ? end() : outdated.addEventListener('abort', end)),
      PATIENCE + loader.milliseconds,
    ),
  ];
  const answer = await connection.call('run', state, catalog.tables);
  for (const timer of timers) clearTimeout(timer);
  outdated.removeEventListener('abort', end);
  stop.hidden = true;
  return answer;
}

async function refresh(outdated: AbortSignal): Promise<void> {
  const state = currentState();
  writeAddress(state);
  rowsView.freeze();
  await examplesListed;
  await loader.catchUp();
  showTables();
  if (outdated.aborted) return;
  if (tokensOf(state.sql).every(({ kind }) => kind === 'comment')) return showEmpty();
  const answer = await run(state, outdated);
  if (outdated.aborted) return;
  showProblems(answer?.problems ?? []);
  if (!answer?.result) return showStatus(answer ? 'Failed' : 'Stopped', true);
  await showResult(answer.result);
  if (outdated.aborted) return;
  showStatus(`${rowsText(answer.result.rowCount)} in ${timeText(answer.result.steps.milliseconds ?? 0)}`, false);
  exporting.disabled = false;
}

offerExport(
  (format) => connection.call('print', format),
  (text) => byId('status').replaceChildren(text),
);
for (const control of [dialect, optimize, snapshots]) control.addEventListener('change', () => onChange());
stop.addEventListener('click', () => connection.stop());
byId('add-files').addEventListener('click', () => files.click());
files.addEventListener('change', () => {
  for (const file of files.files ?? []) loader.add(file);
  files.value = '';
});
addEventListener('hashchange', () => load(readAddress() ?? EXAMPLES[0]));

// These listen while capturing, or the editor would paste a dropped file's text.
for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    byId('drop').hidden = type !== 'dragover';
    if (type === 'drop') for (const file of event.dataTransfer.files) loader.add(file);
  };
  addEventListener(type, onDrag, { capture: true });
}

load(readAddress() ?? EXAMPLES[0]);
