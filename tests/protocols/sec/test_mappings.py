"""SEC's fields and shipped mappings."""

import pytest

from translator.config.mapping import load_mapping
from translator.core.mapping import ModbusType
from translator.protocols.registry import PROTOCOLS
from translator.protocols.sec.fields import FIELDS, ITEMS

LAST_POSITIONS = {
    **dict(enumerate((4, 12, 21, 24, 14, 41, 3, 5, 15), 1)),
    **dict(enumerate((14, 16, 24, 16, 17, 16, 27, 17, 16, 16), 10)),
    **dict(enumerate((18, 2, 16, 17, 12, 16, 16, 16, 17, 17, 20, 1), 20)),
}
RESERVED = {3005, 3006}
LEFT_OUT = {"log.queue"}


@pytest.fixture(scope="module")
def points():
    found = {}
    for name in ("sec-ups", "sec-aux"):
        mapping, warnings = load_mapping(name, PROTOCOLS)
        assert not warnings
        found |= mapping.points
    return found


def test_each_xid_of_the_document_is_a_field():
    xids = {g * 100 + n for g, last in LAST_POSITIONS.items() for n in range(1, last + 1)}
    assert set(ITEMS) == xids - RESERVED
    assert all(FIELDS[f"xid.{xid}"] is item.field for xid, item in ITEMS.items())
    assert FIELDS["output.L3-L1.voltage"] is FIELDS["xid.417"]


def test_each_field_is_served_on_both_sides_or_deliberately_left_out(points):
    assert {field.name for field in FIELDS} - points.keys() == LEFT_OUT
    for point in points.values():
        assert point.snmp
        assert any(binding.type is not ModbusType.COIL for binding in point.modbus)


def test_each_alarm_of_a_ups_has_a_row_in_the_alarm_table(points):
    for item in ITEMS.values():
        if item.group < 10:
            rows = points[item.field.name].ups_alarm or {}
            assert item.field.alarm_labels <= rows.keys(), item.field.name


def test_no_wildcard_opens_what_drops_the_load_or_the_link():
    assert all(ITEMS[xid].field.guarded for xid in (802, 804, 2301, 3003))
