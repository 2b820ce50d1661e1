"""Sites read from real files, behind the real HTTP server, whose values the test gives."""

import contextlib
import dataclasses

from tests.support.programs import free_port
from tests.web.served import Served
from translator.agent.gathering import GatheredState
from translator.config.site import load_site
from translator.core.gathered import SITE
from translator.protocols.registry import PROTOCOLS
from translator.web import reports

UPS = {
    "output.source": "normal",
    "battery.status": "ok",
    "alarm.fan_failure": "ok",
    "alarm.overload": "ok",
    "battery.charge": 100,
    "battery.runtime": 30,
    "battery.runtime.low": 3,
    "battery.voltage": 54.5,
    "input.L1.voltage": 230.0,
    "input.L2.voltage": 228.0,
    "output.L1.load": 40,
    "output.L2.load": 55,
}


def sensor(n, name, temperature, online="yes", status="ok"):
    facts = {"name": name, "temperature": temperature, "online": online, "status": status}
    return {f"sensor.{n}.{key}": value for key, value in (facts | {"age": 4}).items()}


HUB = sensor(1, "Freezer", -19.5) | sensor(2, "Fridge", 4.0) | sensor(3, "Room", 5.0)
LIMITED_HUB = "linkmanager, limits: {'sensor.*.temperature': {high: 8}}"


class FileSite(Served):
    """`devices` gives each device's mapping, with any further keys after a comma."""

    def __init__(self, folder, http="", **devices):
        super().__init__([])
        self.path = folder / "site.yaml"
        self.write(http, **devices)

    def write(self, http="", **devices):
        lines = [f"version: 1\nhttp: {{listen: '127.0.0.1:{self.port}', {http}}}\ndevices:"]
        for n, (name, keys) in enumerate(devices.items(), 1):
            scheme = "snmp" if keys == "rfc1628" else "tcp"
            link = "" if name == "hall" else f", link: '{scheme}://127.0.0.1:{free_port()}'"
            lines.append(f"  {name}: {{id: {n}, mapping: {keys}{link}}}")
        self.path.write_text("\n".join(lines))
        self.loaded, self.warnings = load_site(self.path, PROTOCOLS)
        self.devices, store = self.loaded.devices, self.gateway.store
        for name, device in self.devices.items():
            if device.protocol is SITE:
                store.devices[name] = GatheredState(store, name, device.fields, 10**6)
            elif name not in store.devices:
                store.add(name, device.fields, 10**6)
        self.states = store.devices

    def site(self):
        return dataclasses.replace(self.loaded, devices=self.devices)

    def poll(self, name, values):
        state = self.states[name]
        codes = {key: state.catalog[key].code(value) for key, value in values.items()}
        state.report({key: values[key] if at is None else at for key, at in codes.items()})
        state.complete()

    def about(self, name):
        return reports.about_device(self.devices[name], self.states[name])

    def line(self, name):
        return tuple(self.about(name)["state"].values())


@contextlib.asynccontextmanager
async def served_site(folder, http="", **devices):
    made = FileSite(folder, http, **devices)
    await made.load()
    try:
        yield made
    finally:
        await made.server.close()
