// What to know before starting: the time, the size, the warnings, and the cans in their order.

import { html } from '../dom.js';
import { sizeOf } from '../wall/projection.js';
import { figure, note, swatch } from '../widgets.js';
import { duration } from '../words.js';

/** Rounded up, since too little paint costs more than too much. @type {(cans: number) => string} */
const amountOf = cans => cans <= 1 ? `${Math.ceil(cans * 100)}% of a can` : `${Math.ceil(cans * 10) / 10} cans`;

/** @param {Proposal} proposal @returns {HTMLElement[]} */
export function summaryOf({ duration_s: seconds, bounds, painted_length_m: length, cans, warnings }) {
  const size = bounds && sizeOf(bounds);
  return [
    html('dl', { class: 'figures' },
      figure('Time', duration(seconds)),
      figure('Area, m', size ? `${size.x.toFixed(1)} × ${size.y.toFixed(1)}` : 'No paint'),
      figure('Line', `${length.toFixed(1)} m`)),
    ...warnings.map(warning => note(warning)),
    html('ol', { 'class': 'cans', 'aria-label': 'Cans' }, ...cans.map(({ can, name, amount }) =>
      html('li', {}, swatch(can.rgb), `${name || can.rgb}, ${can.cap} cap`, html('span', {}, amountOf(amount))))),
    html('p', { class: 'hint' }, cans.length > 1 && 'The time allows for changing cans.'),
  ];
}
