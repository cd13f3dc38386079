// One robot as it hangs on the wall: frame, pulleys, cables and carriage.

import { set, svg } from '../dom.js';
import { around, centreOf, pointsOf, project } from './projection.js';

const NOZZLE = 0.032;

export class Rig {
  #robot;
  #fixed = svg('g', {});
  #lease = svg('polygon', { class: 'lease' });
  #cables = svg('path', { class: 'cables' });
  #mist = svg('circle', { class: 'mist' });
  #carriage = svg('polygon', { class: 'carriage' });
  #nozzle = svg('circle', { class: 'nozzle' });
  element = svg('g', {}, this.#lease, this.#mist, this.#cables, this.#fixed, this.#carriage, this.#nozzle);

  /** @param {SceneRobot} robot */
  constructor(robot) {
    this.#robot = robot;
    this.element.classList.add('is-unplaced');
  }

  /** @param {DOMMatrix} view @param {boolean} isNamed @param {SceneRobot | undefined} chosen */
  layOut(view, isNamed, chosen) {
    const { pulleys, name } = this.#robot;
    const frame = around(pulleys);
    const top = project(view, { x: centreOf(frame).x, y: frame.max.y });
    this.element.classList.toggle('is-selected', chosen === this.#robot);
    this.#fixed.replaceChildren(
      svg('polygon', { class: 'frame', points: pointsOf(view, pulleys) }),
      ...pulleys.map(pulley => project(view, pulley))
        .map(({ x, y }) => svg('circle', { class: 'pulley', cx: x, cy: y, r: Math.min(5, view.a / 16) })),
      svg('text', { x: top.x, y: top.y - 6 }, isNamed && name));
  }

  /** @param {DOMMatrix} view @param {RobotState} robot */
  move(view, { position, status, lost, lease }) {
    const { classList } = this.element;
    classList.toggle('is-unplaced', position === null);
    classList.toggle('is-silent', lost);
    classList.toggle('is-spraying', status.spray_open && !lost);
    set(this.#lease, { points: pointsOf(view, lease) });
    if (position === null) return;
    const { mounts, pulleys } = this.#robot;
    const corners = mounts.map(({ x, y }) => ({ x: position.x + x, y: position.y + y }));
    const { x, y } = project(view, position);
    const dot = { cx: x.toFixed(1), cy: y.toFixed(1), fill: status.can?.rgb ?? 'none' };
    set(this.#cables, { d: corners.map((corner, cable) => `M${pointsOf(view, [pulleys[cable], corner])}`).join('') });
    set(this.#carriage, { points: pointsOf(view, corners) });
    set(this.#nozzle, { ...dot, r: NOZZLE * view.a });
    set(this.#mist, { ...dot, r: 4.5 * NOZZLE * view.a });
  }
}
