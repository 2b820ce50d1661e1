// The Fields tab: every value, and where it is served.

import { byId, draw, drawRows, make } from "./dom.js";
import { plot } from "./trend.js";
import { counted } from "./words.js";

const MAX_ROWS = 500;

const sign = (unit) => unit.replace("deg", "°");

export function drawFields(fields, trends) {
  const words = byId("field-search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const found = fields.filter((field) => words.every((word) => searchText(field).includes(word)));
  const shown = found.slice(0, MAX_ROWS);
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
  if (text === null) return readable ? make("span", "value absent unknown", "unknown") : make("span", "muted", "write-only");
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
