// The last half minute of one robot's tracking error and cable tensions.

import { byId, html, say, set, svg } from '../dom.js';

const SPAN_MS = 30_000;
const GAP_MS = 1500;
const REDRAW_MS = 250;
const [WIDTH, HEIGHT] = [600, 100];

/** @typedef {(vitals: Vitals) => number | null | undefined} Series */

/** The least of 1, 2, 5, 10, 20 and so on that holds a value. @type {(value: number) => number} */
const roundUp = value => {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find(step => step * power >= value) ?? 10);
};

/** @type {(history: Vitals[], series: Series, now: number, top: number) => string} */
const pathOf = (history, series, now, top) => {
  let path = '';
  let last = -Infinity;
  for (const vitals of history) {
    const value = series(vitals) ?? null;
    const [x, y] = [WIDTH * (1 - (now - vitals.unix_ms) / SPAN_MS), HEIGHT * (1 - Math.max(0, value ?? 0) / top)];
    if (value !== null) path += `${vitals.unix_ms - last > GAP_MS ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`;
    last = value === null ? -Infinity : vitals.unix_ms;
  }
  return path;
};

/**
 * Adds a chart to the page.
 * @param {string} title
 * @param {string} unit
 * @param {number} decimals
 * @param {Series[]} all
 * @returns {(history: Vitals[], now: number) => void} What redraws it.
 */
function addChart(title, unit, decimals, all) {
  const lines = all.map((_, index) => svg('path', { class: `series-${index}` }));
  const readouts = all.map((_, index) =>
    html('b', { class: `series-${index}`, title: all.length > 1 ? `Cable ${index + 1}` : title }));
  const ceiling = html('span');
  byId('charts').append(html('figure', { class: 'chart' },
    html('figcaption', {}, html('h2', {}, title), ...readouts, html('span', { class: 'hint' }, unit)),
    html('div', { 'class': 'axis', 'aria-hidden': 'true' }, ceiling, html('span', {}, '0')),
    svg('svg', { 'viewBox': `0 0 ${WIDTH} ${HEIGHT}`, 'preserveAspectRatio': 'none', 'aria-hidden': 'true' },
      svg('path', { class: 'grid', d: [1, HEIGHT / 2, HEIGHT - 1].map(y => `M0 ${y}H${WIDTH}`).join('') }), ...lines)));

  return (history, now) => {
    const top = roundUp(Math.max(5, ...all.flatMap(series => history.map(vitals => series(vitals) ?? 0))));
    const latest = history.findLast(vitals => now - vitals.unix_ms < GAP_MS);
    say(ceiling, `${top}`);
    all.forEach((series, index) => {
      set(lines[index], { d: pathOf(history, series, now, top) });
      say(readouts[index], (latest && series(latest)?.toFixed(decimals)) ?? '–');
    });
  };
}

export class Charts {
  /** @type {Vitals[]} */
  #history = [];
  #drawnAt = 0;
  #charts = [
    addChart('Tracking error', 'mm', 1, [({ tracking_error: error }) => error === null ? null : error * 1000]),
    addChart('Tensions', 'N', 0, [0, 1, 2, 3].map(cable => vitals => vitals.tensions[cable])),
  ];

  constructor() {
    byId('charts').append(html('p', { class: 'hint' }, html('span', {}, '30 s ago'), html('span', {}, 'now')));
  }

  clear() {
    this.#history = [];
    this.#drawnAt = 0;
  }

  /** @param {ConsoleState} snapshot */
  update({ vitals, unix_ms: now }) {
    this.#history = [...this.#history, ...vitals].filter(each => Math.abs(now - each.unix_ms) < SPAN_MS);
    if (Math.abs(now - this.#drawnAt) < REDRAW_MS) return;
    this.#drawnAt = now;
    for (const draw of this.#charts) draw(this.#history, now);
  }
}
