"""Reading mapping files."""

import pytest

from translator.core.mapping import DEFAULT_ENTERPRISE, ModbusType, Order, SnmpType

EXTENDS = "version: 1\nextends: base.yaml\npoints:\n"
BASE = """version: 1
protocol: toy
sys_descr: Base
points:
  voltage: {modbus: {register: 0, type: uint16}, notify: true}
  temperature: {modbus: {register: 1, type: int16}}
  outlet.<n>.state: {for: {n: 1..4}, modbus: {coil: 0, step: 1}}
"""


def test_bindings_lists_aliases_and_loose_spelling(files):
    point = files.points("""
  id.1:
    snmp: {oid: .1.3.6.1.4.1.9.5.0, type: INTEGER32, scale: "10"}
    modbus:
      - {register: "14", type: Int32}
      - {register: 100, type: float64, order: cdab, unit: mV, offset: 0.5}
""")["voltage"]
    (snmp,), (first, second) = point.snmp, point.modbus
    assert (snmp.column, snmp.type) == ((1, 3, 6, 1, 4, 1, 9, 5), SnmpType.INTEGER32)
    assert snmp.conversion.integer(1.5) == 15
    assert (first.address, first.width, first.order) == (14, 2, None)
    assert (second.type, second.width, second.order) == (ModbusType.FLOAT64, 4, Order.CDAB)
    assert second.conversion.number(2) == 2000.5
    assert files.warnings == []


def test_repeats_and_labels_that_yaml_would_take_for_booleans(files):
    points = files.points("""
  outlet.<n>.state:
    for: {n: 2..4}
    snmp: {oid: private.3.1.1.2.<n>, type: Integer32, values: {on: 1, off: 2}}
    modbus: {coil: 10, step: 2}
    ups_alarm: {off: private.9.<n>}
  row.<n>.io.<i>:
    for: {i: 1..2, n: 1..3}
    modbus: {register: 100, type: uint16, step: {n: 40, i: 2}}
""")
    outlet = points["outlet.4.state"]
    assert outlet.snmp[0].oid == (*DEFAULT_ENTERPRISE, 3, 1, 1, 2, 4)
    assert outlet.snmp[0].conversion.integer(0) == 2
    assert outlet.ups_alarm == {"off": (*DEFAULT_ENTERPRISE, 9, 4)}
    assert (outlet.modbus[0].address, points["row.3.io.2"].modbus[0].address) == (14, 182)
    assert len(points) == 9


def test_extends_replaces_and_removes(files):
    files.write("base.yaml", BASE)
    points = files.points(
        """
  id.1: {modbus: {register: 1, type: float32}}
  temperature: null
  outlet.2.state: ~
""",
        EXTENDS,
    )
    assert sorted(points) == ["outlet.1.state", "outlet.3.state", "outlet.4.state", "voltage"]
    assert (points["voltage"].modbus[0].address, points["voltage"].notify) == (1, False)
    assert files.load().devices["dev"].mapping.sys_descr == "Base"


def test_a_repeated_point_replaces_the_whole_inherited_one(files):
    files.write("base.yaml", BASE)
    assert len(files.points("  outlet.<n>.state: {for: {n: 1..2}}", EXTENDS)) == 2 + 2
    assert len(files.points("  outlet.<k>.state: null", EXTENDS)) == 2


@pytest.mark.parametrize("point", ["voltage:", "voltage: {notify: true}"])
def test_an_inherited_point_is_not_lost_in_silence(files, point):
    files.write("base.yaml", BASE)
    files.points(f"  {point}", EXTENDS)
    (warning,) = files.warnings
    assert "served: give it" in warning.message


def test_a_clash_with_an_inherited_point_is_shown_in_the_users_file(files):
    files.write("base.yaml", BASE)
    assert files.point_errors("  limit: {modbus: {register: 1, type: int16}}", EXTENDS) == [
        "m.yaml:4: error: limit overlaps temperature (base.yaml:6) at register 1"
    ]


def test_circular_extends(files):
    files.write("base.yaml", "version: 1\nextends: ./m.yaml\n")
    assert "circle" in files.point_errors("", EXTENDS)[0]


def test_bits_share_a_register(files):
    bits = "  fault: {modbus: {register: 5, bit: 0}}\n  epo: {modbus: {register: 5, bit: %d}}"
    assert files.points(bits % 15)["epo"].modbus[0].bit == 15
    assert "overlaps" in files.point_errors(bits % 0)[0]


