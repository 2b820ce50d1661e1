"""The `bacnet` section, a point's `bacnet` key, and the export."""

import csv
import io
import sys

import pytest

from tests.support.programs import free_port, run
from translator.config.mapping import load_mapping
from translator.config.problems import ConfigError
from translator.config.shipped import shipped_mappings
from translator.config.site import load_site
from translator.core.bacnet_objects import UNIT_CODES, objects_of
from translator.core.units import UNITS
from translator.export.catalog import EXPORTS
from translator.protocols.registry import PROTOCOLS

SECTION = "bacnet: {listen: 192.0.2.1/24, instance: 50000, network: 5020}"


def load(folder, section=SECTION, mapping="extends: sec-ups", keys="id: 1"):
    (folder / "own.yaml").write_text(f"version: 1\n{mapping}\n")
    ups = f"ups: {{mapping: own.yaml, link: ./port, {keys}}}"
    (folder / "site.yaml").write_text(f"version: 1\n{section}\ndevices:\n  {ups}\n")
    return load_site(folder / "site.yaml", PROTOCOLS)


def objects(folder, mapping):
    site, _ = load(folder, mapping=mapping)
    return {one.field.name: str(one) for one in objects_of(site.devices["ups"].mapping)}


def refusal(folder, **parts):
    with pytest.raises(ConfigError) as raised:
        load(folder, **parts)
    (problem,) = [each for each in raised.value.problems if not each.is_warning]
    return problem.message


@pytest.mark.parametrize("name", shipped_mappings())
def test_each_modbus_point_of_a_shipped_mapping_is_an_object_of_its_own(name):
    mapping, _ = load_mapping(name, PROTOCOLS)
    identifiers = {one.identifier for one in objects_of(mapping)}
    assert len(identifiers) == sum(bool(point.modbus) for point in mapping.points.values())


def test_instances_that_users_rely_on(tmp_path):
    ups, pdu = objects(tmp_path, "extends: sec-ups"), objects(tmp_path, "extends: racklink")
    assert ups["battery.voltage"] == "analog-input 208"
    assert ups["alarm.vendor.1"] == "binary-input 600"
    assert ups["test.type"] == "multi-state-value 733"
    assert pdu["outlet.3.state"] == "binary-value 2"
    assert pdu["outlet.3.cycle"] == "analog-value 1102"
    assert pdu["occupancy"] == "binary-value 100101"


def test_a_point_may_choose_its_instance_or_none(tmp_path):
    found = objects(
        tmp_path,
        """extends: racklink
points:
  occupancy: {snmp: [], modbus: [], bacnet: {instance: 7}}
change:
  outlet.<n>.state: {bacnet: {instance: 5000, step: 10}}
  outlet.2.state: {notify: false}
  outlet.3.state: {bacnet: null}
  outlet.4.state: {bacnet: {instance: 9}}
  outlet.<n>.name: {bacnet: null}""",
    )
    states = [found.get(f"outlet.{n}.state", " none").split(" ")[1] for n in range(1, 6)]
    assert states == ["5000", "5010", "none", "9", "5040"]
    assert found["occupancy"] == "binary-value 7" and "outlet.1.name" not in found


def test_a_clash_is_an_error_only_in_a_site_with_bacnet(tmp_path):
    mapping = "extends: sec-ups\nchange:\n  battery.charge: {bacnet: {instance: 208}}"
    assert "would both be BACnet analog-input 208" in refusal(tmp_path, mapping=mapping)
    assert load(tmp_path, section="", mapping=mapping)[1] == []


@pytest.mark.parametrize(
    ("parts", "words"),
    [
        ({"section": SECTION.replace("192.0.2.1/24", "'[::1]:47808'")}, "IPv4"),
        ({"section": SECTION.replace("2.1/24", "2.0/24")}, "own address"),
        ({"section": SECTION.replace("/24", "/33")}, "prefix"),
        ({"section": SECTION.replace(", network: 5020", "")}, "network"),
        ({"section": SECTION.replace("}", ", name: ups}")}, "called ups too"),
        ({"section": SECTION.replace("}", ", bbmd: 192.0.2.1}")}, "own address"),
        ({"section": SECTION.replace("}", ", bbmd_ttl: 1s}")}, "10"),
        ({"keys": "id: 1, snmp_listen: '192.0.2.1:47808'"}, "already used for BACnet"),
        ({"keys": "id: 4144303"}, "above 4194302"),
        (
            {"mapping": "extends: racklink\nchange: {outlet.<n>.state: {bacnet: {instance: 1}}}"},
            "step",
        ),
    ],
)
def test_faults(tmp_path, parts, words):
    assert words in refusal(tmp_path, **parts)


def test_warnings(tmp_path):
    (warning,) = load(tmp_path, SECTION.replace("/24", ""))[1]
    assert "hears no broadcast" in warning.message
    section = SECTION.replace("}", ", write_from: 192.0.2.9}")
    (warning,) = load(tmp_path, section, keys="id: 1, writable: test.type")[1]
    assert "actions: edge" in warning.message


def test_every_unit_that_bacnet_knows_has_its_number():
    assert UNITS.keys() - UNIT_CODES.keys() == {"Ah", "dBm"}


def test_the_export(tmp_path):
    mapping = "extends: sec-ups\ndescription: '=cmd; x'"
    files = EXPORTS["bacnet"](load(tmp_path, SECTION, mapping, "id: 3, writable: test.type")[0])
    table = {
        name: list(csv.reader(io.StringIO(text), delimiter=";")) for name, text in files.items()
    }
    head, *rows = table["bacnet_EDE.csv"][7:]
    points = {row[0]: dict(zip(head, row, strict=True)) for row in rows}
    volts, test = points["ups.battery.voltage"], points["ups.test.type"]
    assert [volts[head[n]] for n in (1, 3, 4, 9, 14)] == ["50003", "0", "208", "N", "5"]
    assert test["settable"] == "Y" and points["ups"]["description"] == "'=cmd; x"
    states = {row[0]: row[1:] for row in table["bacnet_StateTexts.csv"]}
    assert states[test["state-text-reference"]][:3] == ["idle", "abort", "none"]
    assert "not certified" in files["bacnet-pics.txt"] and "provisional" in files["bacnet-pics.txt"]


@pytest.mark.real_time
async def test_bacpypes3_is_imported_only_by_the_reload_that_needs_it(tmp_path):
    section = f"bacnet: {{listen: '127.0.0.1:{free_port()}', instance: 1, network: 1}}"
    script = f"""
import asyncio, pathlib, sys
import translator.cli.main
from translator.agent.agent import Agent, PROTOCOLS, load_site
from translator.export.catalog import EXPORTS

async def main(path):
    path.write_text("version: 1")
    agent = Agent(load_site(path, PROTOCOLS)[0])
    await agent.start()
    EXPORTS["bacnet"](agent.site)
    print("bacpypes3" in sys.modules)
    for text in ({section!r}, "", {section!r}):
        path.write_text("version: 1\\n" + text)
        await agent.reload()
    print("bacpypes3" in sys.modules, agent.gateway.problems)
    await agent.close()

asyncio.run(main(pathlib.Path("site.yaml")))
"""
    assert await run(sys.executable, "-c", script, cwd=tmp_path) == (0, "False\nTrue {}\n", "")
