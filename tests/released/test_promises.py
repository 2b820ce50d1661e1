"""What was written against a release, or stored by it, keeps working.

`c52ceb7/` holds that release's own files, unchanged but for made-up credentials.
"""

import json
import re
import shutil
from pathlib import Path

import aiohttp
import pytest

from tests.released import surface
from tests.support.programs import TRANSLATOR, background, free_port, mbpoll, run, snmp
from translator.config.shipped import shipped_mappings
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS

RELEASE = Path(__file__).with_name("c52ceb7")
SURFACE = json.loads((RELEASE / "surface.json").read_text())
TOY_MAPPING = """\
version: 1
protocol: toy
points:
  voltage: {snmp: {oid: private.9.1.0, type: Integer32}, modbus: {register: 0, type: uint16}}
  limit: {snmp: {oid: private.9.2.0, type: Integer32}, modbus: {register: 1, type: uint16}}
  cycle: {modbus: {register: 2, type: uint16}}
"""
TOY_OIDS = "1.3.6.1.4.1.8072.9999.9999.502.9"
ROUTES = ["", "healthz", "metrics", "api/status", "api/devices/hub1", "api/devices/hub1/trends"] + [
    f"exports/{kind}.zip" for kind in ("mib", "zabbix", "librenms", "registers")
]


def test_every_public_python_name_and_parameter_is_still_there():
    assert set(SURFACE["python"]) - surface.python_api() == set()


def test_every_command_and_flag_is_still_there():
    assert set(SURFACE["commands"]) - surface.commands() == set()


def test_every_field_keeps_its_unit_aliases_and_labels():
    fields = SURFACE["fields"].items()
    released = {f"{name} {fact}" for name, facts in fields for fact in facts.split("|")}
    assert released - surface.field_names() == set()


@pytest.mark.parametrize("name", SURFACE["mappings"])
def test_a_released_mapping_keeps_its_meaning_and_the_shipped_one_its_addresses(name):
    released = surface.bindings(RELEASE / "mappings" / f"{name}.yaml")
    assert surface.digest(released) == SURFACE["mappings"][name]
    shipped = {each[:-1]: each[-1] for each in surface.bindings(shipped_mappings()[name])}
    for *binding, values in released:
        assert set(values) <= set(shipped[tuple(binding)])


@pytest.mark.parametrize(("name", "devices"), [("init-site.yaml", 0), ("example-site.yaml", 8)])
def test_a_released_site_file_opens(name, devices, monkeypatch):
    for variable in re.findall(r"!env (\w+)", (RELEASE / name).read_text()):
        monkeypatch.setenv(variable, f"made-up-{variable}")
    site, warnings = load_site(RELEASE / name, PROTOCOLS)
    assert len(site.devices) == devices
    assert all("actions: edge" in warning.message for warning in warnings)


@pytest.mark.real_time
async def test_a_released_state_folder_opens_whole_and_the_routes_answer(tmp_path):
    shutil.copytree(RELEASE / "state", tmp_path / "state")
    numbers = tmp_path / "state" / "sensors-hub1.json"
    released = json.loads(numbers.read_text())
    # Another order than the hub's own, so that numbering them afresh would show.
    released["sensors"] = dict(zip(released["sensors"], (5, 4, 3, 2, 1), strict=True))
    numbers.write_text(json.dumps(released))
    link, snmp_port, http_port = f"tcp://127.0.0.1:{free_port()}", free_port(), free_port()
    (tmp_path / "site.yaml").write_text(
        f"version: 1\nhttp: {{listen: '127.0.0.1:{http_port}'}}\n"
        f"snmp:\n  listen: 127.0.0.1:{snmp_port}\n"
        "  users: [{name: monitor, auth: sha256, auth_key: made-up-for-a-fixture}]\n"
        f"devices:\n  hub1: {{id: 1, mapping: linkmanager, link: '{link}'}}\n"
    )
    async with (
        background(TRANSLATOR, "simulate", "linkmanager", "--link", link),
        background(TRANSLATOR, "run", tmp_path / "site.yaml") as gateway,
        aiohttp.ClientSession(f"http://127.0.0.1:{http_port}") as http,
    ):
        await gateway.prints("0x80001f88058744bacefea9bd0f4e61a69c, boot 2")
        await gateway.prints("hub1: online")
        assert {route: (await http.get(f"/{route}")).status for route in ROUTES} == dict.fromkeys(
            ROUTES, 200
        )
        page = await (await http.get("/api/devices/hub1")).json()
    values = {row["name"]: row.get("value") for row in page["fields"]}
    assert {values[f"sensor.{n}.serial"]: n for n in range(1, 6)} == released["sensors"]


@pytest.mark.real_time
async def test_the_released_toy_protocol_is_polled_and_written_to_as_a_plug_in(tmp_path):
    info = tmp_path / "toy-1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: toy\nVersion: 1.0\n")
    (info / "entry_points.txt").write_text("[translator.protocols]\ntoy = toy:TOY\n")
    shutil.copy(RELEASE / "toy.py", tmp_path)
    (tmp_path / "toy.yaml").write_text(TOY_MAPPING)
    link, snmp_port, port = f"tcp://127.0.0.1:{free_port()}", free_port(), free_port()
    (tmp_path / "site.yaml").write_text(
        f"version: 1\nmodbus: {{listen: '127.0.0.1:{port}', write_from: [127.0.0.1]}}\n"
        f"snmp: {{listen: '127.0.0.1:{snmp_port}', communities: [{{name: rw, access: write}}]}}\n"
        f"devices:\n  box: {{id: 1, mapping: ./toy.yaml, link: '{link}', writable: [limit, cycle]}}"
    )
    env = {"PYTHONPATH": str(tmp_path)}
    async with (
        background(TRANSLATOR, "simulate", "toy", "--link", link, env=env),
        background(TRANSLATOR, "run", tmp_path / "site.yaml", env=env) as gateway,
    ):
        await gateway.prints("box: online")
        assert await mbpoll(port, 1, 0, 2) == [230, 30]
        written = await snmp("snmpset", snmp_port, f"{TOY_OIDS}.2.0", "i", 41, community="rw@box")
        assert (list(written.values()), await mbpoll(port, 1, 1)) == (["41"], [41])
        for _ in range(2):
            result = await run("mbpoll", "-p", port, "-0", "-r", 2, "127.0.0.1", 5)
            assert result.code == 0, result.err
        await gateway.prints("cycle = 5: a repeat, not sent")
    assert gateway.output.count("cycle = 5: accepted") == 1
