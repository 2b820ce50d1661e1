"""`translator import`, with lists as spreadsheets and people save them."""

import csv
import io

import pytest
from typer.testing import CliRunner

from tests.config.real_files import modbus_bindings
from tests.export.regenerate import OWN_MAPPINGS, site_of, site_text
from tests.support.examples import blocks
from translator.cli.main import app
from translator.export.catalog import EXPORTS

LIST = blocks("import.md", "csv")[0]
ODD = """protocol: sec
points:
  battery.temperature:
    modbus:
      - {reference: 30001, type: REAL, order: CDAB, unit: degF, unknown: -999}
      - {register: 0, table: holding, type: int32, order: ABCD, scale: -0.5, offset: -1000}
      - {register: 40013, type: int16}
  battery.status:
    modbus:
      - {register: 10, type: uint16, values: {ok: 7, low: 1, depleted: 1}}
      - {register: 11, bit: 3, values: {ok: 0, low: 1, depleted: null}, unknown: 1}
      - {register: 12, type: string, length: 4}
      - {register: 20, type: string, length: 1, values: {ok: 0, low: 1, depleted: 2}}
  test.type: {modbus: {register: 30, type: int16}}
  alarm.epo: {modbus: [{reference: 10020}, {coil: 19}, {coil: 0, table: holding}]}
"""


def imported(folder, content, *options):
    path = folder.path / "list.csv"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    result = CliRunner().invoke(app, ["import", str(path), *options], catch_exceptions=False)
    assert bool(result.stdout) == (result.exit_code == 0)
    return result.stdout, result.stderr.replace(f"{folder.path}/", "")


def read_back(folder, export, *options):
    text, complaints = imported(folder, export, *options)
    assert text, complaints
    return folder.mapping(text.replace("version: 1\n", ""))


def export_of(site):
    return EXPORTS["registers"](site)["registers.csv"]


@pytest.mark.parametrize("name", OWN_MAPPINGS)
def test_a_shipped_mappings_export_reads_back(folder, name):
    site = site_of(site_text([name, name]))
    is_declared = site.devices["d1"].mapping.sources  # so no protocol has its fields
    text, complaints = imported(folder, export_of(site), *(["--extends", name] * bool(is_declared)))
    assert text, complaints
    mapping = folder.mapping(text.replace("version: 1\n", ""))
    assert modbus_bindings(mapping) == modbus_bindings(site.devices["d1"].mapping)
    assert mapping.protocol == site.devices["d1"].mapping.protocol


@pytest.mark.parametrize("order", ["ABCD", "CDAB", "DCBA"])
def test_an_odd_export_reads_back_after_a_spreadsheet_dropped_its_zeros(folder, order):
    folder.write("odd.yaml", ODD)
    site = folder.site(
        f"modbus: {{listen: 127.0.0.1}}\ndevices:\n"
        f"  a: {{id: 1, mapping: odd.yaml, link: /dev/ttyS0, modbus_order: {order}}}\n"
        "  b: {id: 2, mapping: sec-aux, link: /dev/ttyS1, address: 65}"
    )
    export = export_of(site)
    assert "pick one with --device (a, b)" in imported(folder, export)[1]
    saved = io.StringIO()
    rows = (
        [str(int(c)) if c.isdigit() else c for c in row] for row in csv.reader(io.StringIO(export))
    )
    csv.writer(saved, delimiter=";").writerows(rows)
    for text in (export, saved.getvalue()):
        mapping = read_back(folder, text, "--device", "a")
        assert modbus_bindings(mapping, order) == modbus_bindings(site.devices["a"].mapping, order)


def test_extends_keeps_the_rest_and_knows_computed_fields(folder):
    base = folder.write("base.yaml", "extends: sec-ups\ncomputed: {total: {constant: 1}}")
    rows = "field,address,type\nbattery.status,5000,uint16\ntotal,5001,uint16"
    points = read_back(folder, rows, "--extends", str(base)).points
    assert [points[name].modbus[0].address for name in ("battery.status", "total")] == [5000, 5001]
    assert points["battery.status"].ups_alarm and folder.warnings == []


