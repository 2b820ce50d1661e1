"""LibreNMS's definitions, followed with net-snmp as LibreNMS would follow them."""

import re

import pytest
import yaml

from tests.export.full_agent import TEXT, export_to, full_agent, ietf_mibs
from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.export.regenerate import OWN_MAPPINGS
from tests.support.programs import REPOSITORY, run, snmp

pytestmark = pytest.mark.real_time

SYS_DESCR, SYS_OBJECT_ID, SYS_NAME = (f"1.3.6.1.2.1.1.{n}.0" for n in (1, 2, 5))
COMPARE = {
    "=": lambda found, wanted: found == str(wanted),
    "!=": lambda found, wanted: found != str(wanted),
    "in_array": lambda found, wanted: found in wanted,
    "not_in_array": lambda found, wanted: found not in wanted,
}


class View:
    def __init__(self, folder, port, community):
        self._folder, self._port, self._community = folder, port, community
        self.limits, self.facts = {}, {}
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
        for fact, oid in modules.get("os", {}).items():
            (self.facts[fact],) = (await self.ask("snmpget", oid)).values()
        by_number, walked, found = await self.everything(), {}, {}
        for group in modules["sensors"].values():
            for oid in {sensor["oid"] for sensor in group["data"]}.difference(walked):
                walked[oid] = await self.ask("snmpbulkwalk", oid)
        cache = {name: value for table in walked.values() for name, value in table.items()}
        for kind, group in modules["sensors"].items():
            names = [polled_object(sensor) for sensor in group["data"]]
            numbers = (await run("snmptranslate", "-M", self._mibs, "-On", *names)).out.split()
            for sensor, number in zip(group["data"], numbers, strict=True):
                assert sensor["num_oid"] == number + ".{{ $index }}"
                table, prefix = walked[sensor["oid"]], f"{sensor['value']}."
                indexes = [name.removeprefix(prefix) for name in table if name.startswith(prefix)]
                assert indexes or sensor["oid"] == "ENTITY-MIB::entPhysicalName", sensor
                for index in indexes:
                    if is_skipped(sensor, index, table, by_number[SYS_NAME]):
                        continue
                    value = by_number.get(f"{number[1:]}.{index}")
                    key = (kind, filled(sensor["descr"], index, cache))
                    assert key not in found
                    found[key] = None if value is None else reading(sensor, int(value))
                    self.limits[key] = sensor.get("low_limit"), sensor.get("high_limit")
        return found


def polled_object(sensor):
    """A sensor with no reading is discovered by another column."""
    return sensor["value"].removesuffix("UpdateRate")


def is_skipped(sensor, index, table, sys_name):
    def subject(condition):
        if condition.get("device") == "sysName":
            return sys_name.lower()
        return index if condition["oid"] == "index" else table[f"{condition['oid']}.{index}"]

    conditions = (at for at in sensor.get("skip_values", []) if isinstance(at, dict))
    return any(COMPARE[at["op"]](subject(at), at["value"]) for at in conditions)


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
    assert hub["temperature", f"Sensor 7 temperature ({TEXT})"] == 20
    assert hub["percent", f"Sensor 7 battery {TEXT}"] == 20
    assert found["gateway-sdm630"]["frequency", "Frequency"] == 1
    assert views["gateway-empower"].facts == dict.fromkeys(("hardware", "version", "serial"), TEXT)
    assert views["gateway-sec-ups"].facts.keys() == {"hardware", "version"}
    assert views["gateway-sec-ups"].limits["count", "Unknown alarms"] == (None, 0.5)
    assert found["gateway-empower"]["dbm", "RF forward power"] == 1
    assert found["gateway-sec-ups"]["state", "Alarm overload"] == ("alarm", 2)
    # LibreNMS finds these by itself, in ENTITY-SENSOR-MIB and UPS-MIB.
    described = {description for sensors in found.values() for _, description in sensors}
    assert described.isdisjoint({"Temperature", "Power", "Battery charge", "Output source"})
    assert not [at for at in described if re.search("ADC|DAC|mask|cycle| IO |Log|Replies", at)]


async def test_a_users_own_mappings(tmp_path):
    async with full_agent(tmp_path, odd_mappings(tmp_path), ENTERPRISE) as agent:
        export_to(tmp_path, "librenms", agent.site)
        views = [View(tmp_path, agent.port, f"public@{name}") for name in agent.site.devices]
        assert len({await view.detect() for view in views}) == len(views)
        hub, amplifier, empty = [await view.sensors() for view in views]
    assert hub["runtime", "Sensor 2 battery runtime"] == 20 * 24 * 60
    assert amplifier["state", "Alarm current limit"] == ("ok", 0)
    assert empty["state", "Online"] == ("online", 0)


async def test_a_polled_card_is_served_by_the_definition_of_sec_ups(tmp_path):
    async with full_agent(tmp_path, ["rfc1628"]) as agent:
        view = View(REPOSITORY / "deploy/librenms", agent.port, "public@d1")
        assert await view.detect() == "gateway-sec-ups"


SMALL_HUB = """
version: 1
protocol: linkmanager
points:
  sensor.<n>.name: {for: {n: 1..3}, snmp: {oid: "private.100.1.2.<n>", type: OctetString}}
  sensor.<n>.temperature: {for: {n: 1..3}, snmp: {oid: "private.100.1.3.<n>", type: Integer32}}
  sensor.<n>.battery: {for: {n: 1..3}, snmp: {oid: "private.100.1.4.<n>", type: Gauge32}}
"""


async def test_each_device_gets_its_own_limits_and_keeps_a_silent_sensor(tmp_path):
    limits = {
        "d1": {"sensor.*.temperature": {"low": 2, "high": 8}, "sensor.3.temperature": None},
        "d2": {
            "sensor.2.temperature": {"high": 5, "unit": "degF"},
            "sensor.2.battery": {"low": 30},
        },
    }
    (tmp_path / "hub.yaml").write_text(SMALL_HUB)
    async with full_agent(tmp_path, [tmp_path / "hub.yaml"] * 3, limits=limits) as agent:
        export_to(tmp_path, "librenms", agent.site)
        agent.states["d2"].report({"sensor.2.temperature": None})
        views = [View(tmp_path, agent.port, f"public@{name}") for name in agent.site.devices]
        found = [await view.sensors() for view in views]
    second, third = (("temperature", f"Sensor {n} temperature ({TEXT})") for n in (2, 3))
    assert [sensors[second] for sensors in found] == [20, None, 20]
    assert [view.limits[second] for view in views] == [(2, 8), (None, -15), (None, None)]
    assert [view.limits[third] for view in views] == [(None, None)] * 3
    assert views[1].limits["percent", f"Sensor 2 battery {TEXT}"] == (30, None)
