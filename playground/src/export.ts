/** Copies and downloads the whole result, of which the page holds only the rows in view. */
import { byId, element } from './dom.js';
import type { Format } from './messages.js';

/** The browser may still be saving a download when `click` returns. */
const DOWNLOAD_LIFETIME = 60_000;

export function offerExport(print: (format: Format) => Promise<Blob | undefined>, tell: (text: string) => void): void {
  async function printed(format: Format): Promise<Blob> {
    return (await print(format)) ?? Promise.reject(new Error('The rows could not be printed'));
  }

  async function copy(): Promise<void> {
    try {
      // Safari lets only the click itself write, so the clipboard is handed a promise.
      await navigator.clipboard.write([new ClipboardItem({ 'text/plain': printed('tsv') })]);
      tell('Copied all rows');
    } catch {
      tell('Could not copy');
    }
  }

  function save(file: Blob, name: string): void {
    const link = Object.assign(element('a', ''), { href: URL.createObjectURL(file), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFETIME);
  }

  byId('copy').addEventListener('click', copy);
  for (const format of ['csv', 'json'] as const)
    byId(format).addEventListener('click', () =>
      printed(format).then(
        (file) =>
          save(new Blob([file], { type: format === 'csv' ? 'text/csv' : 'application/json' }), `result.${format}`),
        () => tell('Could not download'),
      ),
    );

  // Selecting all in the table, and then copying, does what the button does.
  const rows = byId('rows');
  rows.addEventListener('keydown', (event) => {
    if (event.key.toLowerCase() !== 'a' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    getSelection()?.selectAllChildren(rows);
  });
  document.addEventListener('copy', (event) => {
    if (getSelection()?.anchorNode !== rows || byId('copy').matches(':disabled')) return;
    event.preventDefault();
    void copy();
  });
}
