// What has happened, newest first.

import { byId, html } from '../dom.js';
import { clock, reworded } from '../words.js';

const MOST_EVENTS = 200;

/** @param {RobotEvent[]} events Oldest first. */
export function addEvents(events) {
  const list = byId('events');
  for (const { unix_ms: time, severity, device, text } of events) {
    list.prepend(html('li', { 'data-tone': severity },
      html('time', {}, clock(time)), html('p', {}, html('b', {}, device), ' ', reworded(text))));
  }
  while (list.children.length > MOST_EVENTS) list.lastElementChild?.remove();
}
