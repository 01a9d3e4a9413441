import { syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';

/** The colours are the page's own variables, so both editors follow it into dark mode. */
export const THEME: Extension = [
  syntaxHighlighting(classHighlighter),
  EditorView.theme({
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: 'var(--mono)' },
    '.cm-content': { caretColor: 'var(--text)', padding: '8px 0' },
    '.cm-gutters': { background: 'var(--pane)', color: 'var(--faint)', border: 'none', paddingLeft: '6px' },
    '.cm-tooltip': { background: 'var(--pane)', border: '1px solid var(--line)', font: 'var(--mono)' },
    '.cm-completionDetail': { opacity: '0.7', marginLeft: '2ch' },
    '.cm-diagnostic': { whiteSpace: 'pre-wrap' },
  }),
];
