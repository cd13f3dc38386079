// Compose: plans whatever the form says, shows it, and queues only what has been shown.

import { call, explain, Refusal } from '../api.js';
import { button, byId, enable, field, html, onPress, say, set } from '../dom.js';
import { note } from '../widgets.js';
import { Artwork } from './artwork.js';
import { Placement } from './placement.js';
import { summaryOf } from './summary.js';

const SETTLE_MS = 300;

/** @type {() => string} */
const newId = () => `console-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`;

export class Composer {
  #commands;
  #openTab;
  #artwork;
  #placement;
  #planning = new AbortController();
  #timer = 0;
  /** @type {Proposal | null} */
  #proposal = null;
  /** What Paint would submit. Its id keeps a second press, after a lost answer, from queueing it twice. */
  #order = /** @type {{ input: object, request_id: string } | null} */ (null);

  /**
   * @param {Scene} scene
   * @param {import('../commands.js').Commands} commands
   * @param {import('../wall/wall.js').Wall} wall
   * @param {(name: string) => void} openTab
   */
  constructor(scene, commands, wall, openTab) {
    this.#commands = commands;
    this.#openTab = openTab;
    this.#placement = new Placement(scene, wall, () => this.#edited(false));
    this.#artwork = new Artwork(scene, isNewArtwork => this.#edited(isNewArtwork));
    onPress(byId('submit'), () => this.#submit());
    field('speed-limit').addEventListener('input', () => this.#edited(false));
    this.#acceptDrops();
    this.#edited(true);
  }

  /** @param {boolean} isOpen */
  setOpen(isOpen) {
    const isComposing = isOpen && this.#proposal !== null;
    byId('wall').classList.toggle('is-composing', isComposing);
    say(byId('caption'), isComposing ? 'Preview' : '');
  }

  /** @param {ConsoleState} snapshot */
  update({ job }) {
    say(byId('submit'), job ? 'Add to the queue' : field('dry-run').checked ? 'Move without paint' : 'Paint');
  }

  #acceptDrops() {
    for (const type of /** @type {const} */ (['dragover', 'dragleave', 'drop'])) {
      document.addEventListener(type, event => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        byId('wall').classList.toggle('is-target', type === 'dragover');
        if (type !== 'drop') return;
        this.#openTab('compose');
        void this.#artwork.take([...event.dataTransfer.files]);
      });
    }
  }

  /** @param {boolean} isNewArtwork Then its placement starts again, as large as fits. */
  #edited(isNewArtwork) {
    clearTimeout(this.#timer);
    this.#planning.abort();
    this.#setOrder(null);
    const speedLimit = field('speed-limit').valueAsNumber / 100;
    say(byId('speed-share'), speedLimit < 1 ? `${field('speed-limit').value}% of the usual speeds` : 'None');
    const artwork = this.#artwork.request;
    if (isNewArtwork || !artwork) this.#placement.forget();
    if (!artwork) {
      this.#show(null, html('p', { class: 'hint' }, 'Type a word or choose a file, and the wall shows a preview.'));
      return;
    }
    if (!this.#proposal || isNewArtwork) this.#show(null, html('p', {}, 'Planning…'));
    set(byId('proposal'), { 'aria-busy': 'true' });
    const input = { ...artwork, ...(speedLimit < 1 && { speed_limit: speedLimit }) };
    this.#timer = setTimeout(() => this.#plan({ ...input, placement: this.#placement.request }), SETTLE_MS);
  }

  /** @param {object} input */
  async #plan(input) {
    const { signal } = this.#planning = new AbortController();
    try {
      /** @type {Proposal} */
      const proposal = await call('ConsoleService/Preview', input, { signal });
      if (signal.aborted) return;
      this.#artwork.offerFills(proposal.movable);
      this.#show(proposal, ...summaryOf(proposal));
      this.#setOrder({ input, request_id: newId() });
    } catch (error) {
      if (signal.aborted) return;
      const isBadInput = error instanceof Refusal && error.status === 400;
      const retry = isBadInput ? [] : [button('Try again', '', () => this.#edited(false))];
      this.#show(null, note(explain(error), 'error'), ...retry);
    }
  }

  /** @param {Proposal | null} proposal @param {HTMLElement[]} summary */
  #show(proposal, ...summary) {
    this.#proposal = proposal;
    this.#placement.show(proposal);
    set(byId('proposal'), { 'aria-busy': 'false' }).replaceChildren(...summary);
    this.setOpen(!byId('compose').hidden);
  }

  /** @param {{ input: object, request_id: string } | null} order */
  #setOrder(order) {
    this.#order = order;
    enable(byId('submit'), order !== null);
  }

  async #submit() {
    const order = this.#order;
    const isDry = field('dry-run').checked;
    enable(byId('submit'), false);
    const isQueued = await this.#commands.work('Submit', { ...order, dry_run: isDry });
    if (order !== this.#order) return;
    if (!isQueued) return this.#setOrder(order);

    // After a dry run, the next thing wanted is the same piece with paint.
    if (isDry && order) this.#setOrder({ ...order, request_id: newId() });
    else this.#artwork.clear();
    this.#openTab('queue');
    byId('queue-tab').focus();
    scrollTo(0, 0);
  }
}
