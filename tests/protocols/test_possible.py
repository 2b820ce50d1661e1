"""What each protocol's fields can and cannot truly be."""

import pytest

from translator.protocols.registry import PROTOCOLS


@pytest.mark.parametrize(
    ("protocol", "field", "true", "untrue"),
    [
        ("sec", "battery.runtime", [0, 6000], [-1, 65535]),
        ("sec", "battery.charge", [0, 100], [-1, 101, 999]),
        ("sec", "output.L2.load", [0, 150], [-1, 999]),
        ("sec", "battery.current", [-12.5, 300], []),
        ("sec", "battery.temperature", [-40, 90], [999, -300]),
        ("sec", "input.L1.voltage", [0, 690], [-0.1]),
        ("sec", "output.frequency", [0, 400], [-0.1, 999.9]),
        ("sec", "output.L1.powerfactor", [-0.9, 1], [9.99]),
        ("sec", "ups.timer.reboot", [-1], []),
        ("sec", "ambient.temperature", [-40], [(999 - 32) / 1.8]),
        ("sec", "ambient.humidity", [0, 100], [-1, 255]),
        ("linkmanager", "sensor.9.temperature", [-196, 85, 1300], [0x7FFF / 16, -0x8000 / 16]),
        ("linkmanager", "sensor.9.battery", [0, 100], [-1, 255]),
        ("racklink", "voltage.rms", [0, 277], [999]),
        ("racklink", "temperature", [-17.8, 121.1], [(999 - 32) / 1.8]),
        ("empower", "temperature", [-40, 127], [0x7FFF, -0x8000]),
        ("empower", "rf.forward_power", [-100, 70], [327.67, -327.68]),
    ],
)
def test_bounds(protocol, field, true, untrue):
    entry = PROTOCOLS[protocol].fields[field]
    assert [value for value in true + untrue if entry.can_be(value)] == true


@pytest.mark.parametrize("protocol", PROTOCOLS)
def test_a_copy_names_fields_that_exist(protocol):
    catalog = PROTOCOLS[protocol].fields
    assert [name for field in catalog for name in field.copy_of if name not in catalog] == []
