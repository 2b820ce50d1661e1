"""Exported MIB modules, as libsmi and net-snmp take them."""

import re

import pytest

from tests.export.full_agent import TEXT, export_to, full_agent, ietf_mibs
from tests.export.odd_mappings import ENTERPRISE, odd_mappings
from tests.export.regenerate import OWN_MAPPINGS, site_of, site_text
from tests.support.programs import REPOSITORY, run
from translator.core.mapping import dotted
from translator.export.mib.mapping_module import MappingModule
from translator.snmp import objects
from translator.snmp.identity import is_under

pytestmark = pytest.mark.real_time

SHIPPED = REPOSITORY / "mibs"


async def complaints(folder):
    """smilint exits with 0 whatever it finds."""
    modules = sorted(folder.glob("*.txt"))
    assert modules
    env = {"SMIPATH": f"{ietf_mibs()}:{folder}"}
    results = [await run("smilint", "-c", "/dev/null", "-l", 3, at, env=env) for at in modules]
    return "".join(result.out + result.err for result in results)


async def net_snmp(program, folder, modules, *arguments):
    result = await run(program, "-M", f"{ietf_mibs()}:{folder}", "-m", modules, *arguments)
    assert (result.code, result.err) == (0, "")
    return result.out


async def walk(agent, folder, device=None):
    """{name with index: value} of all under `private`, with only that view's modules loaded."""
    enterprise, modules, community = agent.site.snmp.enterprise, "TRANSLATOR-MIB", "public"
    if device:
        community += f"@{device.name}"
        mapped = MappingModule(device.mapping, enterprise)
        modules += "" if mapped.is_empty else f":{mapped.module.name}"
    options = ("-v2c", "-c", community, "-t", 10, "-Os", f"127.0.0.1:{agent.port}")
    text = await net_snmp("snmpbulkwalk", folder, modules, *options, dotted(enterprise))
    assert "Wrong Type" not in text
    lines = [line for line in text.splitlines() if "No more variables" not in line]
    found = dict(line.split(" = ", 1) for line in lines)
    assert not [name for name in found if re.match(r"translatorMIB\.|\w+Group[\dx]+\.", name)]
    if device:
        points = (point for point in device.mapping.points.values() if point.field.readable)
        served = [b for point in points for b in point.snmp if is_under(b.oid, enterprise)]
        assert len(found) == len(objects.STATUS) + len(served)
    return found


async def test_shipped_modules_are_clean():
    assert await complaints(SHIPPED) == ""


@pytest.mark.parametrize("enterprise", [ENTERPRISE, "1.3.6.1.3.9999", "2.25.17"])
async def test_modules_of_odd_mappings_are_clean(tmp_path, enterprise):
    site = site_of(site_text(odd_mappings(tmp_path), f"snmp: {{enterprise: {enterprise}}}"))
    export_to(tmp_path, "mib", site)
    assert await complaints(tmp_path) == ""
    name = "translatorDeviceOffline"
    oid = await net_snmp("snmptranslate", tmp_path, "TRANSLATOR-MIB", "-On", "-IR", name)
    assert oid.strip() == f".{enterprise}.0.1"


async def test_every_shipped_object_has_a_name_and_its_type(tmp_path):
    async with full_agent(tmp_path, OWN_MAPPINGS) as agent:
        found = await walk(agent, SHIPPED)
        for device in agent.site.devices.values():
            found |= await walk(agent, SHIPPED, device)
    assert all(re.fullmatch(r"\w+(\.\d+){1,2}", name) for name in found)
    expected = {
        "translatorDeviceState.3": "INTEGER: online(1)",
        "translatorStatusId.0": f"INTEGER: {len(OWN_MAPPINGS)}",  # the last device walked
        "racklinkOutletState.16": "INTEGER: off(2)",
        "racklinkOutletName.1": f"STRING: {TEXT}",
        "racklinkCurrentRms.0": "Gauge32: 200 0.1 A",
        "linkmanagerSensorIoValue.100.5": "INTEGER: 2000 0.01",
        "linkmanagerSensorTemperature.1": "INTEGER: 200 0.1 degC",
        "empowerAlarmCurrentLimit.0": "INTEGER: ok(2)",
        "secUpsOutputSource.0": "INTEGER: normal(0)",
    }
    assert {name: found.get(name) for name in expected} == expected


async def test_a_ups_alarm_of_our_own_has_a_name():
    oid = "1.3.6.1.4.1.8072.9999.9999.502.2.99.637"
    name = await net_snmp("snmptranslate", SHIPPED, "TRANSLATOR-SEC-UPS-MIB", "-Os", oid)
    assert name.strip() == "secUpsAlarmEpoIsAlarm"


async def test_every_odd_object_has_a_name(tmp_path):
    async with full_agent(tmp_path, odd_mappings(tmp_path), ENTERPRISE) as agent:
        export_to(tmp_path, "mib", agent.site)
        hub, amplifier, _ = [await walk(agent, tmp_path, at) for at in agent.site.devices.values()]
    by_ending = {re.sub(r"^.*?(Hub|Sensor)", r"\1", name): value for name, value in hub.items()}
    assert by_ending["SensorOnline.3"] == "STRING: yes"
    assert by_ending["SensorIoValue.4.2"] == "INTEGER: 2000 0.01"
    assert by_ending["Sensor2Temperature.0"] == "INTEGER: 1680 0.1 degF"
    assert by_ending["Sensor2Humidity"] == "Gauge32: 20"
    assert by_ending["HubAutoAdd.0"].endswith("HubAutoAddIsOff")
    assert amplifier["myAmpTemperature.0"] == "INTEGER: 274 K"


TRAPPING = """
version: 1
protocol: racklink
points:
  power: {snmp: {oid: private.100.1.0, type: Gauge32}}
  epo:
    traps:
      on: {oid: private.100.0.1, objects: [private.100.1.0], texts: {private.100.9.0: Stop}}
      off: private.0.100
  occupancy:
    traps: {occupied: private.100.1, unoccupied: 1.3.6.1.3.77.0.1}
  outlet.<n>.state:
    for: {n: 1..2}
    snmp: {oid: private.101.1.2.<n>, type: Integer32}
    traps: {off: {oid: private.100.0.2, objects: [private.101.1.2.<n>]}}
"""


async def test_a_mappings_own_traps_are_described(tmp_path):
    (tmp_path / "pdu.yaml").write_text(TRAPPING)
    export_to(tmp_path, "mib", site_of(site_text([tmp_path / "pdu.yaml"])))
    assert await complaints(tmp_path) == ""
    assert (tmp_path / "TRANSLATOR-PDU-MIB.txt").read_text().count(" NOTIFICATION-TYPE\n") == 3
    for name, arcs, carried in (
        ("pduEpoOnTrap", "100.0.1", "{ pduPower }"),
        ("pduEpoOffTrap", "0.100", "translatorNoticeDevice"),
        ("pduOutletStateOffTrap", "100.0.2", "{ pduOutletState }"),
    ):
        options = ("-On", "-Td", "-IR", name)
        text = await net_snmp("snmptranslate", tmp_path, "TRANSLATOR-PDU-MIB", *options)
        assert text.splitlines()[0].endswith(f".502.{arcs}") and carried in text
