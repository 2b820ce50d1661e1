"""The exported register list."""

import csv
import io
import json
from dataclasses import replace
from html.parser import HTMLParser

import pytest

from tests.export.odd_mappings import HOSTILE, odd_mappings
from tests.export.regenerate import site_of
from translator.export.catalog import EXPORTS

SITE = """
version: 1
modbus: {listen: "127.0.0.1:5020", write_from: [192.0.2.20]}
devices:
  ups1: {id: 1, mapping: sec-ups, link: ./a, modbus_order: CDAB}
  pdu1: {id: 2, mapping: racklink, link: ./b, password: x, writable: ["outlet.1.*"]}
  pdu2: {id: 3, mapping: racklink, link: ./c, password: x}
  pdu3: {id: 4, mapping: racklink, link: ./d, password: x, modbus_listen: "127.0.0.1:5021"}
  pdu4: {id: 300, mapping: racklink, link: ./e, password: x}
"""


def rows_of(site):
    return list(csv.DictReader(io.StringIO(EXPORTS["registers"](site)["registers.csv"])))


def row(rows, device, field, *columns):
    found = next(row for row in rows if (row["device"], row["field"]) == (device, field))
    return [found[column] for column in columns]


class Page(HTMLParser):
    def __init__(self, site):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(EXPORTS["registers"](site)["registers.html"])

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data)


@pytest.fixture(scope="module")
def site():
    return site_of(SITE)


@pytest.fixture(scope="module")
def rows(site):
    return rows_of(site)


def test_a_number(rows):
    assert next(row for row in rows if row["field"] == "battery.voltage") == {
        "device": "ups1",
        "listener": "127.0.0.1:5020",
        "unit": "1",
        "table": "register",
        "address": "208",
        "reference": "400209",
        "count": "1",
        "bit": "",
        "field": "battery.voltage",
        "type": "int16",
        "order": "CDAB",
        "scale": "10",
        "offset": "0",
        "engineering_unit": "V",
        "labels": "",
        "access": "read",
        "unknown": "0x8000",
        "description": "Battery voltage",
    }


def test_a_coil_and_a_string(rows):
    columns = ("table", "address", "reference", "count", "labels", "scale")
    coil = row([at for at in rows if at["table"] == "coil"], "pdu1", "outlet.3.state", *columns)
    assert coil == ["coil", "2", "000003", "1", "off=0 | on=1", ""]
    string = row(rows, "pdu1", "outlet.2.name", *columns)
    assert string == ["register", "2025", "402026", "25", "", ""]


def test_access_is_what_the_site_allows(rows):
    fields = ("outlet.1.state", "outlet.1.cycle", "outlet.2.state", "outlet.2.cycle")
    access = [row(rows, "pdu1", field, "access")[0] for field in fields]
    assert access == ["read-write", "write (action)", "read", "closed"]


def test_every_binding_and_status_register_is_listed(site, rows):
    for name in ("ups1", "pdu2", "pdu3"):
        bound = sum(len(point.modbus) for point in site.devices[name].mapping.points.values())
        assert sum(row["device"] == name for row in rows) == bound + 7
    status = row(rows, "pdu3", "gateway.check_float", "listener", "address", "count")
    assert status == ["127.0.0.1:5021", "9906", "2"]
    assert "pdu4" not in {row["device"] for row in rows}


def test_a_shared_listener_has_online_bits(rows):
    bits = [(r["unit"], r["address"], r["field"]) for r in rows if r["labels"].startswith("offl")]
    names = {"1": "ups1.online", "2": "pdu1.online", "3": "pdu2.online"}
    assert bits == [(unit, *named) for unit in ("0", "255") for named in names.items()]


def test_the_page_lists_alike_devices_once(site):
    page = Page(site)
    assert page.tags.count("table") == 4
    assert "Unit 4: pdu3, at 127.0.0.1:5021" in page.texts
    assert "Writes are accepted from 192.0.2.20/32." in page.texts


@pytest.fixture
def odd_site(tmp_path):
    hub, amplifier, _ = (json.dumps(str(at), ensure_ascii=False) for at in odd_mappings(tmp_path))
    return site_of(
        f"version: 1\nsnmp: {{name: <b>}}\ndevices:\n  hub: {{id: 1, mapping: {hub}, link: ./a}}\n"
        f"  amp: {{id: 2, mapping: {amplifier}, link: ./b, modbus_order: BADC}}\n"
    )


def test_bindings_of_a_users_own(odd_site):
    rows = rows_of(odd_site)
    assert row(rows, "hub", "hub.sensor_count", "scale", "offset") == ["-2", "-5"]
    columns = ("order", "engineering_unit", "unknown")
    assert row(rows, "amp", "temperature", *columns) == ["CDAB", "degF", "NaN"]
    assert row(rows, "amp", "bias", "bit") == ["9"], "BADC swaps the bytes on the wire"


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1+A1", "@SUM(A1)", " =1", '=HYPERLINK("a","b")'])
def test_a_formula_stays_text(odd_site, text):
    points = odd_site.devices["hub"].mapping.points
    point = points["hub.label"]
    binding, field = point.modbus[0], replace(point.field, name=text, description=text)
    binding = replace(binding, conversion=replace(binding.conversion, field=field))
    points["hub.label"] = replace(point, modbus=(binding,))
    assert row(rows_of(odd_site), "hub", f"'{text}", "description") == [f"'{text}"]


def test_markup_stays_text(odd_site):
    page = Page(odd_site)
    assert {"script", "raum", "b"}.isdisjoint(page.tags)
    assert any(HOSTILE in text for text in page.texts)
