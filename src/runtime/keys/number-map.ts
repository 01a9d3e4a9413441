const bits: Float64Array = /* @__PURE__ */ new Float64Array(1);
const halves: Int32Array = /* @__PURE__ */ (() => new Int32Array(bits.buffer))();

/** Numbers to positions, by open addressing. Unlike `Map` it boxes no key, and has no ceiling of 2^24 entries. */
export class NumberMap {
  /** A key and its value + 1 side by side, so that a probe touches one cache line. Zero marks a free slot. */
  #slots: Float64Array = new Float64Array(128);
  #size: number = 0;

  #find(key: number): number {
    const slots = this.#slots;
    // Adding zero turns -0 into 0.
    bits[0] = key + 0;
    let hash = Math.imul(halves[1] ^ (halves[1] >>> 16), 0x85ebca6b) ^ halves[0];
    hash = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
    const mask = slots.length - 2;
    let at = (hash ^ (hash >>> 15)) & mask;
    while (slots[at + 1] !== 0 && slots[at] !== key) at = (at + 2) & mask;
    return at;
  }

  /** -1 if the key is absent. */
  get(key: number): number {
    return (this.#slots[this.#find(key) + 1] | 0) - 1;
  }

  /** The key must be absent. */
  set(key: number, value: number): void {
    const slots = this.#slots;
    const at = this.#find(key);
    slots[at] = key;
    slots[at + 1] = value + 1;
    if (++this.#size * 4 <= slots.length) return;
    this.#slots = new Float64Array(slots.length * (slots.length < 2 ** 20 ? 4 : 2));
    this.#size = 0;
    this.forEach((known, number) => this.set(number, known), slots);
  }

  forEach(visit: (value: number, key: number) => void, slots: Float64Array = this.#slots): void {
    for (let at = 0; at < slots.length; at += 2) if (slots[at + 1] !== 0) visit(slots[at + 1] - 1, slots[at]);
  }
}
