/** Errors and notes, with the controls that settle them. */
import type { Choice, FileOptions } from 'rowjit/files';
import { button, byId, element } from './dom.js';
import type { Problem } from './messages.js';

const OTHER_ENCODINGS: readonly string[] = [
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'macintosh',
  'utf-16be',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gb18030',
  'big5',
];

/** "reads the day first" becomes "Read the day first". */
function imperative(effect: string): string {
  return effect[0].toUpperCase() + effect.slice(1).replace(/((?<=ss)e)?s\b/, '');
}

export function choiceControls(choices: readonly Choice[], onChoose: (options: FileOptions) => void): HTMLElement[] {
  const buttons = choices.map(({ options, effect }) => button(imperative(effect), () => onChoose(options)));
  if (!choices.some(({ options }) => options.encoding)) return buttons;
  const list = element('select', '', ...OTHER_ENCODINGS.map((name) => new Option(name)));
  list.ariaLabel = 'Encoding';
  return [
    ...buttons,
    element(
      'span',
      '',
      button('Read as', () => onChoose({ encoding: list.value })),
      ' ',
      list,
    ),
  ];
}

/** A problem about a file can be dismissed, and goes when any of its buttons is used. */
export function problemView({ severity, message, source }: Problem, controls: readonly HTMLElement[]): HTMLElement {
  const view = element('div', 'problem', element('pre', severity, message));
  if (source === undefined) return view;
  view.dataset.source = String(source);
  view.append(element('p', '', ...controls, element('button', '', 'Dismiss')));
  for (const control of view.querySelectorAll('button')) control.addEventListener('click', () => view.remove());
  return view;
}

/** Shows a message from the loading of a file, which outlasts the query. */
export function notify(source: number, problem: Problem, controls: readonly HTMLElement[]): void {
  byId('notices').prepend(problemView({ ...problem, source }, controls));
}

export function dismissNotices(source: number): void {
  for (const view of byId('notices').querySelectorAll(`[data-source="${source}"]`)) view.remove();
}
