"""LibreNMS's definitions, followed with net-snmp as LibreNMS would follow them."""

import re

import pytest
import yaml

from tests.export.full_agent import TEXT, export_to, full_agent, ietf_mibs
from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.export.regenerate import OWN_MAPPINGS
from tests.support.programs import REPOSITORY, run, snmp

pytestmark = pytest.mark.real_time

SYS_DESCR, SYS_OBJECT_ID = "1.3.6.1.2.1.1.1.0", "1.3.6.1.2.1.1.2.0"


class View:
    def __init__(self, folder, port, community):
        self._folder, self._port, self._community = folder, port, community
        self._mibs = f"{ietf_mibs()}:{folder}/mibs/translator"

    async def ask(self, program, *names):
        options = ("-v2c", "-c", self._community, "-t", 10, "-M", self._mibs, "-OteQUS")
        result = await run(program, *options, f"127.0.0.1:{self._port}", *names)
        assert (result.code, result.err) == (0, "")
        pairs = (line.partition(" = ") for line in result.out.splitlines())
        return {name: value for name, _, value in pairs if not value.startswith("No ")}

    def definitions(self, kind):
        paths = sorted((self._folder / "resources/definitions" / kind).glob("*.yaml"))
        return {path.stem: yaml.safe_load(path.read_text()) for path in paths}

    async def detect(self):
        """The one OS that matches."""
        everything = await self.everything()
        matching = []
        for name, definition in self.definitions("os_detection").items():
            (match,) = definition["discovery"]
            is_it = everything[SYS_OBJECT_ID].startswith(match["sysObjectID"])
            if pattern := match.get("sysDescr_regex"):
                is_it &= bool(re.search(pattern[1:-1], everything[SYS_DESCR]))
            if is_it and (get := match.get("snmpget")):
                is_it = list((await self.ask("snmpget", get["oid"])).values()) == [get["value"]]
            matching += [name] * is_it
        assert len(matching) == 1, (self._community, matching)
        return matching[0]

    async def everything(self):
        return await snmp("snmpbulkwalk", self._port, "1.3", community=self._community)

    async def sensors(self):
        """{(class, description): reading}. Each definition must find a row, by name and number."""
        modules = self.definitions("os_discovery")[await self.detect()]["modules"]
        for oid in modules.get("os", {}).values():
            assert await self.ask("snmpget", oid)
        by_number, walked, found = await self.everything(), {}, {}
        for kind, group in modules["sensors"].items():
            names = [sensor["value"] for sensor in group["data"]]
            numbers = (await run("snmptranslate", "-M", self._mibs, "-On", *names)).out.split()
            for sensor, number in zip(group["data"], numbers, strict=True):
                assert sensor["num_oid"] == number + ".{{ $index }}"
                if sensor["oid"] not in walked:
                    walked[sensor["oid"]] = await self.ask("snmpbulkwalk", sensor["oid"])
                table, prefix = walked[sensor["oid"]], f"{sensor['value']}."
                indexes = [name.removeprefix(prefix) for name in table if name.startswith(prefix)]
                assert indexes, sensor
                for index in indexes:
                    value = by_number[f"{number[1:]}.{index}"]
                    key = (kind, filled(sensor["descr"], index, table))
                    assert key not in found
                    found[key] = reading(sensor, int(value))
        return found


def filled(text, index, table):
    known = {"$index": index, **{f"$subindex{at}": n for at, n in enumerate(index.split("."))}}
    return re.sub(r"{{ (\S+) }}", lambda m: known.get(m[1]) or table[f"{m[1]}.{index}"], text)


def reading(sensor, value):
    if "states" in sensor:
        (state,) = [state for state in sensor["states"] if state["value"] == value]
        return state["descr"], state["generic"]
    return value / sensor.get("divisor", 1) * sensor.get("multiplier", 1)


async def test_every_shipped_oid_answers(tmp_path):
    folder = REPOSITORY / "deploy/librenms"
    async with full_agent(tmp_path, OWN_MAPPINGS) as agent:
        views = {"translator": View(folder, agent.port, "public")}
        for name, device in agent.site.devices.items():
            views[f"gateway-{device.mapping.name}"] = View(folder, agent.port, f"public@{name}")
            state = agent.states[name]
            state.report({name: 1 for name in ("epo", "alarm.overload") if state.has(name)})
        assert [await view.detect() for view in views.values()] == list(views)
        found = {name: await view.sensors() for name, view in views.items()}
    assert found["translator"]["state", "d3"] == ("online", 0)
    assert found["translator"]["count", "Devices online"] == len(agent.site.devices)
    pdu, hub = found["gateway-racklink"], found["gateway-linkmanager"]
    assert pdu["state", f"Outlet 16 state {TEXT}"] == ("off", 0)
    assert pdu["state", "EPO"] == ("on", 2)
    assert pdu["power_consumed", "Energy"] == 20
    assert hub["runtime", f"Sensor 7 age {TEXT}"] == pytest.approx(20 / 60)
    assert hub["count", "Sensor 100 IO 5 value"] == 20
    assert found["gateway-empower"]["dbm", "RF forward power"] == 1
    assert found["gateway-sec-ups"]["state", "Alarm overload"] == ("alarm", 2)
    # LibreNMS finds these by itself, in ENTITY-SENSOR-MIB and UPS-MIB.
    described = {description for sensors in found.values() for _, description in sensors}
    assert described.isdisjoint({"Temperature", "Power", "Battery charge", "Output source"})


async def test_a_users_own_mappings(tmp_path):
    async with full_agent(tmp_path, odd_mappings(tmp_path), ENTERPRISE) as agent:
        export_to(tmp_path, "librenms", agent.site)
        views = [View(tmp_path, agent.port, f"public@{name}") for name in agent.site.devices]
        assert len({await view.detect() for view in views}) == len(views)
        hub, amplifier, empty = [await view.sensors() for view in views]
    assert hub["count", "Sensor IO value 4.2"] == 20
    assert hub["runtime", "Sensor 2 battery runtime"] == 20 * 24 * 60
    assert amplifier["state", "Alarm ADC 12 low"] == ("ok", 0)
    assert empty["state", "Online"] == ("online", 0)
