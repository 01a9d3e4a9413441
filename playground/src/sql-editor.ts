import { autocompletion, type CompletionSource, completeFromList } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { PostgreSQL, schemaCompletionSource } from '@codemirror/lang-sql';
import { type Diagnostic, setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { THEME } from './editor-theme.js';
import type { Problem, TableSummary } from './messages.js';

export class SqlEditor {
  readonly #view: EditorView;
  #tableNames?: CompletionSource;
  #columnNames?: CompletionSource;

  constructor(parent: HTMLElement, onChange: () => void) {
    const bareColumns: CompletionSource = (context) =>
      context.matchBefore(/\.\w*/) ? null : (this.#columnNames?.(context) ?? null);
    this.#view = new EditorView({
      parent,
      extensions: [
        THEME,
        lineNumbers(),
        history(),
        PostgreSQL.language,
        autocompletion({ icons: false, override: [(context) => this.#tableNames?.(context) ?? null, bareColumns] }),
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

  complete(tables: readonly TableSummary[]): void {
    const optionFor = (label: string, type: string): { label: string; type: string; apply: string } => ({
      label,
      type,
      apply: /^[\p{L}_][\p{L}\d_]*$/u.test(label) ? label : `\`${label.replaceAll('`', '``')}\``,
    });
    const columnsOf = ({ columns }: TableSummary): ReturnType<typeof optionFor>[] =>
      columns.map((column) => optionFor(column, 'property'));
    const schema = Object.fromEntries(
      tables.map((table) => [table.name, { self: optionFor(table.name, 'type'), children: columnsOf(table) }]),
    );
    this.#tableNames = schemaCompletionSource({ dialect: PostgreSQL, schema });
    this.#columnNames = completeFromList(tables.flatMap(columnsOf));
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
