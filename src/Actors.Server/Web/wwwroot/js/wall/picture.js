// Which jobs have paint on the wall, and their sketches. The service has it all, so a reload loses nothing.

import { call } from '../api.js';

const RETRY_MS = 3000;
const PATIENCE_MS = 30_000;

/** @typedef {import('./paint.js').Layer & { id: string }} JobLayer */

export class Picture {
  /** Shares by job, from the bottom up. @type {Map<string, number[]>} */
  #jobs = new Map();
  /** @type {Painted | null} */
  #head = null;
  /** @type {Map<string, Sketch>} */
  #sketches = new Map();
  /** @type {Map<string, number>} */
  #failedAt = new Map();
  #isFetching = false;

  /** @param {Painted[]} finished */
  setFinished(finished) {
    this.#jobs = new Map([...finished, ...(this.#head ? [this.#head] : [])].map(({ id, shares }) => [id, shares]));
    for (const kept of [this.#sketches, this.#failedAt]) {
      for (const id of kept.keys()) if (!this.#jobs.has(id)) kept.delete(id);
    }
  }

  /** A job that has just ended stays until the queue has said how far it got. @param {Painted | null} head */
  setHead(head) {
    this.#head = head;
    if (head) this.#jobs.set(head.id, head.shares);
  }

  /** @returns {JobLayer[]} The jobs whose sketches have arrived. The missing ones are fetched. */
  layers() {
    void this.#fetchMissing();
    return [...this.#jobs].flatMap(([id, shares]) => {
      const sketch = this.#sketches.get(id);
      return sketch ? [{ id, sketch, shares }] : [];
    });
  }

  // One at a time, to leave the browser's connections free for commands. A takeover adds tasks to a mural's sketch.
  async #fetchMissing() {
    if (this.#isFetching) return;
    this.#isFetching = true;
    for (const [id, shares] of this.#jobs) {
      const known = this.#sketches.get(id);
      const isWhole = known && shares.length <= Math.max(1, known.coats.length);
      if (isWhole || performance.now() - (this.#failedAt.get(id) ?? -Infinity) < RETRY_MS) continue;
      try {
        const signal = AbortSignal.timeout(PATIENCE_MS);
        this.#sketches.set(id, await call('ConsoleService/GetSketch', { id }, { signal }));
      } catch {
        this.#failedAt.set(id, performance.now());
      }
    }
    this.#isFetching = false;
  }
}
