import { autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { PostgreSQL } from '@codemirror/lang-sql';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { completionsAt } from './completion/options.js';
import { THEME } from './editor-theme.js';
import type { NamedTable, Problem } from './messages.js';

export class SqlEditor {
  readonly #view: EditorView;

  constructor(parent: HTMLElement, tables: () => readonly NamedTable[], onChange: () => void) {
    this.#view = new EditorView({
      parent,
      extensions: [
        THEME,
        lineNumbers(),
        history(),
        PostgreSQL.language,
        // Nothing is selected until an arrow key chooses, so that Enter breaks the line.
        autocompletion({
          icons: false,
          selectOnOpen: false,
          override: [(context) => completionsAt(context, tables())],
        }),
        // Tab is left unbound, so that it moves on to the next control.
        keymap.of([...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'SQL' }),
        EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
      ],
    });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(insert: string) {
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length, insert } });
  }

  mark(problems: readonly Problem[]): void {
    const { state } = this.#view;
    const diagnostics = problems.flatMap(({ severity, message, line, column = 1 }): Diagnostic[] => {
      if (!line || line > state.doc.lines) return [];
      // A message is its cause, an excerpt, carets under the fault, and then any hint.
      const [cause, , carets = '', ...hint] = message.split('\n');
      const { from: start, to: end } = state.doc.line(line);
      const from = Math.min(start + column - 1, end);
      return [{ severity, from, to: Math.min(from + carets.trim().length, end), message: [cause, ...hint].join('\n') }];
    });
    this.#view.dispatch(setDiagnostics(state, diagnostics));
  }
}
