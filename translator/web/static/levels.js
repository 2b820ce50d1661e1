// How each level looks. Each has a sign of its own, so that colour is never the only clue.

import { byId, shape } from "./dom.js";

const DISC = "M12 1a11 11 0 1 0 0 22 11 11 0 0 0 0-22z";
const TRIANGLE = "M10.3 2.5a2 2 0 0 1 3.4 0l9.9 17.3a2 2 0 0 1-1.7 3H2.1a2 2 0 0 1-1.7-3z";
const OCTAGON = "M7.4 1h9.2L23 7.4v9.2L16.6 23H7.4L1 16.6V7.4z";
const SQUARE = "M5 1.5h14A3.5 3.5 0 0 1 22.5 5v14a3.5 3.5 0 0 1-3.5 3.5H5A3.5 3.5 0 0 1 1.5 19V5A3.5 3.5 0 0 1 5 1.5z";

/** The gravest first. */
export const LEVELS = {
  offline: { title: "No contact", colour: "#c0262d", outline: SQUARE, sign: "M8 8l8 8M16 8l-8 8" },
  critical: { title: "Critical", colour: "#c0262d", outline: OCTAGON, sign: "M12 6.5v6.5M12 17.3v.2" },
  warning: { title: "Warning", colour: "#c77700", outline: TRIANGLE, sign: "M12 9v5.5M12 18.5v.2" },
  unknown: { title: "Unknown", colour: "#7147c9", outline: DISC, sign: "M9 9.2a3 3 0 1 1 4.5 2.6c-1 .6-1.5 1-1.5 2M12 17.6v.2" },
  good: { title: "Normal", colour: "#12773f", outline: DISC, sign: "M7.2 12.4l3.3 3.3 6.3-7" },
  plain: { title: "Not watched", colour: "#5f6b7c", outline: DISC, sign: "M12 10.8a1.2 1.2 0 1 0 0 2.4 1.2 1.2 0 0 0 0-2.4z" },
};

export const isTrouble = (level) => level !== "good" && level !== "plain";

export function icon(level) {
  const { title, outline, sign } = LEVELS[level];
  return shape(
    "svg", { class: `icon ${level}`, viewBox: "0 0 24 24", role: "img", "aria-label": title },
    shape("path", { d: outline }),
    shape("path", { class: "sign", d: sign }),
  );
}

/** The icon is not fetched, as it must change when the gateway is gone. */
export function showInTab(level, title) {
  const { colour, outline, sign } = LEVELS[level];
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><path d="${outline}" fill="${colour}"/>` +
    `<path d="${sign}" fill="none" stroke="#fff" stroke-width="2.8" stroke-linecap="round"/></svg>`;
  const element = byId("icon");
  if (element.dataset.level !== level) element.href = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  element.dataset.level = level;
  document.title = `${isTrouble(level) ? "⚠ " : ""}${title}`;
}
