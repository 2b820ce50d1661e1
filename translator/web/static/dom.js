// Text only ever becomes text nodes. The page's security policy forbids parsing markup.

export const byId = (id) => document.getElementById(id);

export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children.filter((child) => child || child === 0));
  return element;
}

export function link(href, ...children) {
  return Object.assign(make("a", "", ...children), { href });
}

const drawn = new WeakMap();

/** Redraws only when `data` has changed, so that a selection survives the next refresh. */
export function draw(element, data, children) {
  const signature = JSON.stringify(data);
  if (drawn.get(element) === signature) return;
  drawn.set(element, signature);
  element.replaceChildren(...[children(data)].flat().filter(Boolean));
}

/** Gives a table a row for each item, keeping those that it has under the same name. */
export function drawRows(table, items, fill) {
  const body = table.tBodies[0];
  const wanted = new Set(items.map((item) => item.name));
  const rows = new Map();
  for (const row of [...body.rows]) {
    if (wanted.has(row.dataset.name)) rows.set(row.dataset.name, row);
    else row.remove();
  }
  let next = body.firstElementChild;
  for (const item of items) {
    const row = rows.get(item.name) ?? emptyRow(table, item.name);
    if (row === next) next = row.nextElementSibling;
    else body.insertBefore(row, next);
    fill(row, item);
  }
}

function emptyRow(table, name) {
  const row = make("tr", "", ...[...table.tHead.rows[0].cells].map(() => make("td")));
  row.dataset.name = name;
  return row;
}