@pytest.mark.parametrize(
    "content",
    [
        LIST.encode("utf-8-sig"),
        LIST.replace("\n", "\r\n").encode("cp1252"),
        b"\x81\x41\n" + LIST.encode("latin-1"),
        LIST.replace(",", "\t").encode("utf-16"),
        "sep=;\n" + LIST.replace(",", ";").replace(";10;", ";10,0;"),
        "Hall B, UPS 1\n\nMade by: me,,,\n" + LIST.replace("\n", ",,\n,,,,\n") + "# the end\n",
        LIST.replace(",", " , ").replace("40001", '"40,001"').replace(" 00001", " '00001"),
        LIST.replace(",00001", ",1").replace("Field", "POINT NAME").replace("Type", "Data_Type"),
        LIST.replace(",00001", ',="00001"').replace("battery.c", "Battery.C") + LIST.split("\n")[0],
        LIST.replace("ok=2 | low=3 | depleted=4", "2: OK; 3: Low; 4: Depleted") + "spare,40009",
    ],
)
def test_however_it_was_saved(folder, content):
    assert imported(folder, content) == imported(folder, LIST)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("40002,UINT", "40002,UNIT16", "3: error: row 3, column C (Type): type: not one of"),
        ("40002,UINT", "40002,", "row 3, column C (Type): a register needs a 'type'"),
        ("40002,UINT", "40002,long", "row 3, column C (Type): this can be int32 or int64"),
        ("40002", "40001", "row 3, column B (Reference): battery.charge overlaps battery.voltage"),
        ("40002", "2", "row 3, column B (Reference): this can be coil 00002 or register 40002"),
        ("40001", "", "row 2, column B (Reference): battery.voltage has no address"),
        ("battery.charge", "battery.chrge", "row 3, column A (Field): unknown field"),
        ("battery.charge", "", "row 3, column A (Field): it is empty"),
        ("INT,10", "INT,ten", "row 2, column D (Scale): expected a number"),
        ("INT,10", 'INT,"1,000"', "row 2, column D (Scale): 1,000 can be 1 or 1000"),
        ("INT,10,V,,,", "INT,10,A,,,", "row 2, column E (Unit): battery.voltage is in V"),
        ("low=3", "lo=3", "row 4, column F (Labels): battery.status has no label 'lo'"),
        ("Gauge32", "Gauge32,x", "row 3: it has more cells than there are headings"),
        ("ok=2", '"ok=2', "row 4: a quote"),
        ("Gauge32\n", '"Gauge32\nspare,1,,,,,,"\n', "row 3: a quote"),
        ("Scale", "Multiplier", "row 1, column D (Multiplier): this can multiply"),
        ("Scale", "TYPE", "row 1, column D (TYPE): column C (Type) is the type already"),
        ("Field,", "What,", "a column 'field' is missing"),
    ],
)
def test_an_error_names_its_row_and_column(folder, old, new, words):
    text, complaints = imported(folder, LIST.replace(old, new))
    assert not text and words in complaints
    assert "\n1 error" in complaints or "quote" in words


def test_an_address_that_may_be_a_reference_is_not_guessed_at(folder):
    rows = "field,address,type\nbattery.charge,40013,int16"
    assert "40013 on the wire, or a PLC's notation for 12" in imported(folder, rows)[1]
    for counting, address in (("wire", 40013), ("plc", 12)):
        assert f"register: {address}," in imported(folder, rows, "--addresses", counting)[0]
    edited = "field,address,reference,type\nbattery.charge,5000,400013,int16"
    assert "this is register 12, and the address is register 5000" in imported(folder, edited)[1]


def test_a_column_that_is_not_used_is_named(folder):
    text, complaints = imported(folder, LIST.replace("Scale", "Scael"))
    assert text and "column D (Scael): this column is not used; did you mean 'scale'" in complaints


@pytest.mark.parametrize(
    ("rows", "served"),
    [
        ("field,reference,type,scale\nbattery.voltage,45001,INT,1", 54.5),
        ("field,reference,type,scale\nbattery.voltage,45001,INT,", 54.5),
        ("field,reference,type,scale\nbattery.voltage,45001,,100", 5450),
        ("field,reference\nbattery.voltage,45001", 545),
    ],
)
def test_with_extends_the_list_s_scale_is_the_one_served(folder, rows, served):
    (binding,) = read_back(folder, rows, "--extends", "sec-ups").points["battery.voltage"].modbus
    assert (binding.address, binding.conversion.number(54.5)) == (5000, served)


def test_with_extends_an_empty_cell_ends_what_was_inherited(folder):
    base = folder.write(
        "base.yaml",
        """protocol: sec
points:
  battery.temperature:
    modbus: {reference: 30001, type: REAL, order: CDAB, unit: degF, offset: 1, unknown: -9}
  battery.status:
    modbus: [{register: 9, type: INT, values: {ok: 7, low: 1, depleted: 1}}, {coil: 1, unknown: 1}]
  battery.voltage: {snmp: {oid: private.100.1.0, type: Integer32, scale: 10}}
""",
    )
    rows = """field,reference,type,order,units,offset,unknown,labels,oid,snmp_scale
battery.temperature,40001,REAL,,°C,0,,,,
battery.status,40010,INT,,,,,ok=0 | low=1 | depleted=2,,
battery.voltage,,,,,,,,private.100.1.0,
"""
    points = read_back(folder, rows, "--extends", str(base)).points
    (heat,), (status, coil) = points["battery.temperature"].modbus, points["battery.status"].modbus
    assert (heat.conversion.number(20), heat.table, heat.order, heat.unknown) == (20, *[None] * 3)
    assert (status.conversion.number(0), coil.unknown) == (0, 1)
    assert points["battery.voltage"].snmp[0].conversion.scale == 1


def test_a_new_register_needs_a_type_with_extends_too(folder):
    text, complaints = imported(folder, "field,address\nxid.950,8000", "--extends", "sec-ups")
    assert not text and "row 2" in complaints and "type" in complaints
