import { EXAMPLES } from './examples.js';
import type { QueryState } from './messages.js';

/** The list of examples. Its first entry leads back to the user's own query. */
export class ExampleMenu {
  readonly #list: HTMLSelectElement;
  #own?: QueryState;

  constructor(list: HTMLSelectElement, onChoose: (state: QueryState, isExample: boolean) => void) {
    this.#list = list;
    list.append(...['Your own query', ...EXAMPLES.map(({ title }) => title)].map((title) => new Option(title)));
    list.addEventListener('change', () =>
      onChoose(EXAMPLES[list.selectedIndex - 1] ?? this.#own, list.selectedIndex > 0),
    );
    // On a closed list, these keys would choose at once.
    list.addEventListener('keydown', (event) => {
      if (
        !/^(Arrow.*|Page.*|Home|End|\w)$/.test(event.key) ||
        event.ctrlKey ||
        event.metaKey ||
        event.altKey ||
        !list.showPicker
      )
        return;
      event.preventDefault();
      list.showPicker();
    });
  }

  follow(state: QueryState): void {
    const index = EXAMPLES.findIndex(({ sql }) => sql === state.sql);
    if (index < 0) this.#own = state;
    this.#list.options[0].disabled = !this.#own;
    this.#list.selectedIndex = index + 1;
  }
}
