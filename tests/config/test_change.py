"""`change` and `add`, what replacing a point warns of, and `show`."""

import pytest
from typer.testing import CliRunner

from tests.config.real_files import everything, modbus_bindings
from translator.cli.main import app
from translator.config.mapping import load_mapping
from translator.config.shipped import shipped_mappings
from translator.protocols.registry import PROTOCOLS

UPS = "extends: sec-ups\n"


def addresses(mapping, *names):
    return [[at.address for at in mapping.points[name].modbus] for name in names]


def test_moving_a_register_keeps_all_else(folder):
    moved = folder.mapping(UPS + "change: {battery.status: {modbus: {register: 5000}}}")
    assert folder.warnings == []
    base = load_mapping("sec-ups", PROTOCOLS)[0]
    before, after = modbus_bindings(base), modbus_bindings(moved)
    assert before.pop((201, "uint16", None, None)) == after.pop((5000, "uint16", None, None))
    assert (before, everything(base)[0]) == (after, everything(moved)[0])


@pytest.mark.parametrize(
    ("change", "bindings"),
    [
        ("{register: 5000}", [(5000, "uint16"), (19, "coil")]),
        ("{reference: 00101}", [(619, "uint16"), (100, "coil")]),
        ("{type: int32, Register: 5000}", [(5000, "int32"), (19, "coil")]),
        ("{bit: 3}", [(619, "bit"), (19, "coil")]),
        ("[{coil: 100}]", [(100, "coil")]),
        ("null", []),
    ],
)
def test_a_change_goes_to_the_binding_of_its_kind(folder, change, bindings):
    point = folder.mapping(f"{UPS}change: {{alarm.overload: {{modbus: {change}}}}}").points[
        "alarm.overload"
    ]
    assert [(at.address, at.type) for at in point.modbus] == bindings
    assert point.snmp and point.ups_alarm


def test_a_binding_of_a_new_kind_is_added(folder):
    mapping = folder.mapping(UPS + "change: {ups.start.auto: {modbus: {coil: 99, offset: -1}}}")
    assert addresses(mapping, "ups.start.auto") == [[808, 99]]


def test_labels_merge_one_by_one(folder):
    change = "{snmp: {values: {LOW: 9, ok: null}}, ups_alarm: {depleted: null}}"
    point = folder.mapping(f"{UPS}change: {{xid.202: {change}}}").points["battery.status"]
    assert point.snmp[0].conversion.values == {"low": 9, "depleted": 4}
    assert list(point.ups_alarm) == ["low"]


def test_a_name_brings_its_own_type(folder):
    change = "change: {input.lines: {snmp: {oid: upsInputLineBads}}, input.line_bads: null}"
    assert folder.mapping(UPS + change).points["input.lines"].snmp[0].type == "Counter32"


def test_repeats_members_and_patterns_through_a_chain(folder):
    phases = [f"output.L{n}.load" for n in (1, 2, 3)]
    folder.write("one.yaml", UPS + "change: {output.L2.load: {modbus: {register: 7000}}}")
    one = folder.mapping("extends: one.yaml")
    assert addresses(one, *phases) == [[426], [7000], [466]]
    assert one.points["output.L2.load"].index == {"n": 2}
    two = folder.mapping(
        "extends: one.yaml\npoints: {output.L3.load: null}\n"
        "change:\n  output.L<n>.load: {modbus: {register: 8000, step: 2}}\n"
        "  'output.*.load': {modbus: {scale: 10}, notify: true}"
    )
    assert addresses(two, *phases[:2]) == [[8000], [8002]]
    assert [two.points[name].modbus[0].conversion.scale for name in phases[:2]] == [10, 10]
    assert phases[2] not in two.points
    assert {426, 446, 466, 7000} <= {at.address for at in two.vacated}


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("battery.status: {modbus: {register: 200}}", "overlaps"),
        ("battery.status: {modbus: {regster: 1}}", "did you mean 'register'"),
        ("battery.status: {modbus: {register: }}", "has no value"),
        ("battery.status: 5000", "expected the keys to change"),
        ("battery.status:", "expected the keys to change"),
        ("battery.stats: {notify: true}", "did you mean 'battery.status'"),
        ("output.source: {snmp: {scale: 2}}", "could change either"),
        ("battery.voltage.limit: {notify: true}", "no point to change"),
        ("ups.model: {modbus: {type: int16}}", "is text"),
    ],
)
def test_errors_are_at_the_users_line(folder, change, words):
    error = folder.error(folder.mapping, f"{UPS}change:\n  {change}")
    assert error.startswith("m.yaml:4: error: ") and words in error


@pytest.mark.parametrize(
    ("point", "lost"),
    [
        ("battery.status: {modbus: {register: 5000, type: uint16}}", ["33.1.2.1.0", "low, depl"]),
        ("alarm.epo: {modbus: {register: 5000, type: uint16}}", ["coil 36", "ups_alarm"]),
        ("battery.charge: {snmp: {oid: private.100.0, type: Gauge32}}", ["register 207"]),
        ("battery.status: {modbus: {register: 1, type: uint16}, snmp: [], ups_alarm: {}}", []),
    ],
)
def test_replacing_a_point_warns_of_what_it_drops(folder, point, lost):
    folder.mapping(f"{UPS}points:\n  {point}")
    assert len(folder.warnings) == bool(lost)
    assert all(words in folder.warnings[0] for words in lost and [*lost, "'change'"])


OWN = f"""{UPS}sys_descr: "it's: #1, [null]"
computed:
  version: {{constant: "1.10"}}
  total: {{sum: "output.L*.realpower"}}
points:
  version: {{snmp: {{oid: private.100.1.0, type: OctetString}}}}
  alarm.vendor.3: null
change:
  input.L<n>.power: {{modbus: {{reference: 30001}}}}
  input.L2.power: {{notify: true}}
add:
  output.L3.load: {{modbus: {{reference: 37001, type: REAL}}}}
"""


@pytest.mark.parametrize("name", [*shipped_mappings(), "own"])
def test_what_show_prints_is_the_same_mapping_in_one_file(folder, name):
    name = str(folder.write("own.yaml", OWN)) if name == "own" else name
    result = CliRunner().invoke(app, ["show", name])
    assert (result.exit_code, result.stderr) == (0, "")
    assert not any(f"\n{key}:" in result.stdout for key in ("extends", "change", "add"))
    shown = folder.mapping(result.stdout.removeprefix("version: 1\n"))
    assert everything(shown) == everything(load_mapping(name, PROTOCOLS)[0])
    assert folder.warnings == []
    if "own" in name:
        assert shown.fields["version"].kind == "text"


def test_show_explains_a_failure_and_prints_nothing():
    result = CliRunner().invoke(app, ["show", "raklink"])
    assert (result.exit_code, result.stdout) == (1, "")
    assert "did you mean 'racklink'" in result.stderr