@pytest.mark.parametrize(
    ("point", "words"),
    [
        ("voltge: {}", "unknown field 'voltge'; did you mean 'voltage'?"),
        ("voltge: null", "unknown field"),
        ("voltage: {modbos: {}}", "did you mean 'modbus'?"),
        ("voltage: {modbus: {regster: 1, coil: 1, scale: 0.001}}", "did you mean 'register'?"),
        ("voltage: {modbus: {register: 1, type: unit16}}", "did you mean 'uint16'?"),
        ("voltage: {modbus: {register: 1}}", "needs a 'type'"),
        ("voltage: {modbus: {register: 1, type: string}}", "'length'"),
        ("voltage: {modbus: {register: 65535, type: int32}}", "outside 0 to 65535"),
        ("voltage: {modbus: {register: 9899, type: int32}}", "gateway's own"),
        ("voltage: {modbus: {register: 1, type: int32, scale: 1,5}}", "decimal comma"),
        ("voltage: {modbus: {register: 1, type: int32, scale: '0,1'}}", "write 0.1"),
        ("voltage: {modbus: {register: 1, type: int32, scale: 0}}", "scale of 0"),
        ("voltage: {modbus: {register: 1, type: int32, unit: degF}}", "is in V"),
        ("voltage: {modbus: {register: 1, type: int32, values: {on: 1}}}", "has no labels"),
        ("voltage: {modbus: {register: 1, type: int32, step: 1}}", "goes with 'for'"),
        ("voltage: {modbus: [{register: 1, type: int32}, {register: 2, type: int16}]}", "overlaps"),
        ("voltage: {snmp: {oid: noSuchThing.0, type: Gauge32}}", "OID in numbers"),
        ("voltage: {snmp: {oid: 1.3.6.1.2.1.1.5.0, type: Gauge32}}", "system group"),
        ("voltage: {snmp: {oid: private.1.9.0, type: Gauge32}}", "gateway's status"),
        ("voltage: {snmp: {oid: 1.3.9, type: IpAddress}}", "cannot be an IpAddress"),
        ("voltage: {snmp: [&a {oid: 1.3.9, type: Gauge32}, *a]}", "is already the OID"),
        ("voltage: {snmp: [{oid: 1.3.9, type: Gauge32}, {oid: 1.3.9.1, type: Gauge32}]}", "below"),
        ("label: {snmp: {oid: 1.3.9, type: Integer32}}", "is text, and cannot be Integer32"),
        ("label: {modbus: {coil: 1}}", "is text"),
        ("epo: {modbus: {coil: 1, values: {onn: 1}}}", "did you mean 'on'?"),
        ("epo: {modbus: {coil: 1, values: {on: 2, off: 0}}}", "0 to 1"),
        ("outlet.<n>.state: {}", "as in 'for: {n: 1..8}'"),
        ("outlet.<n>.state: {for: {n: 1..5}}", "unknown field 'outlet.5.state'"),
        ("outlet.<n>.state: {for: {n: 1..999999999}}", "limit of 50000"),
        ("outlet.<n>.state: {for: {n: 1..4}, modbus: {coil: 1}}", "needs a step"),
        ("outlet.<n>.state: {for: {n: 1..4}, snmp: {oid: 1.3.9, type: Gauge32}}", "must have <n>"),
    ],
)
def test_one_fault_gives_one_error_at_its_line(files, point, words):
    (error,) = files.point_errors(f"  {point}")
    assert error.startswith("m.yaml:4: error: ")
    assert words in error


def test_a_field_under_two_names(files):
    assert "mapped at m.yaml:4 too" in files.point_errors("  voltage: {}\n  id.1: {}")[0]


@pytest.mark.parametrize(
    ("point", "words"),
    [
        ("voltage: {modbus: {register: 40001, type: uint16}}", "write 0"),
        ("voltage: {modbus: {register: 1, type: int16, scale: 100}}", "can come to 99990"),
        ("temperature: {snmp: {oid: 1.3.9, type: Gauge32}}", "can come to -40"),
        ("label: {modbus: {register: 1, type: string, length: 2}}", "can have 8 characters"),
        ("epo: {modbus: {coil: 1, values: {on: 1}}}", "can also be 'off'"),
    ],
)
def test_warnings(files, point, words):
    assert len(files.points(f"  {point}")) == 1
    (warning,) = files.warnings
    assert words in warning.message
