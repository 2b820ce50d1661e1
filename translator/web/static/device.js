import { byId, draw, drawRows, make } from "./dom.js";
import { age, alarmTag, clock, complaints, counted, drawEvents, linkText, statePill } from "./parts.js";
import { plot } from "./trend.js";

const MOST_ROWS = 500;

const sign = (unit) => unit.replace("deg", "°");

export function devicePage(name) {
  const path = `api/devices/${encodeURIComponent(name)}`;
  let trends = { interval: 0, fields: {} };
  let trendsLoaded = -Infinity;
  byId("device-name").textContent = name;
  byId("capture").href = `${path}/capture`;
  byId("field-search").value = "";
  byId("pause").checked = false;
  for (const id of ["frames", "device-events"]) draw(byId(id), null, () => []);

  return {
    element: byId("device"),
    title: name,

    async load(get) {
      if (performance.now() - trendsLoaded >= trends.interval * 1000) {
        trends = await get(`${path}/trends`);
        trendsLoaded = performance.now();
      }
      return get(path);
    },

    show({ device, fields, frames, events }) {
      draw(byId("device-state"), device.online, statePill);
      drawFacts(device);
      draw(byId("device-notices"), [complaints(device), device.alarms], ([texts, alarms]) => [
        ...texts.map(([tone, text]) => make("p", `notice ${tone}`, text)),
        alarms.length && make("p", "alarms", ...alarms.map(alarmTag)),
      ]);
      drawFields(fields, trends);
      drawEvents(byId("device-events"), events, false);
      if (!byId("pause").checked) draw(byId("frames"), frames, () => frames.map(frameLine));
    },
  };
}

function drawFacts(device) {
  const { replies, timeouts, bad_replies } = device.counters;
  const facts = {
    Protocol: device.title,
    Mapping: device.mapping,
    Link: linkText(device),
    "Modbus unit": device.modbus_unit ?? "none",
    "Last reply": age(device),
    Replies: `${replies} good, ${bad_replies} bad, ${timeouts} missed`,
  };
  const list = byId("facts");
  Object.entries(facts).forEach(([title, text], at) => {
    const pair = list.children[at] ?? list.appendChild(make("div"));
    draw(pair, text, () => [make("dt", "", title), make("dd", "", text)]);
  });
}

function drawFields(fields, trends) {
  const words = byId("field-search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const found = fields.filter((field) => words.every((word) => searchText(field).includes(word)));
  const shown = found.slice(0, MOST_ROWS);
  const total = counted(fields.length, "field");
  const hint = shown.length < found.length ? ": search for others" : "";
  byId("field-count").textContent =
    shown.length < fields.length ? `${shown.length} of ${total}${hint}` : total;
  drawRows(byId("fields"), shown, (row, field) => {
    const [name, value, trend, snmp, modbus] = row.cells;
    row.className = field.alarm ?? "";
    draw(name, [field.name, field.description, field.writable], () => [
      make("b", "", field.name),
      field.writable && make("span", "tag", "writable"),
      make("small", "", field.description),
    ]);
    draw(value, [field.text, field.unit, field.readable], () => valueOf(field));
    draw(trend, [trends.fields[field.name] ?? []], ([samples]) =>
      plot(samples, trends.interval, field.kind === "label"),
    );
    draw(snmp, field.snmp, () => field.snmp.map(oidLine));
    draw(modbus, field.modbus, () => field.modbus.map(registerLine));
  });
}

function searchText({ name, aliases, description, text, unit, snmp, modbus }) {
  const places = [...snmp.map(({ oid }) => `.${oid}`), ...modbus.map(place)];
  return [name, ...aliases, description, text, unit, ...places].join(" ").toLowerCase();
}

function valueOf({ text, unit, readable }) {
  if (text === null) return make("span", "muted", readable ? "unknown" : "write-only");
  return [make("bdi", "", text), unit && make("span", "muted", ` ${sign(unit)}`)];
}

const oidLine = ({ oid, type }) => Object.assign(make("code", "oid", oid), { title: type });

function place({ address, table, type, bit }) {
  if (type === "coil") return `${table === "input" ? "discrete input" : "coil"} ${address}`;
  const register = table === "input" ? `input ${address}` : `${address}`;
  return type === "bit" ? `${register} bit ${bit}` : register;
}

function registerLine(register) {
  const { type, order, scale, offset, unit, words } = register;
  const isBit = type === "coil" || type === "bit";
  const hex = (word) => word.toString(16).toUpperCase().padStart(4, "0");
  const how = [
    !isBit && type,
    order !== "ABCD" && order,
    unit && sign(unit),
    scale !== 1 && `× ${scale}`,
    offset && `${offset > 0 ? "+" : "−"} ${Math.abs(offset)}`,
  ];
  const raw = words && (isBit ? `${words[0]}` : words.map(hex).join(" "));
  return make(
    "div", "register",
    make("code", "", place(register)),
    make("span", "muted", how.filter(Boolean).join(" ")),
    raw && Object.assign(make("code", "raw", raw), { title: raw }),
  );
}

const frameLine = ({ time, direction, text }) =>
  make("li", "", make("time", "", clock(time)), make("span", `kind ${direction}`, direction), make("code", "", text));
