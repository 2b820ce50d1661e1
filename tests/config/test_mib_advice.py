"""Slips with names from a MIB, and what `check` says of them."""

import pytest

MIB = """ODD-MIB DEFINITIONS ::= BEGIN
Float ::= TEXTUAL-CONVENTION STATUS current DESCRIPTION "" SYNTAX Opaque (SIZE (7))
oddLoad OBJECT-TYPE SYNTAX Float MAX-ACCESS read-only STATUS current DESCRIPTION ""
    ::= { enterprises 32473 1 }
END
"""


def mapping(folder, keys):
    (folder.path / "odd.mib").write_text(MIB)
    points = f"points:\n  battery.voltage:\n    snmp: {keys}"
    return folder.mapping(f"protocol: sec\nmibs: odd.mib\n{points}")


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("{oid: upsBatteryVoltage.1, scale: 10}", "a manager asks for upsBatteryVoltage.0"),
        ("{oid: upsBatteryVoltage, unit: V}", "give 'scale: 10'"),
    ],
)
def test_what_a_manager_would_misread_is_warned_of(folder, keys, words):
    mapping(folder, keys)
    assert words in str(folder.warnings)


@pytest.mark.parametrize(
    ("oid", "ending"),
    [
        ("oddLoad", "oddLoad is an Opaque, which cannot be served"),
        ("PowerNet-MIB::upsAdvBatteryCapacity", "is in no file under 'mibs'"),
        ("USP-MIB::upsBatteryVoltage", "did you mean 'UPS-MIB'?"),
    ],
)
def test_the_cause_is_the_true_one(folder, oid, ending):
    assert folder.error(mapping, folder, f"{{oid: '{oid}'}}").splitlines()[0].endswith(ending)


@pytest.mark.parametrize(
    ("row", "arcs"), [('"a.b"', (3, 97, 46, 98)), ("'ab'", (97, 98)), ('"a".7', (1, 97, 7))]
)
def test_a_text_index_is_written_as_in_net_snmp(folder, row, arcs):
    points = mapping(folder, f"\n      oid: upsInputVoltage.{row}").points
    assert points["battery.voltage"].snmp[0].oid == (1, 3, 6, 1, 2, 1, 33, 1, 3, 3, 1, 3, *arcs)
