type State = 'code' | 'string' | 'escape' | 'slash' | 'line comment' | 'block comment' | 'star';

const QUOTE = 34;
const COMMA = 44;
const SLASH = 47;
const BACKSLASH = 92;
/** This bit turns square brackets into curly ones. */
const CURLY = 32;
const OPENING = 123;
const CLOSING = 125;

/** Follows the nesting of a JSON array through its chunks, to find the commas between its rows. It checks no syntax. */
export class RowBoundaries {
  #state: State = 'code';
  #depth: number = 0;

  /** The offset of the last such comma in the next chunk, or -1. */
  lastIn(chunk: string): number {
    let state = this.#state;
    let depth = this.#depth;
    let comma = -1;
    for (let at = 0; at < chunk.length; at++) {
      const code = chunk.charCodeAt(at);
      if (state === 'string') {
        if (code === QUOTE) state = 'code';
        else if (code === BACKSLASH) state = 'escape';
      } else if (state !== 'code') state = stateAfter(state, chunk[at]);
      else if (code === QUOTE) state = 'string';
      else if (code === COMMA && depth === 1) comma = at;
      else if ((code | CURLY) === OPENING) depth++;
      else if ((code | CURLY) === CLOSING) depth--;
      else if (code === SLASH) state = 'slash';
    }
    this.#state = state;
    this.#depth = depth;
    return comma;
  }
}

function stateAfter(state: Exclude<State, 'code' | 'string'>, character: string): State {
  switch (state) {
    case 'escape':
      return 'string';
    case 'slash':
      return character === '/' ? 'line comment' : character === '*' ? 'block comment' : 'code';
    case 'line comment':
      return character === '\n' ? 'code' : state;
    case 'block comment':
    case 'star':
      return character === '*' ? 'star' : character === '/' && state === 'star' ? 'code' : 'block comment';
  }
}
