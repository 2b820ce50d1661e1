"""Fuzz targets for the site and mapping loader. It sees only the files that are made here."""

import contextlib
import dataclasses
import os
import re
import tempfile
from pathlib import Path
from unittest import mock

from tests.faults.fuzz.target import Target
from tests.modbus import plant
from tests.snmp import harness
from tests.support.programs import REPOSITORY
from tests.support.virtual_time import run_virtual
from translator.config import document, mapping
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.config.text_file import Unreadable, read_text
from translator.core.fields import Kind
from translator.protocols.registry import PROTOCOLS

# The shipped mappings would take most of each run.
STAND_INS = {
    "sec-ups": ("sec", "battery.voltage"),
    "sec-aux": ("sec", "outlets.current"),
    "racklink": ("racklink", "power"),
    "linkmanager": ("linkmanager", "hub.clock"),
    "empower": ("empower", "current"),
}
EXAMPLE = (REPOSITORY / "deploy/site.yaml").read_text()
ENVIRONMENT = dict.fromkeys(re.findall(r"!env (\w+)", EXAMPLE), "a-long-secret")


@contextlib.contextmanager
def confined(data):
    """The path of a file with this content."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        shipped = {name: folder / f"{name}.yaml" for name in STAND_INS}
        for name, (protocol, field) in STAND_INS.items():
            point = f"{field}: {{modbus: {{register: 0, type: float64}}}}"
            shipped[name].write_text(f"version: 1\nprotocol: {protocol}\npoints:\n  {point}\n")
        (folder / "secret").write_text("another-secret\n")
        (folder / "fuzzed.yaml").write_bytes(data)

        def read_own(path, largest):
            if path.parent != folder:
                raise Unreadable("no such file or directory")
            return read_text(path, largest)

        with (
            mock.patch.object(document, "read_text", read_own),
            mock.patch.object(mapping, "shipped_mappings", lambda: shipped),
            mock.patch.object(os, "environ", ENVIRONMENT),
        ):
            yield folder / "fuzzed.yaml"


def _load(loader, data):
    with confined(data) as path:
        try:
            loaded, problems = loader(path, PROTOCOLS)
        except ConfigError as error:
            loaded, problems = None, error.problems
            assert any(not problem.is_warning for problem in problems)
    for problem in problems:
        assert problem.line >= 1 and problem.headline
    return loaded


def site_file(data):
    _load(load_site, data)


async def _serve(loaded):
    """Whatever passes the check must also be fit to serve."""
    protocol = PROTOCOLS[loaded.protocol]
    made = dataclasses.replace(plant.device("pdu"), protocol=protocol, mapping=loaded)
    async with harness.Harness(made, online=False) as snmp, plant.plant(made, online=False) as bus:
        for number in (1, -1e9, 0):
            values = {
                name: {Kind.TEXT: "text", Kind.LABEL: int(number)}.get(point.field.kind, number)
                for name, point in loaded.points.items()
            }
            for state in (snmp["pdu"], bus.drivers["pdu"].state):
                state.catalog = protocol.fields
                state.report(values)
                state.complete()
        await snmp.ask("bulk", "public@pdu", "1.3.6.1.2.1.2", counts=(0, 3))
        await bus.connect().registers(0, 125)


def mapping_file(data):
    if loaded := _load(mapping.load_mapping, data):
        run_virtual(_serve(loaded))


_SITES = [
    b"""version: 1
state_dir: state
snmp:
  listen: [127.0.0.1:161, "[::1]:161"]
  enterprise: 1.3.6.1.4.1.99
  communities: [{name: !file secret, access: write, device: a, from: [192.0.2.0/24]}]
  notify: [{to: 192.0.2.10:162, community: traps}]
devices:
  a: &a {id: 1, mapping: sec-ups, link: /dev/ttyUSB0, baud: 2400, poll: 2s, stale_after: 15s}
  b: {<<: *a, id: 300, address: 2, timeout: 500ms, modbus_unit: 2, writable: ["test.*"]}
""",
    b"""version: 1
modbus: {listen: 127.0.0.1:502, write_from: 192.0.2.20, max_connections: 9}
devices:
  hub:
    id: 2
    mapping: linkmanager
    link: udp://127.0.0.1:6767
    accept_from: 192.0.2.0/24
    sensors: {7D000000059A9328: 3, 24410004: ignore}
    unit_codes: {5: {scale: 0.5, offset: 1, unit: V}}
    modbus_listen: 127.0.0.1:503
    modbus_order: CDAB
    modbus_offline: hold
""",
    EXAMPLE.encode(),
]
_MAPPINGS = [
    b"""version: 1
extends: sec-ups
sys_object_id: private.100
points:
  battery.voltage: null
  xid.209:
    snmp: {oid: 1.3.6.1.2.1.33.1.2.7.0, type: Integer32, scale: 10, offset: 1, name: heat}
    modbus: [{register: 14, type: int16}, {register: 100, type: float32, order: CDAB, unit: degF}]
  xid.618:
    modbus: [{coil: 3}, {register: 20, bit: 15}]
    ups_alarm: {alarm: 1.3.6.1.2.1.33.1.6.3.6}
""",
    b"""version: 1
protocol: racklink
description: A PDU
points:
  outlet.<n>.state:
    for: {n: 1..3}
    snmp: {oid: private.100.1.1.2.<n>, type: Integer32, values: {on: 1, off: 2}}
    modbus: {coil: 0, step: 1}
    notify: true
  model:
    snmp: {oid: private.100.2.0, type: OctetString}
    modbus: {register: 30, type: string, length: 8}
  epo:
    snmp: {oid: private.100.3.0, type: ObjectIdentifier, values: {on: 1.3.6, off: null}}
""",
    b"""version: 1
protocol: linkmanager
points:
  sensor.<n>.io.<i>.value:
    for: {n: 1..2, i: 1..2}
    snmp: {oid: private.100.1.1.3.<n>.<i>, type: Gauge32, scale: 100}
    modbus: {register: 0, type: uint32, scale: 0.5, step: {n: 40, i: 2}}
""",
]

TARGETS = {
    "site": Target(run=site_file, seeds=_SITES, longest=8000, quick_runs=100),
    "mapping": Target(run=mapping_file, seeds=_MAPPINGS, longest=8000, quick_runs=100),
}
