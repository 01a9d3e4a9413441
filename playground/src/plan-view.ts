import type { Step } from 'rowjit';
import { element, rowsText, timeText } from './dom.js';

function figuresOf({ actualRows, estimatedRows, runs, milliseconds }: Step): HTMLElement {
  const figures = element('small', '');
  if (runs === 0) figures.append('never run');
  else if (actualRows !== null) figures.append(element('b', '', rowsText(actualRows)));
  if (runs !== null && runs > 1) figures.append(` in ${runs.toLocaleString('en-US')} runs`);
  if (milliseconds !== null) figures.append(` · ${timeText(milliseconds)}`);
  figures.title = `The optimizer expected ${rowsText(estimatedRows)} from each run`;
  return figures;
}

/**
 * Draws the steps as a tree, with rows flowing up. `onPick` is told of the one that is pointed at, and of the one that is
 * chosen by a click or the keyboard.
 */
export function drawPlan(parent: HTMLElement, root: Step, onPick: (step: Step, isChosen: boolean) => void): void {
  let picked: HTMLElement | undefined;
  const draw = (step: Step): HTMLElement => {
    const [name] = /^(\w+ (join|scan)\b|\S+)/.exec(step.label) ?? [''];
    const label = element('code', '', element('b', '', name), step.label.slice(name.length));
    const button = element('button', '', label, figuresOf(step));
    const pick = (isChosen: boolean): void => {
      picked?.setAttribute('aria-pressed', 'false');
      picked = button;
      button.setAttribute('aria-pressed', 'true');
      onPick(step, isChosen);
    };
    button.setAttribute('aria-pressed', 'false');
    // `pointerenter` would also fire when the page scrolls under a resting pointer.
    button.addEventListener('mousemove', () => picked !== button && pick(false));
    button.addEventListener('focus', () => pick(button.matches(':focus-visible')));
    button.addEventListener('click', () => pick(true));
    return element('li', '', button, ...(step.children.length ? [element('ul', '', ...step.children.map(draw))] : []));
  };
  parent.replaceChildren(element('ul', '', draw(root)));
}
