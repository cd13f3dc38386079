// Small pieces that several panels show.

import { byId, html, say, set } from './dom.js';
import { reworded } from './words.js';

const TOAST_MS = 7000;

let toastTimer = 0;

/** @type {(colour: string) => HTMLElement} */
export const swatch = colour => {
  const dot = html('span', { class: 'swatch' });
  dot.style.background = colour;
  return dot;
};

/** @type {(target: HTMLElement, state: import('./words.js').State) => HTMLElement} */
export const showState = (target, { label, tone }) => {
  say(target, label);
  return set(target, { 'data-tone': tone });
};

/** @type {(state: import('./words.js').State) => HTMLElement} */
export const badge = state => showState(html('span', { class: 'badge' }), state);

/** @type {(label: string, ...value: import('./dom.js').Child[]) => HTMLElement} */
export const figure = (label, ...value) => html('div', {}, html('dt', {}, label), html('dd', {}, ...value));

/** @type {(text: string, kind?: string) => HTMLElement} */
export const note = (text, kind = '') => html('p', { class: `note ${kind}` }, reworded(text));

/** @type {(text: string, tone: string) => void} */
export const toast = (text, tone) => {
  showState(byId('toast'), { label: reworded(text), tone });
  clearTimeout(toastTimer);
  toastTimer = setTimeout(say, TOAST_MS, byId('toast'), '');
};
