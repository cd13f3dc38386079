// The tabs, with the keys that screen readers expect of them.

import { byId, set } from './dom.js';

/** @type {Record<string, number>} */
const STEPS = { ArrowLeft: -1, ArrowRight: 1 };

export class Tabs {
  #tabs = ['compose', 'queue', 'robot', 'calibrate', 'break'];
  #changed;
  #current = '';

  /** @param {(name: string) => void} changed */
  constructor(changed) {
    this.#changed = changed;
    for (const name of this.#tabs) {
      byId(`${name}-tab`).addEventListener('click', () => this.visit(name));
      byId(`${name}-tab`).addEventListener('keydown', event => this.#step(STEPS[event.key]));
    }
  }

  get current() {
    return this.#current;
  }

  /** @param {string} chosen */
  open(chosen) {
    this.#current = chosen;
    for (const name of this.#tabs) {
      set(byId(`${name}-tab`), { 'aria-selected': `${name === chosen}`, 'tabindex': name === chosen ? 0 : -1 });
      byId(name).hidden = name !== chosen;
    }
    this.#changed(chosen);
  }

  /** On a phone the tabs are fixed, and their panel may be scrolled out of view. @param {string} name */
  visit(name) {
    this.open(name);
    const { top } = byId(name).getBoundingClientRect();
    if (top < 0 || top > innerHeight * 0.75) byId(name).scrollIntoView();
  }

  /** @param {number | undefined} by */
  #step(by) {
    if (!by) return;
    const shown = this.#tabs.filter(name => !byId(`${name}-tab`).hidden);
    this.visit(shown[(shown.indexOf(this.#current) + by + shown.length) % shown.length]);
    byId(`${this.#current}-tab`).focus();
  }
}
