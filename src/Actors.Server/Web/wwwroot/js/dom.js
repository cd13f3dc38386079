// Building and changing the page. Strings become text nodes here, and never markup.

/** @typedef {Node | string | null | false} Child */

const DISARM_MS = 4000;

/** @type {WeakMap<Element, string>} */
const rendered = new WeakMap();

/** @type {(id: string) => HTMLElement} */
export const byId = id => /** @type {HTMLElement} */ (document.getElementById(id));

/** An input, a select or a text area. @type {(id: string) => HTMLInputElement} */
export const field = id => /** @type {HTMLInputElement} */ (byId(id));

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @returns {T}
 */
export function set(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (element.getAttribute(name) !== `${value}`) element.setAttribute(name, `${value}`);
  }
  return element;
}

/** @type {(children: Child[]) => (Node | string)[]} */
const present = children => children.filter(child => child !== null && child !== false);

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function html(tag, attributes = {}, ...children) {
  const element = set(document.createElement(tag), attributes);
  element.append(...present(children));
  return element;
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: Child[]) => SVGElement} */
export const svg = (tag, attributes, ...children) => {
  const element = set(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes);
  element.append(...present(children));
  return element;
};

/** Sets text only if it differs, or a screen reader repeats it. @type {(node: Node, text: string) => void} */
export const say = (node, text) => {
  if (node.textContent !== text) node.textContent = text;
};

/**
 * Rebuilds the children only when their data has changed, so that the focus and a press under way are not lost.
 * @template T
 * @param {Element} parent
 * @param {T} data
 * @param {(data: T) => Child[]} build
 */
export function render(parent, data, build) {
  const key = JSON.stringify(data);
  if (rendered.get(parent) === key) return;
  rendered.set(parent, key);
  parent.replaceChildren(...present(build(data)));
}

/** Unlike `disabled`, this lets a button keep the focus. @type {(target: Element, isEnabled: boolean) => void} */
export const enable = (target, isEnabled) => void set(target, { 'aria-disabled': `${!isEnabled}` });

/**
 * @param {HTMLElement} target
 * @param {() => unknown} action
 * @param {string} [question] Shown by the first press of a button that needs two. A "disarm" event takes it back.
 * @returns {HTMLElement}
 */
export function onPress(target, action, question) {
  const label = target.textContent ?? '';
  let timer = 0;
  const arm = (/** @type {boolean} */ isArmed) => {
    clearTimeout(timer);
    target.toggleAttribute('data-armed', isArmed);
    say(target, isArmed ? `${question}` : label);
    if (isArmed) timer = setTimeout(arm, DISARM_MS, false);
  };
  target.addEventListener('disarm', () => arm(false));
  target.addEventListener('click', event => {
    const isDoubleClick = question && event.detail > 1;
    if (target.getAttribute('aria-disabled') === 'true' || isDoubleClick) return;
    if (question) arm(!target.hasAttribute('data-armed'));
    if (!target.hasAttribute('data-armed')) action();
  });
  return target;
}

/** @type {(label: string, style: string, action: () => unknown, question?: string) => HTMLElement} */
export const button = (label, style, action, question) =>
  onPress(html('button', { type: 'button', class: style }, label), action, question);
