// Builds and redraws elements. Text only ever becomes text nodes: the security policy forbids parsing markup.

export const byId = (id) => document.getElementById(id);

const present = (children) => children.flat().filter((child) => child || child === 0);

export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...present(children));
  return element;
}

export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...present(children));
  return element;
}

export function link(href, ...children) {
  return Object.assign(make("a", "", ...children), { href });
}

const drawn = new WeakMap();

/** Redraws only when `data` has changed, so that a selection survives the next refresh. A link keeps the focus. */
export function draw(element, data, children) {
  const signature = JSON.stringify(data);
  if (drawn.get(element) === signature) return;
  drawn.set(element, signature);
  const focused = element.contains(document.activeElement) && document.activeElement.href;
  element.replaceChildren(...[children(data)].flat().filter(Boolean));
  if (focused) [...element.querySelectorAll("a")].find((at) => at.href === focused)?.focus({ preventScroll: true });
}

/** Gives `parent` a child for each item, keeping those that it has under the same name. */
export function drawEach(parent, items, nameOf, create, fill) {
  const wanted = new Set(items.map(nameOf));
  const kept = new Map();
  for (const child of [...parent.children]) {
    if (wanted.has(child.dataset.name) && !kept.has(child.dataset.name)) kept.set(child.dataset.name, child);
    else child.remove();
  }
  const focused = document.activeElement;
  let next = parent.firstElementChild;
  const children = items.map((item) => {
    const child = kept.get(nameOf(item)) ?? create();
    child.dataset.name = nameOf(item);
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
    return child;
  });
  if (focused !== document.activeElement && parent.contains(focused)) focused.focus({ preventScroll: true });
  children.forEach((child, at) => fill(child, items[at]));
}

export function drawRows(table, items, fill) {
  const emptyRow = () => make("tr", "", [...table.tHead.rows[0].cells].map(() => make("td")));
  drawEach(table.tBodies[0], items, (item) => item.name, emptyRow, fill);
}
