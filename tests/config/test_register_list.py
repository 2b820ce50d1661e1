"""`translator import --protocol modbus`"""

import pytest

from translator.config.mapping import MappingLoader, load_mapping
from translator.config.point_list import Counting, import_point_list
from translator.config.problems import ConfigError
from translator.core.mapping import DEFAULT_ENTERPRISE, ModbusType, Order, Table
from translator.protocols.registry import PROTOCOLS

VENDOR = """Acme generator, Modbus map 1.2;;;;;;;;
Parameter;Address;Data type;Length;Bit;Multiplier;Units;R/W;Values
Phase 1 Voltage;30001;Float;2;;1;Volts;R;
Öl-Druck;40011;UINT16;1;;0,1;bar;R;
Fuel rate;40012;INT16;1;;0,01;gal/h;RO;
Reserved;40013;UINT16;1;;;;R;
Mode;40014;WORD;1;;;;R/W;0 = Stop, 1 = Auto (remote), 2 = Manual
Status word;40015;UINT16;1;;;;R;
Overspeed;40015;UINT16;;3;;;R;
Overspeed;10002;BOOL;;;;;R;
2nd name;440001;ASCII;4;;;;R;
"""


def imported(folder, text, **how):
    (folder / "list.csv").write_text(text)
    loader = MappingLoader(PROTOCOLS, DEFAULT_ENTERPRISE)
    printed, warnings = import_point_list(folder / "list.csv", loader, [PROTOCOLS["modbus"]], **how)
    (folder / "device.yaml").write_text(printed)
    mapping, left = load_mapping(folder / "device.yaml", PROTOCOLS)
    assert not left
    return mapping, {source.field: source for source in mapping.sources}, warnings


def test_a_vendor_s_list_becomes_fields_that_are_served(tmp_path):
    mapping, sources, warnings = imported(tmp_path, VENDOR, counting=Counting.PLC)
    assert {name: (s.table, s.address, s.type, s.scale) for name, s in sources.items()} == {
        "phase_1_voltage": (Table.INPUT, 0, ModbusType.FLOAT32, 1),
        "ol_druck": (Table.HOLDING, 10, ModbusType.UINT16, 10),
        "fuel_rate": (Table.HOLDING, 11, ModbusType.INT16, 100),
        "Mode": (Table.HOLDING, 13, ModbusType.UINT16, 1),
        "status_word": (Table.HOLDING, 14, ModbusType.UINT16, 1),
        "Overspeed": (Table.HOLDING, 14, ModbusType.BIT, 1),
        "Overspeed_2": (Table.INPUT, 1, ModbusType.COIL, 1),
        "field_2nd_name": (Table.HOLDING, 40000, ModbusType.STRING, 1),
    }
    fields = mapping.fields
    assert [fields[name].unit for name in ("phase_1_voltage", "ol_druck")] == ["V", "bar"]
    assert fields["fuel_rate"].description == "Fuel rate (gal/h)"
    assert fields["Mode"].labels == {0: "Stop", 1: "Auto remote", 2: "Manual"}
    assert fields["Mode"].writable and fields["Mode"].guarded
    assert all(point.snmp for point in mapping.points.values())
    assert [each.message for each in warnings] == [
        "row 5, column G (Units): no unit is called 'gal/h', so this field has none"
    ]


@pytest.mark.parametrize(
    ("heading", "number", "scale"), [("Divisor", 10, 10), ("Gain", 10, 10), ("Factor", 10, 0.1)]
)
def test_the_heading_says_which_way_a_scale_goes(tmp_path, heading, number, scale):
    text = f"Description,Register,Type,Order,{heading}\nEnergy,0x10,UINT32,CDAB,{number}\n"
    _, sources, warnings = imported(tmp_path, text)
    assert (sources["Energy"].scale, sources["Energy"].order) == (scale, Order.CDAB)
    assert len(warnings) == (heading == "Gain")


@pytest.mark.parametrize(
    ("columns", "cells", "words"),
    [
        (
            "Type,Scale",
            "5,UINT16,0.1",
            r"row 2, column D \(Scale\): vendors use this word both ways",
        ),
        ("Type", "40001,UINT16", "give --addresses wire or --addresses plc"),
        ("Type", "5,", r"row 2, column C \(Type\): a register needs a 'type'"),
        ("Type", "5,UINT24", r"row 2, column C \(Type\)"),
        ("Type,Offset", "5,UINT16,40", "vendors apply an offset in several ways"),
        ("Type,Access", "5,UINT16,maybe", "expected R, RW or W"),
    ],
)
def test_what_could_be_taken_wrongly_is_asked_about(tmp_path, columns, cells, words):
    with pytest.raises(ConfigError, match=words):
        imported(tmp_path, f"Name,Address,{columns}\nSpeed,{cells}\n")
