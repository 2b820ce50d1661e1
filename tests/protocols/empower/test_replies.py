"""The values in Empower's replies."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from translator.config.mapping import load_mapping
from translator.core.errors import BadReply
from translator.protocols.empower.fields import FIELDS
from translator.protocols.empower.replies import ALARMS, IDENTITY, LOG, REPLIES
from translator.protocols.registry import PROTOCOLS


@pytest.mark.parametrize(
    ("field", "data", "value"),
    [
        ("temperature", "FFF6", -10),
        ("current", "8001", 327.69),
        ("supply_voltage", "FE0C", -5),
        ("rf.forward_power", "0C35", 31.25),
        ("rf.input_power", "FF97", -1.05),
        ("attenuation", "1E00", 30),
        ("attenuation", "0819", None),
    ],
)
def test_signs_and_scales(field, data, value):
    (reading,) = [reading for reading in REPLIES if field in reading.fields]
    assert reading.values(bytes.fromhex(data)) == {field: value}


def test_each_mask_has_its_place():
    values = ALARMS.values(bytes.fromhex("22 0001 0002 0800 1000"))
    assert {name for name, value in values.items() if FIELDS[name].is_alarm(value)} == {
        "alarm.negative_supply",
        "alarm.adc.1.high",
        "warning.adc.2.high",
        "alarm.adc.12.low",
        "warning.temperature.low",
    }
    assert values["bias"] == 1


@pytest.mark.parametrize("reserved", ["", "EEEE"])
def test_the_end_of_both_sizes_of_log(reserved):
    tail = bytes.fromhex(f"0001 0002 0003 0004 0005 0006 {reserved} 80000007")
    values = LOG.values(bytes(46) + tail)
    assert {name: value for name, value in values.items() if value} == {
        "log.alarm.high_mask": 1,
        "log.alarm.low_mask": 2,
        "log.warning.high_mask": 3,
        "log.warning.low_mask": 4,
        "log.current_limit_errors": 5,
        "log.shutdown_errors": 6,
        "log.timestamp": 0x80000007,
    }


def test_another_size_is_not_guessed_at():
    with pytest.raises(BadReply, match="60 bytes"):
        LOG.values(bytes(60))


@given(st.binary(min_size=118, max_size=118))
def test_identity_is_always_printable_and_fits(data):
    for name, value in IDENTITY.values(data).items():
        if isinstance(value, str):
            assert value.isprintable()
            assert len(value) <= FIELDS[name].max_length


def test_each_readable_field_comes_from_one_reading():
    read = [name for reading in REPLIES for name in reading.fields]
    assert sorted(read) == sorted(field.name for field in FIELDS if field.readable)


def test_guarded_fields():
    guarded = {field.name for field in FIELDS if field.guarded}
    assert guarded == {"reset", "set_address", "emergency_override"}


def test_the_mapping_serves_every_field_on_both_sides():
    mapping, warnings = load_mapping("empower", PROTOCOLS)
    assert not warnings
    served = {name for name, point in mapping.points.items() if point.snmp and point.modbus}
    assert served == {field.name for field in FIELDS}
