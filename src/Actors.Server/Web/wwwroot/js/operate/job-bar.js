// The job under the wall: how far it is, and its buttons.

import { byId, enable, onPress, say, set } from '../dom.js';
import { showState } from '../widgets.js';
import { duration, isFinished, jobState, percent } from '../words.js';

export class JobBar {
  #id = '';

  // Pause and Resume are two buttons, so that a fault cannot turn one into the other under a finger.
  /** @param {import('../commands.js').Commands} commands */
  constructor(commands) {
    onPress(byId('pause'), () => commands.work('Pause', { id: this.#id }));
    onPress(byId('resume'), () => commands.work('Resume', { id: this.#id }));
    onPress(byId('cancel'), () => commands.work('Cancel', { id: this.#id }), 'For good?');
    this.update(undefined);
  }

  /** @param {Job | undefined} job The head of the queue, or else the last to finish. */
  update(job) {
    // A press that was to cancel one job must not count for the next.
    if (job?.id !== this.#id) byId('cancel').dispatchEvent(new Event('disarm'));
    this.#id = job?.id ?? '';
    const isOpen = job !== undefined && !isFinished(job);
    const isPaused = job?.state === 'paused';
    const state = job ? jobState(job) : { label: '', tone: '' };
    say(byId('now-name'), job ? `${job.name || job.id}${job.dry_run ? ' (dry run)' : ''}` : 'Nothing is queued');
    showState(byId('now-state'), state);
    say(byId('now-time'), job ? percent(job.progress) + (isOpen ? ` · ${duration(job.remaining_s)} left` : '') : '');
    set(byId('now-progress'), { 'value': job?.progress ?? 0, 'data-tone': state.tone });
    enable(byId('pause'), isOpen && !isPaused && !job.stopping);
    enable(byId('resume'), isPaused);
    byId('now').classList.toggle('is-idle', !isOpen);
    enable(byId('cancel'), isOpen);
  }
}
