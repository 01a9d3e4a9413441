import { detached } from '../text-stream.js';

/** Beyond this many texts, new ones are listed but not hashed. */
const MOST_TEXTS_LOOKED_UP = 1 << 17;
/** If hardly any of this many texts has come twice, the column is taken to be unique, and look-ups stop. */
const TEXTS_BEFORE_REPEAT_CHECK = 1 << 14;
/** After this many occupied slots a text is listed again, so that colliding texts cannot make the work quadratic. */
const MOST_PROBES = 16;
/** The slots of a table that has stopped looking texts up. */
const NO_SLOTS: Int32Array = new Int32Array(0);

/** Numbers the texts of a column. It looks a cell up where it lies in its chunk, which a Map cannot. */
export class TextCodes {
  /** By code, in order of first appearance. Code 0 is NULL. A text may be listed again. */
  readonly texts: (string | null)[] = [null];
  /** A hash and a code side by side. Code 0 marks a free slot. */
  #slots: Int32Array = new Int32Array(32);
  #lookups: number = 0;

  codeOf(text: string, start: number, end: number): number {
    const slots = this.#slots;
    if (slots === NO_SLOTS) return this.#list(text, start, end);
    this.#lookups++;
    // FNV-1a.
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash ^= hash >>> 15;
    for (let probe = 0; probe < MOST_PROBES; probe++) {
      const slot = ((hash + probe) << 1) & (slots.length - 1);
      const code = slots[slot + 1];
      if (code === 0) return this.#insert(slot, hash, this.#list(text, start, end));
      if (slots[slot] === hash && code < this.texts.length && isAt(this.texts[code] as string, text, start, end))
        return code;
    }
    return this.#list(text, start, end);
  }

  #list(text: string, start: number, end: number): number {
    return this.texts.push(detached(text.slice(start, end))) - 1;
  }

  #insert(slot: number, hash: number, code: number): number {
    if (code >= MOST_TEXTS_LOOKED_UP) return code;
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = code;
    if (code === TEXTS_BEFORE_REPEAT_CHECK && code > 0.97 * this.#lookups) this.#slots = NO_SLOTS;
    else if (code * 4 > this.#slots.length) this.#grow();
    return code;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & (slots.length - 1);
      while (slots[slot + 1] !== 0) slot = (slot + 2) & (slots.length - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}

function isAt(known: string, text: string, start: number, end: number): boolean {
  if (known.length !== end - start) return false;
  for (let at = start; at < end; at++) if (known.charCodeAt(at - start) !== text.charCodeAt(at)) return false;
  return true;
}
