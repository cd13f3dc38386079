// Draws sketches on a canvas. While paint is only added, only the new part is drawn.

/** @typedef {{ sketch: Sketch, shares: number[] }} Layer */

const MILLIMETRE = 0.001;

/** @type {(layer: Layer | undefined, coat: number) => number} */
const markOf = (layer, coat) =>
  layer ? layer.sketch.marks * (layer.shares[layer.shares.length === 1 ? 0 : coat] ?? 0) : 0;

/** @type {(now: Layer | undefined, before: Layer) => boolean} */
const onlyAddsTo = (now, before) =>
  now?.sketch === before.sketch && now.sketch.coats.every((_, coat) => markOf(now, coat) >= markOf(before, coat));

/**
 * Adds the part of a line between two marks to the path.
 * @param {CanvasRenderingContext2D} pen
 * @param {number[]} points The x, y and mark of each.
 * @param {number} from
 * @param {number} to
 */
function trace(pen, points, from, to) {
  if (points[2] >= to || points[points.length - 1] < from) return;
  let isDown = false;
  for (let i = 0; i + 5 < points.length && points[i + 2] < to; i += 3) {
    const [x, y, mark, nextX, nextY, nextMark] = points.slice(i, i + 6);
    if (nextMark < from) continue;
    const span = nextMark - mark;
    const [start, end] = span > 0 ? [Math.max(0, (from - mark) / span), Math.min(1, (to - mark) / span)] : [0, 1];
    if (!isDown) pen.moveTo(x + (nextX - x) * start, y + (nextY - y) * start);
    pen.lineTo(x + (nextX - x) * end, y + (nextY - y) * end);
    isDown = true;
  }
}

export class PaintCanvas {
  #canvas;
  #pen;
  #view = new DOMMatrix();
  /** @type {Layer[]} */
  #drawn = [];

  /** @param {HTMLElement} canvas */
  constructor(canvas) {
    this.#canvas = /** @type {HTMLCanvasElement} */ (canvas);
    this.#pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));

    // A phone may discard a canvas's pixels while the page is hidden.
    canvas.addEventListener('contextrestored', () => this.redraw(this.#view));
  }

  /** @param {DOMMatrix} view @param {Layer[]} layers */
  redraw(view, layers = this.#drawn) {
    this.#view = view;
    this.#clear();
    this.show(layers);
  }

  /** @param {Layer[]} layers From the bottom up. */
  show(layers) {
    if (!this.#drawn.every((before, index) => onlyAddsTo(layers[index], before))) this.#clear();
    layers.forEach((layer, index) => layer !== this.#drawn[index] && this.#add(layer, this.#drawn[index]));
    this.#drawn = layers;
  }

  #clear() {
    const canvas = this.#canvas;
    const pen = this.#pen;
    canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
    canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
    pen.setTransform(new DOMMatrix().scale(devicePixelRatio).multiply(this.#view).scale(MILLIMETRE));
    pen.lineCap = pen.lineJoin = 'round';
    this.#drawn = [];
  }

  /** @param {Layer} layer @param {Layer | undefined} before */
  #add(layer, before) {
    const pen = this.#pen;
    const due = layer.sketch.coats
      .map((coat, index) => ({ coat, from: markOf(before, index), to: markOf(layer, index) }))
      .filter(({ from, to }) => to > from)
      .sort((a, b) => a.coat.layer - b.coat.layer);
    for (const { coat, from, to } of due) {
      pen.beginPath();
      for (const { points } of coat.lines) trace(pen, points, from, to);
      pen.strokeStyle = coat.rgb;
      pen.lineWidth = coat.width / MILLIMETRE;
      pen.stroke();
    }
  }
}
