// The first screen: how the site is, and a line for each device.

import { byId, draw, drawEach, drawRows, link, make } from "./dom.js";
import { LEVELS, icon, isTrouble } from "./levels.js";
import { age, deviceLink, drawEvents, phrases, troubleLines, troubles, valueOf } from "./parts.js";
import { counted } from "./words.js";

const DEVICES_PER_PAGE = 200;
const TROUBLES_SHOWN = 2;
const EXPORT_TITLES = {
  mib: "MIB modules",
  zabbix: "Zabbix templates",
  librenms: "LibreNMS definitions",
  registers: "Modbus register list",
};

let only = null;
let offset = 0;

export const overview = {
  element: byId("overview"),

  listen(refresh) {
    const move = (to) => {
      offset = Math.max(to, 0);
      refresh();
    };
    byId("device-search").addEventListener("input", () => move(0));
    byId("previous").addEventListener("click", () => move(offset - DEVICES_PER_PAGE));
    byId("next").addEventListener("click", () => move(offset + DEVICES_PER_PAGE));
    byId("totals").addEventListener("click", ({ target }) => {
      const level = target.closest("button")?.dataset.name;
      if (!level) return;
      only = level === only ? null : level;
      move(0);
    });
  },

  async load(get) {
    const search = `${only ? `is:${only} ` : ""}${byId("device-search").value}`;
    const ask = () => get(`api/status?${new URLSearchParams({ search, offset, limit: DEVICES_PER_PAGE })}`);
    const report = await ask();
    if (!offset || report.devices.length) return report;
    offset = 0;
    return ask();
  },

  /** Returns the level and the words for the browser's tab. */
  show(report) {
    const { totals, levels, matching, devices, exports } = report;
    const [level, headline] = siteState(totals, levels);
    byId("site-state").className = `banner live ${level}`;
    draw(byId("site-icon"), level, icon);
    draw(byId("site-headline"), headline, String);
    drawTotals(levels);
    drawRows(byId("devices"), devices, fillRow);
    draw(byId("device-count"), [offset, devices.length, matching, totals.devices], () => {
      if (devices.length < matching) return `${offset + 1} to ${offset + devices.length} of ${matching}`;
      return matching < totals.devices && `${matching} of ${totals.devices}`;
    });
    byId("pages").hidden = devices.length >= matching;
    byId("previous").disabled = !offset;
    byId("next").disabled = offset + devices.length >= matching;
    drawEvents(byId("alarm-events"), byId("events"), report, true);
    draw(byId("exports"), exports, () =>
      exports.map((kind) => link(`exports/${kind}.zip`, EXPORT_TITLES[kind] ?? kind)),
    );
    const troubled = devices.filter(({ state }) => isTrouble(state.level));
    const isAlone = troubled.length === 1 && troubleCount(levels) === 1;
    return [level, isAlone ? `${troubled[0].name}: ${troubled[0].state.text}` : headline];
  },
};

const troubleCount = (levels) => Object.keys(LEVELS).filter(isTrouble).reduce((sum, level) => sum + levels[level], 0);

function siteState({ devices }, levels) {
  const level = Object.keys(LEVELS).find((each) => levels[each]);
  const count = troubleCount(levels);
  if (!level) return ["plain", "The site file has no devices"];
  if (count) return [level, `${count} of ${counted(devices, "device")} ${count === 1 ? "needs" : "need"} attention`];
  return [level, `${counted(devices, "device")} online${levels.good ? ", no alarms" : ""}`];
}

function drawTotals(levels) {
  const shown = Object.keys(LEVELS).filter((level) => levels[level] || level === only);
  drawEach(byId("totals"), shown, String, () => make("button"), (button, level) => {
    button.setAttribute("aria-pressed", level === only);
    draw(button, levels[level], (count) => [icon(level), make("b", "", count), LEVELS[level].title]);
  });
}

function fillRow(row, device) {
  const [name, state, values] = row.cells;
  const { level, text, detail } = device.state;
  const about = device.location || device.description;
  row.className = level;
  draw(name, [device.name, about], () => [deviceLink(device.name), make("small", "", about)]);
  const found = troubles(device).filter((trouble) => !text.split(" · ").includes(trouble.text));
  const aside = device.online ? detail : age(device);
  draw(state, [level, text, aside, found], () => [
    make("p", "state", icon(level), make("span", "", phrases(text), aside && make("span", "aside", aside))),
    found.length > 0 && make("ul", "troubles", troubleLines(found, TROUBLES_SHOWN, false)),
  ]);
  draw(values, device.online ? device.values : [], (shown) => shown.length > 0 && make("dl", "", shown.map(keyValue)));
}

function keyValue(value) {
  const title = Object.assign(make("dt", "", value.part ?? value.title), { title: [value.part, value.title].filter(Boolean).join(": ") });
  return make("div", "", title, make("dd", "", valueOf(value)));
}
