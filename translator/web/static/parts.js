// What the overview and a device's page have in common.

import { draw, link, make } from "./dom.js";
import { icon, isTrouble } from "./levels.js";
import { counted, dateAndTime, duration, reading, timeOf } from "./words.js";

export const deviceLink = (name) => link(`#/devices/${encodeURIComponent(name)}`, name);

export const age = (device) => (device.age === null ? "no reply yet" : `last reply ${duration(device.age)} ago`);

/** A state line that breaks between its phrases. */
export const phrases = (text) =>
  make("b", "", text.split(" · ").flatMap((phrase, at, all) => [make("span", "phrase", phrase, at < all.length - 1 && " ·"), " "]));

/** A reading, or the word "unknown": never a blank or a dash, which could pass for "none". */
export function valueOf(of) {
  const sign = isTrouble(of.level) && icon(of.level);
  if (of.value === null) return make("span", `value absent ${of.level}`, sign, "unknown");
  const [text, unit] = reading(of);
  return make("span", `value ${of.level}`, sign, make("bdi", "", text), unit && make("span", "unit", ` ${unit}`));
}

/** All that is wrong with a device, the gravest first: each with a level, a text, and perhaps a time. */
export function troubles(device) {
  const error = device.last_error;
  const found = [];
  if (!device.online) {
    const silence = device.counters.outages ? "It has fallen silent" : "Waiting for its first full poll";
    found.push({ level: "offline", text: error ?? silence });
  }
  const standing = [
    ...device.alarms,
    ...device.last_active.map((alarm) => ({ ...alarm, text: `Not cleared, and cannot be read now: ${alarm.text}` })),
  ];
  for (const level of ["critical", "warning"]) {
    found.push(...standing.filter((alarm) => alarm.severity === level).map(({ text, since }) => ({ level, text, since })));
  }
  if (device.online && error && device.failing) found.push({ level: "warning", text: error });
  if (device.warning) found.push({ level: "warning", text: device.warning });
  return found;
}

export function troubleLines(found, most, withTimes) {
  const shown = found.length > most + 1 ? found.slice(0, most) : found;
  const line = ({ level, text, since }) =>
    make("li", "", icon(level), make("span", "", text, " ", withTimes && since && make("span", "since", `since ${timeOf(since)}`)));
  const rest = found.length - shown.length;
  return [...shown.map(line), rest > 0 && make("li", "muted", `and ${counted(rest, "other")}`)];
}

export function drawEvents(alarmList, otherList, { alarm_events, events }, withDevice) {
  const line = ({ time, kind, device, text }) => {
    const [, change, rest] = (kind === "alarm" && text.match(/^alarm (raised|cleared): (.*)/)) || [null, kind, text.replace(/^warning: /, "")];
    return make(
      "li", "",
      make("time", "", dateAndTime(time)),
      make("span", `kind ${change}`, change),
      make("span", "", withDevice && device && [deviceLink(device), " "], rest),
    );
  };
  const others = events.filter(({ kind }) => kind !== "alarm");
  for (const [list, entries] of [[alarmList, alarm_events], [otherList, others]]) {
    draw(list, entries, () => (entries.length ? entries.map(line) : make("li", "muted live", "Nothing since the gateway started")));
  }
}
