// A device's page: its state, and one of four tabs.

import { byId, draw, make } from "./dom.js";
import { drawFields } from "./fields.js";
import { drawGraphs } from "./graph.js";
import { icon } from "./levels.js";
import { age, drawEvents, phrases, troubleLines, troubles } from "./parts.js";
import { drawSummary } from "./summary.js";
import { clock } from "./words.js";

const TROUBLES_SHOWN = 4;
const GRAPHS_AT_A_TIME = 12;
const MAX_GRAPHS = 300;
const HISTORY_REFRESH_MS = 5000;

let name, tab, history;
let span = "hour";
let graphCount = GRAPHS_AT_A_TIME;

const path = () => `api/devices/${encodeURIComponent(name)}`;

/** Graphs and trends change more slowly than values, so they are asked for less often. */
async function historyAt(get, url) {
  if (history?.url !== url || performance.now() - history.loaded >= HISTORY_REFRESH_MS) {
    const report = await get(url);
    history = { url, report, loaded: performance.now() };
  }
  return history.report;
}

export const devicePage = {
  element: byId("device"),

  listen(refresh) {
    byId("field-search").addEventListener("input", refresh);
    for (const button of byId("spans").children) {
      button.addEventListener("click", () => {
        span = button.value;
        for (const each of byId("spans").children) each.setAttribute("aria-pressed", each === button);
        refresh();
      });
    }
    byId("more-graphs").firstElementChild.addEventListener("click", () => {
      graphCount = Math.min(graphCount + GRAPHS_AT_A_TIME, MAX_GRAPHS);
      refresh();
    });
  },

  open(newName, newTab) {
    if (newName !== name) {
      graphCount = GRAPHS_AT_A_TIME;
      byId("field-search").value = "";
      for (const id of ["device-alarm-events", "device-events"]) draw(byId(id), null, () => []);
    }
    [name, tab, history] = [newName, newTab, null];
    draw(byId("frames"), null, () => []);
    byId("pause").checked = false;
    byId("device-name").textContent = name;
    byId("capture").href = `${path()}/capture`;
    for (const each of byId("tabs").children) {
      const own = each.dataset.tab;
      each.href = `#/devices/${encodeURIComponent(name)}${own === "summary" ? "" : `/${own}`}`;
      each.setAttribute("aria-current", own === tab ? "page" : "false");
      byId(`${own}-tab`).hidden = own !== tab;
    }
  },

  async load(get) {
    const base = path();
    if (tab === "fields") return { trends: await historyAt(get, `${base}/trends`), ...(await get(base)) };
    if (tab === "frames") return get(base);
    const graphs = tab === "summary" && (await historyAt(get, `${base}/graphs?span=${span}&limit=${graphCount}`));
    return { graphs, ...(await get(`${base}/summary`)) };
  },

  /** Returns the level and the words for the browser's tab. */
  show(report) {
    const { device, frames } = report;
    drawState(device);
    if (tab === "summary") {
      drawSummary(report);
      byId("graph-section").hidden = !report.graphs.count;
      byId("more-graphs").hidden = report.graphs.count <= graphCount;
      drawGraphs(byId("graphs"), report.graphs);
    } else if (tab === "fields") {
      drawFields(report.fields, report.trends);
    } else if (tab === "events") {
      drawEvents(byId("device-alarm-events"), byId("device-events"), report, false);
    } else {
      drawFacts(device);
      if (!byId("pause").checked) draw(byId("frames"), frames, () => frames.map(frameLine));
    }
    return [device.state.level, `${name}: ${device.state.text}`];
  },
};

function drawState(device) {
  const { level, text, detail } = device.state;
  const about = [device.location || device.description, age(device)];
  draw(byId("device-about"), about.filter(Boolean).join(" · "), String);
  byId("device-banner").className = `banner live ${level}`;
  draw(byId("device-icon"), level, icon);
  draw(byId("device-state"), [text, detail], () => [phrases(text), detail && make("span", "aside", detail)]);
  const most = tab === "events" ? Infinity : TROUBLES_SHOWN;
  draw(byId("device-notices"), [troubles(device), tab], ([found]) => {
    const lines = troubleLines(found, most, true);
    lines.at(-1)?.append?.(": see Events");
    return lines;
  });
}

function drawFacts(device) {
  const { replies, timeouts, bad_replies } = device.counters;
  const facts = {
    Protocol: device.title,
    Mapping: device.mapping,
    Link: device.address === null ? device.link : `${device.link}, address ${device.address}`,
    "Modbus unit": device.modbus_unit ?? "none",
    Replies: `${replies} good, ${bad_replies} bad, ${timeouts} missed`,
  };
  const list = byId("facts");
  Object.entries(facts).forEach(([title, text], at) => {
    const pair = list.children[at] ?? list.appendChild(make("div"));
    draw(pair, text, () => [make("dt", "", title), make("dd", "", text)]);
  });
}

const frameLine = ({ time, direction, text }) =>
  make("li", "", make("time", "", clock(time)), make("span", `kind ${direction}`, direction), make("code", "", text));
