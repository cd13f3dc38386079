// Between metres on the wall, with y up, and pixels on the page, with y down.

/** @type {(points: Vec2[]) => Rectangle} */
export const around = points => {
  const [xs, ys] = [points.map(point => point.x), points.map(point => point.y)];
  return { min: { x: Math.min(...xs), y: Math.min(...ys) }, max: { x: Math.max(...xs), y: Math.max(...ys) } };
};

/** @type {(box: Rectangle) => Vec2} */
export const sizeOf = ({ min, max }) => ({ x: max.x - min.x, y: max.y - min.y });

/** @type {(box: Rectangle) => Vec2} */
export const centreOf = ({ min, max }) => ({ x: (min.x + max.x) / 2, y: (min.y + max.y) / 2 });

/** @type {(box: Rectangle) => Vec2[]} */
export const cornersOf = ({ min, max }) => [min, { x: max.x, y: min.y }, max, { x: min.x, y: max.y }];

/** @type {(box: Rectangle, width: number, height: number, margin: number) => DOMMatrix} */
export const fitting = (box, width, height, margin) => {
  const [size, centre] = [sizeOf(box), centreOf(box)];
  const scale = Math.max(1, Math.min((width - 2 * margin) / size.x, (height - 2 * margin) / size.y));
  return new DOMMatrix().translate(width / 2, height / 2).scale(scale, -scale).translate(-centre.x, -centre.y);
};

/** @type {(view: DOMMatrix, place: Vec2) => Vec2} */
export const project = (view, { x, y }) => ({ x: view.a * x + view.e, y: view.d * y + view.f });

/** As an SVG polygon takes them. @type {(view: DOMMatrix, places: Vec2[]) => string} */
export const pointsOf = (view, places) =>
  places.map(place => project(view, place)).map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
