import { Failure } from '../deferred.js';
import type { Truth } from '../values.js';
import { JoinIndex } from './join-index.js';
import { ValueSet } from './value-set.js';

/** The keys of a semi join's build side. A row that has failed matters only to a probe that matches it and no other. */
export class MatchSet extends ValueSet {
  readonly #failedKeys: unknown[] = [];
  readonly #failures: (Failure | undefined)[] = [];
  #failedIndex?: JoinIndex;

  addFailed(key: unknown, failure?: Failure): void {
    this.#failedKeys.push(key);
    this.#failures.push(failure);
  }

  override add(key: unknown): void {
    try {
      super.add(key);
    } catch {
      this.addFailed(key);
    }
  }

  override has(key: unknown): Truth {
    try {
      return super.has(key);
    } catch (error) {
      throw key instanceof Failure ? key.error : error;
    }
  }

  /** For a key that the set lacks: false, unless it matches a failed row. */
  miss(key: unknown): false {
    if (this.#failedKeys.length === 0) return false;
    if (!this.#failedIndex) {
      this.#failedIndex = new JoinIndex([this.#failedKeys]);
      this.#failedIndex.build();
    }
    const at = this.#failedIndex.first([key]);
    return at >= 0 && (this.#failedIndex.failure ?? (this.#failures[at] as Failure)).raise();
  }
}
