// Moving and scaling the preview on the wall: by pointer, by keys, or by numbers.

import { byId, field, onPress } from '../dom.js';
import { PaintCanvas } from '../wall/paint.js';
import { centreOf, project, sizeOf } from '../wall/projection.js';
import { metres } from '../words.js';

/** The artwork's middle, and its longer side. @typedef {Vec2 & { size: number }} Spot */

const SMALLEST = 0.05;
const KEY_STEP = 0.05;

// A preview's bounds are those of its centre lines, which lie a little inside the drawing's own.
const MARGIN = 0.03;

/** @type {Record<string, number[]>} */
const KEYS = {
  'ArrowLeft': [-1, 0, 0], 'ArrowRight': [1, 0, 0], 'ArrowUp': [0, 1, 0], 'ArrowDown': [0, -1, 0],
  '+': [0, 0, 1], '=': [0, 0, 1], '-': [0, 0, -1],
};

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

export class Placement {
  /** Null for as large as fits. @type {Spot | null} */
  #wanted = null;
  /** The preview, where it was planned, and its sides for a size of 1. */
  #shown = /** @type {{ proposal: Proposal, spot: Spot, shape: Vec2 } | null} */ (null);
  #canvas = new PaintCanvas(byId('preview'));
  #room;
  #wall;
  #changed;

  /** @param {Scene} scene @param {import('../wall/wall.js').Wall} wall @param {() => void} changed */
  constructor(scene, wall, changed) {
    this.#room = scene.canvas;
    this.#wall = wall;
    this.#changed = changed;
    wall.addEventListener('view', () => this.#draw());
    byId('handle').addEventListener('pointerdown', event => this.#drag(event));
    byId('handle').addEventListener('keydown', event => this.#nudge(event));
    byId('placing').addEventListener('change', () => this.#typed());
    onPress(byId('fit'), () => {
      this.#wanted = null;
      changed();
    });
  }

  /** As a PlanRequest takes it. @returns {object | undefined} */
  get request() {
    const spot = this.#wanted;
    return spot ? { width: spot.size, height: spot.size, centre: { x: spot.x, y: spot.y } } : undefined;
  }

  forget() {
    this.#wanted = null;
    this.show(null);
  }

  /** @param {Proposal | null} proposal One that was planned for the present request. */
  show(proposal) {
    const bounds = proposal?.bounds;
    this.#shown = null;
    if (proposal && bounds) {
      const sides = sizeOf(bounds);
      const size = Math.max(sides.x, sides.y, SMALLEST);
      const shape = { x: sides.x / size, y: sides.y / size };
      this.#shown = { proposal, shape, spot: this.#wanted ?? { ...centreOf(bounds), size } };
    }
    this.#draw();
  }

  /** @param {Spot} spot */
  #place({ x, y, size }) {
    const { min, max } = this.#room;
    const room = sizeOf(this.#room);
    const shape = this.#shown?.shape ?? { x: 0, y: 0 };
    const side = clamp(size, SMALLEST, Math.min((room.x - 2 * MARGIN) / shape.x, (room.y - 2 * MARGIN) / shape.y));
    const [reachX, reachY] = [shape.x * side / 2 + MARGIN, shape.y * side / 2 + MARGIN];
    this.#wanted =
      { x: clamp(x, min.x + reachX, max.x - reachX), y: clamp(y, min.y + reachY, max.y - reachY), size: side };
    this.#draw();
    this.#changed();
  }

  #typed() {
    const [x, y, size] = ['at-x', 'at-y', 'size'].map(id => field(id).valueAsNumber);
    if (Number.isFinite(x + y + size)) this.#place({ x, y, size });
    else this.#draw();
  }

  /** @param {KeyboardEvent} event */
  #nudge(event) {
    const spot = this.#wanted ?? this.#shown?.spot;
    const steps = KEYS[event.key];
    if (!spot || !steps || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const [x, y, size] = steps.map(step => step * KEY_STEP);
    this.#place({ x: spot.x + x, y: spot.y + y, size: spot.size + size });
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    if (!this.#shown || down.button !== 0) return;
    const handle = byId('handle');
    const start = this.#wanted ?? this.#shown.spot;
    const { shape } = this.#shown;
    const isScaling = down.target !== handle;
    handle.setPointerCapture(down.pointerId);
    handle.onlostpointercapture = () => handle.onpointermove = null;
    handle.onpointermove = ({ clientX, clientY }) => {
      const [x, y] = [(clientX - down.clientX) / this.#wall.view.a, (clientY - down.clientY) / this.#wall.view.d];
      // The grip is at the bottom right, and follows the pointer along the diagonal.
      const growth = 2 * (x * shape.x - y * shape.y) / Math.max(1, shape.x ** 2 + shape.y ** 2);
      this.#place(isScaling ? { ...start, size: start.size + growth } : { ...start, x: start.x + x, y: start.y + y });
    };
  }

  // Until the next plan comes, the last one is shifted and scaled to stand in for it.
  #draw() {
    const { view } = this.#wall;
    const shown = this.#shown;
    const handle = byId('handle');
    const spot = this.#wanted ?? shown?.spot;
    handle.hidden = !shown?.proposal.movable;
    byId('placing').hidden = !this.#wanted && handle.hidden;
    if (!shown || !spot) return this.#canvas.redraw(view, []);
    const moved = view.translate(spot.x, spot.y).scale(spot.size / shown.spot.size)
      .translate(-shown.spot.x, -shown.spot.y);
    this.#canvas.redraw(moved, [{ sketch: shown.proposal.sketch, shares: [1] }]);
    const centre = project(view, spot);
    const [width, height] = [shown.shape.x, shown.shape.y].map(side => side * spot.size * view.a);
    Object.assign(handle.style, {
      left: `${centre.x - width / 2}px`, top: `${centre.y - height / 2}px`, width: `${width}px`, height: `${height}px`,
    });
    [field('at-x').value, field('at-y').value, field('size').value] = [spot.x, spot.y, spot.size].map(metres);
  }
}
