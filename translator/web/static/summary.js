// The Summary tab: key values, the flow diagram and tables. The mapping has chosen them all.

import { byId, draw, drawEach, make } from "./dom.js";
import { LEVELS, icon, isTrouble } from "./levels.js";
import { valueOf } from "./parts.js";
import { limits } from "./words.js";

const MAX_CARD_COLUMNS = 2;
const MAX_NARROW_COLUMNS = 5;
const MAX_UNSORTED_ROWS = 8;

export function drawSummary({ values, flow, tables }) {
  drawEach(byId("tiles"), values, (value) => `${value.title} ${value.field}`, () => make("div"), fillTile);
  byId("no-values").hidden = values.length + tables.length > 0;
  const panels = [...(flow.length ? [{ title: "Flow", flow }] : []), ...tables];
  drawEach(byId("panels"), panels, (panel) => `${panel.title}${panel.flow ? ":" : ""}`, () => make("section"), fillPanel);
}

function fillTile(tile, value) {
  tile.className = `tile ${value.level}`;
  draw(tile, value, () => [
    make("h2", "", [value.part, value.title].filter(Boolean).join(": ")),
    valueOf(value),
    value.unit === "%" && value.value !== null && meter(value.value),
    limits(value) && make("small", "", limits(value)),
  ]);
}

function meter(percent) {
  const filled = make("span");
  filled.style.width = `${Math.min(Math.max(percent, 0), 100)}%`;
  return make("div", "meter", filled);
}

function fillPanel(section, panel) {
  const isCards = !panel.flow && panel.columns.length <= MAX_CARD_COLUMNS;
  const isNarrow = panel.flow || (isCards ? panel.rows.length <= 4 : panel.columns.length <= MAX_NARROW_COLUMNS);
  section.className = isNarrow ? "" : "wide";
  draw(section, panel, () => [
    make("div", "bar", make("h2", "", panel.title)),
    panel.flow ? flowDiagram(panel.flow) : isCards ? cards(panel) : table(panel),
  ]);
}

function flowDiagram(nodes) {
  const sources = nodes.filter((node) => node.is_source);
  const fed = nodes.find((node) => !node.is_source);
  const live = sources.findIndex((node) => node.in_use);
  const isUnknown = live < 0 && sources.some((node) => node.in_use === null);
  const middle = (sources.length - 1) / 2;
  const box = (node, className, note) =>
    make(
      "div", `node ${className}`,
      make("b", "", node.title), note && make("span", "note", note),
      make("p", "", node.readings.map(valueOf)),
    );
  // The upright line has a half above and a half below each source. Those on the way to the middle are lit.
  const half = (side, place) => {
    const isLit = live >= 0 && place > Math.min(live, middle) && place < Math.max(live, middle);
    return place > 0 && place < sources.length - 1 && make("i", `${side}${isLit ? " lit" : ""}`);
  };
  const source = (node, at) =>
    make(
      "div", "source",
      box(node, node.in_use ? "lit" : "", node.in_use === null ? "unknown" : node.in_use && "in use"),
      fed && make("span", "wires", make("i", node.in_use ? "across lit" : "across"), half("above", at - 0.25), half("below", at + 0.25)),
    );
  return make(
    "div", `flow ${isUnknown ? "unknown" : sources[live]?.level ?? "plain"}`,
    make("div", "sources", sources.map(source)),
    fed && [make("i", live < 0 ? "arrow" : "arrow lit"), box(fed, live < 0 ? "" : "lit")],
  );
}

function rowName({ name, title, level, cells }) {
  const needsSign = isTrouble(level) && !cells.flat().some((reading) => reading.level === level);
  return [make("b", "", needsSign && icon(level), name), name !== title && make("small", "", title)];
}

function cell(readings) {
  const bounds = readings.length === 1 && limits(readings[0]);
  // One "unknown" says it for all.
  const shown = readings.every(({ value }) => value === null) ? readings.slice(0, 1) : readings;
  return [make("span", "readings", shown.map(valueOf)), bounds && make("small", "", bounds)];
}

function cards({ rows }) {
  const isOn = ({ cells }) => cells[0].some(({ kind, text }) => kind === "label" && text === "on");
  const card = (row) =>
    make(
      "li", `${row.level}${isOn(row) ? " on" : ""}`,
      make("div", "", rowName(row)),
      row.cells.map((readings) => make("div", "", cell(readings))),
    );
  return make("ul", "cards", rows.map(card));
}

function table({ columns, rows }) {
  const heading = (scope, children) => Object.assign(make("th", "", children), { scope });
  const dataCell = (readings, at) => {
    const element = make("td", "", readings.length > 0 && cell(readings));
    element.dataset.title = columns[at];
    return element;
  };
  // In a long table, trouble must not be below the fold.
  const rank = ({ level }) => (rows.length > MAX_UNSORTED_ROWS ? Object.keys(LEVELS).indexOf(level) : 0);
  const fitsPhone = columns.length <= MAX_NARROW_COLUMNS && rows.every(({ name }) => name.length <= 3);
  return make(
    "table", fitsPhone ? "parts" : "parts stacks",
    make("thead", "", make("tr", "", make("td"), columns.map((title) => heading("col", title)))),
    make("tbody", "", [...rows].sort((a, b) => rank(a) - rank(b)).map((row) => make("tr", row.level, heading("row", rowName(row)), row.cells.map(dataCell)))),
  );
}
