"""ENTITY-MIB and ENTITY-SENSOR-MIB."""

import asyncio
from dataclasses import replace

import pytest

from tests.snmp.harness import Harness
from tests.snmp.made_up import KINDS, kind_of_device, number, point
from translator.config.mapping import load_mapping
from translator.protocols.registry import PROTOCOLS
from translator.snmp.entity import SensorType, inventory_of, sensors_of

PHYSICAL, SENSOR = "1.3.6.1.2.1.47.1.1.1.1", "1.3.6.1.2.1.99.1.1.1"
STRIP_MAPPING = KINDS["pdu"][1]


def indexes(mapping):
    return {sensor.field.name: sensor.index for sensor in sensors_of(mapping)}


async def sensors(rig):
    physical, sensor = await rig.walk("public@pdu", PHYSICAL), await rig.walk("public@pdu", SENSOR)
    rows = [rest[2:] for rest in sensor if rest.startswith("1.")]
    assert all(physical[f"5.{row}"] == 8 and physical[f"4.{row}"] == 1 for row in rows)
    return {physical[f"7.{n}"]: [sensor.get(f"{c}.{n}") for c in range(1, 7)] for n in rows}


def test_indexes_are_fixed_by_the_fields_name():
    assert indexes(STRIP_MAPPING) == {
        "temperature": 1937090000,
        "voltage.rms": 907310000,
        "outlet.1.current": 1775790001,
        "outlet.2.current": 1775790002,
        "outlet.3.current": 1775790003,
    }
    fewer = {name: point for name, point in STRIP_MAPPING.points.items() if name != "temperature"}
    assert indexes(replace(STRIP_MAPPING, points=fewer)).items() < indexes(STRIP_MAPPING).items()


def test_what_ups_mib_has_is_left_out():
    (sensor,) = sensors_of(KINDS["ups"][1])
    assert (sensor.name, sensor.type) == ("Battery ripple voltage", SensorType.VOLTS_DC)


def test_only_readings_are_sensors():
    fields = [
        number("humidity", "%RH"),
        number("power", "kW", decimals=2),
        number("heat", "BTU/h"),
        number("log.temperature", "degC", sensor=False),
        number("voltage.nominal", "V", sensor=False),
    ]
    found = sensors_of(kind_of_device("probe", list(map(point, fields)))[1])
    assert {s.name: (s.unit, s.precision, s.conversion.integer(4.5)) for s in found} == {
        "Humidity": ("%RH", 1, 45),
        "Power": ("W", 1, 45000),
    }


async def test_rows_follow_the_device():
    async with Harness() as rig:
        assert await sensors(rig) == {
            "Temperature": [8, 9, 1, -128, 1, "degC"],
            "Voltage RMS": [3, 9, 1, 2295, 1, "V"],
            "Outlet 1 current (Kühlung)": [5, 9, 3, 1500, 1, "A"],
        }
        rig["pdu"].report({"temperature": None, "outlet.1.name": "Fan", "outlet.2.current": 7})
        rig["pdu"].withdraw(["voltage.rms"])
        assert await sensors(rig) == {
            "Temperature": [8, 9, 1, None, 2, "degC"],
            "Outlet 1 current (Fan)": [5, 9, 3, 1500, 1, "A"],
            "Outlet 2 current": [5, 9, 3, 7, 1, "A"],
        }


async def test_the_first_row_has_the_inventory_while_the_device_is_online():
    async with Harness(online=False) as rig:
        columns = [f"{PHYSICAL}.{column}.1" for column in (9, 11, 12, 13)]
        assert (await rig.ask("get", "public@pdu", *columns)).values == ["NoSuchInstance"] * 4
        rig.bring_online("pdu")
        assert (await rig.ask("get", "public@pdu", *columns)).values == ["", "", "", "Strip 3"]
        rig["pdu"].report({"model": "Strip 4"})
        assert await rig.get("public@pdu", columns[-1]) == "Strip 4"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("sec-ups", {"maker": "ups.mfr", "model": "ups.model", "firmware": "ups.firmware"}),
        ("sec-aux", {"maker": "aux.mfr", "model": "aux.model", "firmware": "aux.firmware"}),
        ("racklink", {"model": "model"}),
        ("linkmanager", {"firmware": "hub.version"}),
        ("empower", {"maker": "manufacturer", "serial": "serial", "hardware": "hardware_revision"}),
    ],
)
def test_shipped_mappings_have_an_inventory(name, expected):
    mapping, _ = load_mapping(name, PROTOCOLS)
    assert inventory_of(mapping).items() >= expected.items()
    if name == "linkmanager":
        serials = {sensor.field.name: sensor.serial_in for sensor in sensors_of(mapping)}
        assert serials["sensor.3.temperature"] == "sensor.3.serial"


async def test_the_time_stamp_is_when_the_value_was_last_read():
    stamp = f"{SENSOR}.7.{indexes(STRIP_MAPPING)['temperature']}"
    async with Harness() as rig:
        for report, ticks in (
            ({"temperature": -12.8}, 1000),
            ({"model": "another field"}, 1000),
            ({"temperature": -12.8}, 3000),
            ({"temperature": None}, "NoSuchInstance"),
        ):
            await asyncio.sleep(10)
            rig["pdu"].report(report)
            assert await rig.get("public@pdu", stamp) == ticks
