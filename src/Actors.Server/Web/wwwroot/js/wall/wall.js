// The live wall: every robot's workspace and rig, the paint that has landed, and the ghost of what is to come.

import { byId, render, svg } from '../dom.js';
import { PaintCanvas } from './paint.js';
import { around, cornersOf, fitting, pointsOf, sizeOf } from './projection.js';
import { Rig } from './rig.js';

/** @typedef {{ robots: RobotState[], layers: import('./picture.js').JobLayer[] }} Moment */

// A little longer than from one snapshot to the next, so that the motion does not stop in between.
const GLIDE_MS = 120;
const MARGIN = 20;

const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');

/** @type {(from: Moment, to: Moment, share: number) => Moment} */
const between = (from, to, share) => {
  const mix = (/** @type {number} */ a, /** @type {number} */ b) => a + (b - a) * share;
  return {
    robots: to.robots.map((robot, index) => {
      const [a, b] = [from.robots[index]?.position, robot.position];
      return a && b ? { ...robot, position: { x: mix(a.x, b.x), y: mix(a.y, b.y) } } : robot;
    }),
    layers: to.layers.map((layer, index) => {
      const before = from.layers[index];
      return before?.sketch === layer.sketch
        ? { ...layer, shares: layer.shares.map((now, coat) => Math.min(now, mix(before.shares[coat] ?? now, now))) }
        : layer;
    }),
  };
};

/** @type {(moment: Moment) => string} */
const motionOf = ({ robots, layers }) => JSON.stringify([robots.map(robot => robot.position), layers.at(-1)?.shares]);

/** Sends a "view" event when its projection changes. */
export class Wall extends EventTarget {
  view = new DOMMatrix();
  #scene;
  #rigs;
  #paint = new PaintCanvas(byId('paint'));
  #ghost = new PaintCanvas(byId('ghost'));
  #spills = svg('g', {});
  /** @type {SceneRobot | undefined} */
  #chosen;
  #isZoomed = false;
  /** @type {Moment} */
  #shown = { robots: [], layers: [] };
  #frame = 0;

  /** @param {Scene} scene */
  constructor(scene) {
    super();
    this.#scene = scene;
    this.#rigs = scene.robots.map(robot => new Rig(robot));
    byId('rig').append(this.#spills, ...this.#rigs.map(rig => rig.element));
    new ResizeObserver(() => this.#layOut()).observe(byId('wall'));
  }

  /** @param {SceneRobot} robot @param {boolean} isZoomed */
  choose(robot, isZoomed) {
    this.#chosen = robot;
    this.#isZoomed = isZoomed;
    this.#layOut();
  }

  /** @param {ConsoleState} snapshot @param {Moment['layers']} layers @param {Rectangle[]} spills */
  update({ robots, painted }, layers, spills) {
    this.#ghost.show(layers.filter(({ id }) => id === painted?.id).map(({ sketch }) => ({ sketch, shares: [1] })));
    render(this.#spills, spills.map(box => pointsOf(this.view, cornersOf(box))), all =>
      all.map(points => svg('polygon', { class: 'spill', points })));

    const [from, to] = [this.#shown, { robots, layers }];
    const start = performance.now();
    const glides = !reducedMotion.matches && !document.hidden && motionOf(from) !== motionOf(to);
    const step = () => {
      const share = glides ? (performance.now() - start) / GLIDE_MS : 1;
      this.#draw(share < 1 ? between(from, to, share) : to);
      if (share < 1) this.#frame = requestAnimationFrame(step);
    };
    cancelAnimationFrame(this.#frame);
    step();
  }

  /** @param {Moment} moment */
  #draw(moment) {
    this.#shown = moment;
    this.#paint.show(moment.layers);
    moment.robots.forEach((robot, index) => this.#rigs[index].move(this.view, robot));
  }

  #layOut() {
    const { robots, canvas, is_fleet: isFleet } = this.#scene;
    const wall = byId('wall');
    const box = around((this.#isZoomed && this.#chosen ? [this.#chosen] : robots).flatMap(robot => robot.pulleys));
    wall.style.setProperty('--aspect', `${sizeOf(box).x / sizeOf(box).y}`);
    const view = this.view = fitting(box, wall.clientWidth, wall.clientHeight, MARGIN);
    byId('backdrop').replaceChildren(
      ...robots.map(({ workspace }) => svg('polygon', { class: 'workspace', points: pointsOf(view, workspace) })),
      svg('polygon', { class: 'canvas', points: pointsOf(view, cornersOf(canvas)) }));
    for (const rig of this.#rigs) rig.layOut(view, isFleet, this.#chosen);
    this.#paint.redraw(view);
    this.#ghost.redraw(view);
    this.#draw(this.#shown);
    this.dispatchEvent(new Event('view'));
  }
}
