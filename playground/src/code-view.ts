import { javascriptLanguage } from '@codemirror/lang-javascript';
import { Compartment, EditorState } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers } from '@codemirror/view';
import type { Step } from 'rowjit';
import { THEME } from './editor-theme.js';

const PICKED: Decoration = Decoration.line({ class: 'picked-line' });
const MARGIN_PIXELS = 30;

/** The generated code, with the lines of one step picked out. */
export class CodeView {
  readonly #picked: Compartment = new Compartment();
  readonly #view: EditorView;
  readonly #note: HTMLElement;

  constructor(parent: HTMLElement, note: HTMLElement) {
    this.#note = note;
    this.#view = new EditorView({
      parent,
      extensions: [
        THEME,
        lineNumbers(),
        javascriptLanguage,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ 'aria-label': 'Generated JavaScript', inputmode: 'none' }),
        this.#picked.of([]),
      ],
    });
  }

  show(code: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: code };
    this.#view.dispatch({ changes, effects: this.#picked.reconfigure([]) });
    this.#note.textContent = '';
  }

  pick(ranges: Step['lines']): void {
    const view = this.#view;
    const starts = ranges.flatMap(([first, last]) =>
      Array.from({ length: last - first + 1 }, (_, at) => view.state.doc.line(first + at).from),
    );
    const lines = Decoration.set(
      starts.map((start) => PICKED.range(start)),
      true,
    );
    view.dispatch({ effects: this.#picked.reconfigure(EditorView.decorations.of(lines)) });
    // The longest range is the step's loop. Only this pane scrolls: moving the page would move the step from the pointer.
    const [longest] = ranges.toSorted((one, other) => other[1] - other[0] - (one[1] - one[0]));
    this.#note.textContent = longest ? '' : 'This step has no code of its own';
    const { from, text } = view.state.doc.line(longest?.[0] ?? 1);
    // An editor that has been off the screen has only guessed the size of its text.
    view.requestMeasure({
      read: (): ScrollToOptions => ({
        left: text.search(/\S/) * view.defaultCharacterWidth - view.scrollDOM.clientWidth / 5,
        top: view.lineBlockAt(from).top - MARGIN_PIXELS,
      }),
      write: (place) => {
        view.scrollDOM.scrollTo(place);
        // The editor ignores scrolling until it has noticed that it is on the screen, and would draw no lines there.
        requestAnimationFrame(() => view.requestMeasure());
      },
    });
  }
}
