// One robot's supervisor, and each actor under it with its health and restarts.

import { byId, html, render } from '../dom.js';
import { badge } from '../widgets.js';
import { count, robotState, stateOf } from '../words.js';

/** @type {(name: string, state: import('../words.js').State, restarts: number) => HTMLElement} */
const row = (name, state, restarts) => html('div', { class: 'row' },
  html('span', {}, name),
  restarts > 0 && html('span', { class: 'restarts' }, count(restarts, 'restart')),
  badge(state));

/** @type {(device: Device, isKnown: boolean) => HTMLElement} */
const branch = ({ name, health, restarts, detail }, isKnown) => html('li', {},
  row(name, stateOf(isKnown ? health : 'unknown'), restarts),
  ['restarting', 'failed'].includes(health) && html('p', { class: 'hint' }, detail));

/** @param {RobotState} robot */
export function showTree(robot) {
  const { name, lost, status: { devices } } = robot;
  render(byId('tree'), { name, devices, state: robotState(robot) }, ({ state }) => [
    html('li', {}, row(name, state, 0), html('ul', {}, ...devices.map(device => branch(device, !lost)))),
  ]);
}
