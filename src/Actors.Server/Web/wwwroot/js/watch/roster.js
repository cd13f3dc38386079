// The robots on the wall, and which of them the charts, the tree and the controls are about.

import { byId, field, html } from '../dom.js';
import { showState } from '../widgets.js';
import { count, robotState } from '../words.js';

export class Roster {
  #scene;
  #changed;
  #chips;
  #index = 0;

  /** @param {Scene} scene @param {(robot: SceneRobot, isZoomed: boolean) => void} changed */
  constructor(scene, changed) {
    this.#scene = scene;
    this.#changed = changed;
    this.#chips = scene.robots.map(({ name }) => {
      const radio = html('input', { 'type': 'radio', 'name': 'robot', 'aria-label': name });
      const state = html('span', { class: 'badge' });
      radio.addEventListener('change', () => this.choose(name));
      byId('robots').append(html('label', {}, radio, name, state));
      return { radio, state };
    });
    byId('fleet').hidden = !scene.is_fleet;
    byId('zoom').addEventListener('change', () => this.choose(this.chosen.name));
    this.choose(this.chosen.name);
  }

  get chosen() {
    return this.#scene.robots[this.#index];
  }

  /** @param {string} name */
  choose(name) {
    this.#index = this.#scene.robots.findIndex(robot => robot.name === name);
    this.#chips[this.#index].radio.checked = true;
    this.#changed(this.chosen, field('zoom').checked);
  }

  /** @param {ConsoleState} snapshot @returns {RobotState} The chosen one. */
  update({ robots }) {
    robots.forEach((robot, index) => showState(this.#chips[index].state, robotState(robot)));
    return robots[this.#index];
  }

  /** @param {ConsoleState} snapshot @returns {string} */
  summary({ robots }) {
    const isSimulated = robots.some(robot => robot.status.simulated);
    return this.#scene.is_fleet
      ? count(robots.length, isSimulated ? 'simulated robot' : 'robot')
      : `${isSimulated ? 'Simulated robot' : 'Robot'} · ${robotState(robots[0]).label}`;
  }
}
