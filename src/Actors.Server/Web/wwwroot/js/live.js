// Polls the service for snapshots of its state, and warns when the newest one is too old to trust.

import { call, isBadToken, Refusal } from './api.js';
import { byId, say } from './dom.js';
import { showState } from './widgets.js';
import { clock, duration } from './words.js';

const PERIOD_MS = 100;
const RETRY_MS = 500;
const STALE_MS = 1500;
const GIVE_UP_MS = 5000;

/** @type {(ms: number) => Promise<void>} */
const sleep = ms => new Promise(resolve => setTimeout(resolve, ms));

export class Live {
  #request = { robot: '', events_from: 0, vitals_from: 0 };
  #boot = '';
  #cause = '';

  // When the last answered question was asked, so that an answer which was long on its way counts as old.
  // It is wall-clock time, since performance.now() may stand still while a phone sleeps.
  #askedAt = Date.now();

  /** Changes whose vitals come with each snapshot. @param {string} robot */
  follow(robot) {
    this.#request = { ...this.#request, robot, vitals_from: 0 };
  }

  /**
   * @param {(snapshot: ConsoleState) => void} show
   * @param {() => Promise<void>} restarted Called before the first snapshot of a service that has started again.
   */
  async run(show, restarted) {
    setInterval(() => this.#showFreshness(), PERIOD_MS);
    document.addEventListener('visibilitychange', () => this.#showFreshness());
    for (;;) {
      const askedAt = Date.now();
      const snapshot = await this.#look(restarted).catch(error => this.#failed(error));
      try {
        if (snapshot) {
          show(snapshot);
          this.#askedAt = askedAt;
          this.#cause = '';
          this.#showFreshness();
        }
      } catch (bug) {
        // A snapshot that could not be drawn does not count as live. The next one is tried all the same.
        reportError(bug);
      }
      await sleep(Math.min(PERIOD_MS, askedAt + PERIOD_MS - Date.now()));
    }
  }

  /** @param {unknown} error @returns {Promise<void>} */
  #failed(error) {
    if (isBadToken(error)) location.reload();
    this.#cause = error instanceof Refusal ? error.message : '';
    return sleep(RETRY_MS);
  }

  /** @param {() => Promise<void>} restarted @returns {Promise<ConsoleState | null>} Null if the request is outdated. */
  async #look(restarted) {
    const request = this.#request;
    /** @type {ConsoleState} */
    const snapshot = await call('ConsoleService/Look', request, { signal: AbortSignal.timeout(GIVE_UP_MS) });
    if (this.#boot && snapshot.boot !== this.#boot) {
      await restarted();
      this.#request = { ...this.#request, events_from: 0, vitals_from: 0 };
    }
    this.#boot = snapshot.boot;
    if (request !== this.#request) return null;
    this.#request = { ...request, events_from: snapshot.events_from, vitals_from: snapshot.vitals_from };
    return snapshot;
  }

  #showFreshness() {
    const age = Math.abs(Date.now() - this.#askedAt);
    const isLost = age > STALE_MS;
    document.body.classList.toggle('is-lost', isLost);
    if (isLost || this.#boot) {
      showState(byId('link'), isLost ? { label: 'Not live', tone: 'error' } : { label: 'Live', tone: 'good' });
    }
    say(byId('stale'), isLost ? `Not live: ${duration(age / 1000)} old` : '');
    say(byId('lost'), isLost
      ? `${this.#cause || `No connection since ${clock(this.#askedAt)}.`} The robot may still be moving: `
        + 'keep its e-stop button at hand.'
      : '');
  }
}
