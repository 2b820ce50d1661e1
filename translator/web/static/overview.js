import { byId, draw, drawRows, link, make } from "./dom.js";
import { age, alarmTag, complaints, deviceLink, drawEvents, linkText, statePill } from "./parts.js";

const ALARMS_SHOWN = 4;
const EXPORT_TITLES = {
  mib: "MIB modules",
  zabbix: "Zabbix templates",
  librenms: "LibreNMS definitions",
  registers: "Modbus register list",
};

export const overview = {
  element: byId("overview"),
  title: "Devices",

  load: (get) => get(`api/status?search=${encodeURIComponent(byId("device-search").value)}`),

  show({ totals, matching, devices, events, exports }) {
    draw(byId("totals"), totals, tiles);
    drawRows(byId("devices"), devices, fillRow);
    draw(byId("device-count"), [devices.length, matching, totals.devices], () => {
      if (devices.length < matching) return `The first ${devices.length} of ${matching}: search for others`;
      return matching < totals.devices && `${matching} of ${totals.devices}`;
    });
    drawEvents(byId("events"), events, true);
    draw(byId("exports"), exports, () =>
      exports.map((kind) => link(`exports/${kind}.zip`, EXPORT_TITLES[kind] ?? kind)),
    );
  },
};

function tiles({ devices, online, alarms, warnings }) {
  const tile = (count, title, tone) =>
    make("div", `tile ${count ? tone : ""}`, make("strong", "", count), title);
  return [
    tile(online, "Online", "good"),
    tile(devices - online, "Offline", "critical"),
    tile(alarms, "Active alarms", "critical"),
    tile(warnings, "Warnings", "warning"),
  ];
}

function fillRow(row, device) {
  const [name, state, reply, trouble, where] = row.cells;
  draw(name, [device.name, device.title], () => [deviceLink(device.name), make("small", "", device.title)]);
  draw(state, device.online, statePill);
  draw(reply, age(device), String);
  draw(trouble, [complaints(device), device.alarms], ([texts, alarms]) => [
    ...texts.map(([tone, text]) => make("p", `complaint ${tone}`, text)),
    ...alarms.slice(0, ALARMS_SHOWN).map(alarmTag),
    alarms.length > ALARMS_SHOWN && make("span", "tag", `and ${alarms.length - ALARMS_SHOWN} more`),
    !texts.length && !alarms.length && make("span", "muted none", "None"),
  ]);
  draw(where, linkText(device), (text) => make("code", "muted", text));
}
