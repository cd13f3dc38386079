// The list of jobs: those to come in their order, and then the latest that are over.

import { call, explain } from '../api.js';
import { button, byId, html, onPress, render } from '../dom.js';
import { badge, note, swatch, toast } from '../widgets.js';
import { clock, count, duration, isFinished, jobState, percent } from '../words.js';

const REFRESH_MS = 3000;
const PATIENCE_MS = 10_000;
const MOST_SWATCHES = 8;

export class Queue {
  #commands;
  #changed;
  /** @type {QueueView} */
  #view = { jobs: [], pictured: [] };
  #head = '';
  #dueAt = 0;
  #isAsking = false;

  /** @param {import('../commands.js').Commands} commands @param {(view: QueueView) => void} changed */
  constructor(commands, changed) {
    this.#commands = commands;
    this.#changed = changed;
    const clear = () => this.#ask('ClearPicture').catch(error => toast(explain(error), 'error'));
    onPress(byId('clear'), clear, 'Clear it?');
  }

  /** Skips jobs that were cancelled before they painted anything. @returns {Job | undefined} */
  get lastFinished() {
    return this.#view.jobs.findLast(job => isFinished(job) && (job.progress > 0 || job.state === 'failed'));
  }

  /** Where paint may have landed off its path. @returns {Rectangle[]} */
  get spills() {
    const { jobs, pictured } = this.#view;
    return jobs.filter(job => !isFinished(job) || pictured.some(({ id }) => id === job.id)).flatMap(job => job.spills);
  }

  /** @param {ConsoleState} snapshot */
  update({ job, events }) {
    const head = `${job?.id} ${job?.state} ${job?.stopping}`;
    if (events.length > 0 || head !== this.#head) this.#dueAt = 0;
    this.#head = head;
    if (this.#isAsking || performance.now() < this.#dueAt) return;
    this.#isAsking = true;
    this.#dueAt = performance.now() + REFRESH_MS;

    // A failure is tried again when it is next due, and live.js reports a lost connection.
    this.#ask('GetQueue').catch(() => undefined).finally(() => this.#isAsking = false);
  }

  /** @param {string} method */
  async #ask(method) {
    this.#view = await call(`ConsoleService/${method}`, {}, { signal: AbortSignal.timeout(PATIENCE_MS) });
    this.#changed(this.#view);
    const { jobs } = this.#view;
    const open = jobs.filter(job => !isFinished(job)).map(job => ({ ...job, progress: 0, remaining_s: 0 }));
    render(byId('jobs'), [...open, ...jobs.filter(isFinished).reverse()], all => all.length > 0
      ? all.map((job, place) => this.#row(job, place > 0 && !isFinished(job)))
      : [html('li', { class: 'hint' }, 'No jobs yet. Compose one, and it appears here.')]);
  }

  /** @param {Job} job @param {boolean} isWaiting The head's buttons are under the wall. @returns {HTMLElement} */
  #row(job, isWaiting) {
    const facts = [
      clock(job.submitted_unix_ms).slice(0, 5),
      job.duration_s > 0 && duration(job.duration_s),
      job.dry_run && 'dry run',
      job.state === 'cancelled' && `stopped at ${percent(job.progress)}`,
      job.interruptions > 0 && count(job.interruptions, 'fault'),
    ];
    const colours = [...new Set(job.cans.map(use => use.can.rgb))].slice(0, MOST_SWATCHES);
    const act = (/** @type {'Pause' | 'Resume' | 'Cancel'} */ verb) => async () => {
      await this.#commands.work(verb, { id: job.id });
      this.#dueAt = 0;
    };
    return html('li', {},
      html('div', { class: 'spread' }, html('b', {}, job.name || job.id), badge(jobState(job))),
      html('div', { class: 'spread' },
        html('p', { class: 'hint' }, ...colours.map(swatch), ' ', facts.filter(Boolean).join(' · ')),
        isWaiting && html('div', { class: 'buttons' },
          job.state === 'paused' ? button('Release', 'small', act('Resume')) : button('Hold', 'small', act('Pause')),
          button('Remove', 'small', act('Cancel'), 'For good?'))),
      job.state === 'failed' && job.advice && note(`${job.advice.what} ${job.advice.remedy}`, 'error'),
      job.spills.length > 0 && note('Paint may have landed off its path, inside the dashed boxes on the wall.'),
      ...(isFinished(job) ? [] : job.warnings.map(warning => note(warning))));
  }
}
