// What the overview and a device's page have in common.

import { draw, link, make } from "./dom.js";

const LAST_ACTIVE_SHOWN = 4;

export const deviceLink = (name) => link(`#/devices/${encodeURIComponent(name)}`, name);

export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function duration(seconds) {
  for (const [unit, size] of [["d", 86400], ["h", 3600], ["min", 60]]) {
    if (seconds >= 2 * size) return `${Math.floor(seconds / size)} ${unit}`;
  }
  return `${Math.floor(seconds)} s`;
}

export const age = (device) => (device.age === null ? "never" : `${duration(device.age)} ago`);

export const linkText = ({ link, address }) => (address === null ? link : `${link}, address ${address}`);

export function clock(seconds) {
  const moment = new Date(seconds * 1000);
  const time = moment.toLocaleTimeString([], { hourCycle: "h23" });
  const isToday = moment.toDateString() === new Date().toDateString();
  return isToday ? time : `${moment.toLocaleDateString()} ${time}`;
}

export const statePill = (online) =>
  online ? make("span", "pill good", "Online") : make("span", "pill critical", "Offline");

export const alarmTag = ({ text, severity }) => make("span", `tag ${severity}`, text);

/** Pairs of a tone and a text. */
export function complaints(device) {
  const error = device.last_error;
  const found = [];
  const silence = device.counters.outages ? "It has fallen silent" : "Waiting for its first full poll";
  if (!device.online) found.push(["critical", error ?? silence]);
  else if (error && device.failing) found.push(["warning", error]);
  if (device.warning) found.push(["warning", device.warning]);
  else if (device.online && device.unknown_alarms) {
    found.push(["warning", `${counted(device.unknown_alarms, "alarm")} cannot be read`]);
  }
  for (const { text, severity } of device.last_active.slice(0, LAST_ACTIVE_SHOWN)) {
    found.push([severity, `Not cleared, and cannot be read now: ${text}`]);
  }
  return found;
}

export function drawEvents(list, events, withDevice) {
  const line = ({ time, kind, device, text }) =>
    make(
      "li", "",
      make("time", "", clock(time)),
      make("span", `kind ${kind}`, kind),
      make("span", "", withDevice && device && deviceLink(device), withDevice && device && " ", text),
    );
  draw(list, events, () => (events.length ? events.map(line) : make("li", "muted", "Nothing yet")));
}
