"""A device's `limits`, and the mapping keys that go with alarms."""

import pytest

from translator.config.mapping import load_mapping
from translator.config.shipped import shipped_mappings
from translator.core.limits import Limit
from translator.core.mapping import ModbusType
from translator.protocols.registry import PROTOCOLS

DEVICE = "  {0}:\n    id: {1}\n    mapping: m.yaml\n    link: /dev/ttyS{1}\n    limits:\n"
SITE = "version: 1\ndevices:\n" + DEVICE.format("dev", 1)


def limits(files, *entries):
    device = files.load(SITE + "".join(f"      {entry}\n" for entry in entries)).devices["dev"]
    return {rule.inputs[0]: rule.limit for rule in device.fields.rules}


def test_the_most_specific_entry_wins_whole(files):
    assert limits(
        files,
        "row.1.io.1: {high: 3, severity: Critical, delay: 0}",
        '"row.*": {low: 1, delay: 10min, hysteresis: 0.5}',
        '"row.*.io.2": null',
        '"row.1.io.*2": {high: 2}',
        "id.1: {low: 0.2, unit: kV}",
    ) == {
        "row.1.io.1": Limit(high=3, severity="critical"),
        "row.1.io.2": Limit(high=2),
        "row.2.io.1": Limit(low=1, delay=600, hysteresis=0.5),
        "row.3.io.1": Limit(low=1, delay=600, hysteresis=0.5),
        "voltage": Limit(low=0.2, unit="kV"),
    }


@pytest.mark.parametrize("unit", ["degF", "°F", "F", "degf"])
def test_degrees_are_taken_as_people_write_them(files, unit):
    assert limits(files, f"temperature: {{high: 5, unit: {unit}}}")["temperature"].unit == "degF"


@pytest.mark.parametrize(
    "keys", ["high: -5°F", "high: \u22125 degF", "high: \u20135, unit: F", "high: -5F, unit: degF"]
)
def test_a_bound_is_taken_as_a_document_prints_it(files, keys):
    assert limits(files, f"temperature: {{{keys}}}")["temperature"] == Limit(high=-5, unit="degF")


def test_a_bound_that_no_reading_can_reach_is_warned_of(files):
    limits(files, "temperature: {low: -300}")
    assert "can never be -300" in files.warnings[0].message
    limits(files, "temperature: {low: -300, unit: degF}")
    assert not files.warnings


def test_no_sensor_s_number_is_guessed(folder):
    site = "devices: {h: {id: 1, mapping: linkmanager, link: /dev/ttyS0, limits: {%s: {high: 1}}}}"
    assert "'sensor.<n>.temperature', with" in folder.error(
        folder.site, site % "Freezer.temperature"
    )
    assert "'sensor.1.temperature'?" in folder.error(folder.site, site % "sensor.1.temp")


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ('"sensor.*": {high: 1}', "matches no field"),
        ("temprature: {high: 1}", "did you mean 'temperature'"),
        ("temperature: {low: 8, high: 2}", "'low' (8) is above 'high' (2)"),
        ("temperature: {delay: 1min}", "needs 'low', 'high' or both"),
        ("temperature:", "expected keys and values"),
        ("temperature: 8", "expected keys and values"),
        ("temperature: {hihg: 8, low: 1}", "did you mean 'high'"),
        ("temperature: {high: 8, low: }", "'low' has no value"),
        ("temperature: {high: .nan}", "expected a number"),
        ("temperature: {high: 8, delay: 10}", "needs a unit"),
        ("temperature: {high: 8, hysteresis: -1}", "cannot be negative"),
        ("temperature: {low: 2, high: 8, hysteresis: 7}", "could never clear"),
        ("temperature: {high: 8, unit: V}", "it cannot be in V"),
        ("temperature: {low: 2, high: 40 °F}", "'low' has no unit"),
        ("temperature: {low: 2°C, high: 40°F}", "in one unit"),
        ("temperature: {high: 40°F, unit: degC}", "in one unit"),
        ("temperature: {high: 40 V}", "it cannot be in V"),
        ("temp: {high: 1}", "did you mean 'temperature'?"),
        ("fault: {high: 0}", "is for a number"),
        ("cycle: {high: 1}", "is for a number"),
        ("- temperature", "takes up to"),
    ],
)
def test_a_faulty_limit_is_refused_at_its_line(files, entry, complaint):
    (error,) = files.errors(f"{SITE}      {entry}\n")
    assert error.startswith(("site.yaml:8:", "site.yaml:7:")) and complaint in error


def test_devices_with_the_same_limits_share_a_catalog(files):
    entry = "      temperature: {high: 8}\n"
    one, other = files.load(SITE + entry + DEVICE.format("b", 2) + entry).devices.values()
    assert one.fields is other.fields is not one.mapping.fields


def test_a_mapping_binds_a_limit_that_is_an_alarm_only_where_the_site_sets_it(files):
    assert "voltage.limit" in files.points("  id.1.limit: {modbus: {register: 1, type: uint16}}\n")
    assert "voltage.limit" not in files.load().devices["dev"].fields.alarms
    device = files.load(f"{SITE}      voltage: {{low: 1}}\n").devices["dev"]
    assert "voltage.limit" in device.fields.alarms


@pytest.mark.parametrize(
    ("point", "complaint"),
    [
        ("fault: {modbus: {coil: 1, unknown: 2}}", "0 to 1"),
        ("voltage: {modbus: {register: 1, type: uint16, unknown: -1}}", "0 to 65535"),
        ("voltage: {modbus: {register: 1, type: int16, unknown: 0.5}}", "-32768 to 32767"),
        ("label: {modbus: {register: 1, type: string, length: 4, unknown: 0}}", "takes no"),
        ("cycle: {modbus: {register: 1, type: uint16, unknown: 5}}", "is a command"),
    ],
)
def test_an_unknown_that_cannot_be_served_is_refused(files, point, complaint):
    (error,) = files.point_errors(f"  {point}\n")
    assert complaint in error


def test_a_mapping_keeps_the_addresses_that_a_shipped_one_has_since_taken(tmp_path):
    path = tmp_path / "own.yaml"
    path.write_text(
        "version: 1\nextends: linkmanager\npoints:\n  hub.power_ups:\n"
        "    snmp: {oid: private.4.2.1.16.1, type: Gauge32}\n"
        "    modbus: {register: 10099, type: uint32}\n"
    )
    mapping, warnings = load_mapping(path, PROTOCOLS)
    addresses = {
        name: [binding.address for binding in mapping.points[f"sensor.2.{name}"].modbus]
        for name in ("temperature", "status", "temperature.limit")
    }
    assert addresses == {"temperature": [198], "status": [197], "temperature.limit": [10201]}
    assert warnings == [] and not mapping.points["sensor.2.temperature.limit"].snmp
    assert mapping.points["sensor.2.humidity.limit"].snmp


@pytest.mark.parametrize("name", shipped_mappings())
def test_a_shipped_mapping_has_a_register_for_each_coil(name):
    for point in load_mapping(name, PROTOCOLS)[0].points.values():
        kinds = {binding.type for binding in point.modbus}
        assert not kinds or kinds - {ModbusType.COIL, ModbusType.BIT}, point.field.name


def test_a_problem_in_limits_that_are_written_alike_is_reported_for_each_device(files):
    entry = "      temperature: {low: -300}\n"
    files.load(SITE + entry + DEVICE.format("b", 2) + entry)
    assert [warning.line for warning in files.warnings] == [8, 14]
