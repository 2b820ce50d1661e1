"""State lines, key values and summaries, from the shipped mappings and from those with none."""

from pathlib import Path

import pytest

from tests.web.sites import HUB, LIMITED_HUB, UPS, FileSite, sensor
from translator.core.journal import ENTRIES_KEPT, MAX_ALARM_ENTRIES
from translator.web import reports
from translator.web.default_summary import summary_of
from translator.web.summary_report import summary_report

RELEASED = Path(__file__).parents[1] / "released" / "c52ceb7" / "mappings"


async def summary(web, name):
    return await summary_report(web.states[name], summary_of(web.devices[name].mapping))


def values(report):
    return [(at["part"] or at["title"], at["value"], at["level"]) for at in report["values"]]


@pytest.mark.parametrize(
    ("changes", "line"),
    [
        ({}, ("good", "On mains", "")),
        ({"output.source": "battery"}, ("warning", "On battery", "")),
        (
            {"output.source": "battery", "battery.status": "low", "alarm.fan_failure": "alarm"},
            ("critical", "On battery · Battery low", "1 more alarm"),
        ),
        ({"alarm.fan_failure": "alarm"}, ("warning", "A fan has failed", "On mains")),
        (
            {"output.source": "bypass", "alarm.overload": "alarm"},
            ("critical", "The load is too great · On bypass", ""),
        ),
        ({"output.source": None}, ("unknown", "State unknown", "")),
        ({"output.source": 77}, ("unknown", "State unknown", "")),
        ({"alarm.overload": None}, ("unknown", "1 alarm cannot be read", "On mains")),
        (
            {"alarm.overload": None, "output.source": "battery"},
            ("warning", "On battery", "1 alarm cannot be read"),
        ),
    ],
)
async def test_a_ups_says_its_state(tmp_path, changes, line):
    web = FileSite(tmp_path, ups="sec-ups")
    assert web.line("ups") == ("offline", "No contact", "")
    web.poll("ups", UPS | changes)
    assert web.line("ups") == line


async def test_what_is_no_longer_known_never_looks_fine(tmp_path):
    web = FileSite(tmp_path, ups="sec-ups", mute="sec-ups", pdu="racklink")
    web.poll("ups", UPS | {"battery.status": "low"})
    web.poll("ups", {"battery.status": None})
    assert web.line("ups") == ("critical", "Not cleared: The battery is low", "On mains")
    assert values(web.about("ups"))[0] == ("Charge", 100, "critical")
    web.poll("ups", UPS | {"output.L2.load": None})
    assert ("Load", None, "unknown") in values(web.about("ups"))
    web.states["ups"].failing = True
    assert web.line("ups") == ("warning", "Not answering", "On mains")
    web.states["ups"].lose("gone")
    report = await summary(web, "ups")
    assert {at[1:] for at in values(report)} == {(None, "unknown")}
    assert {node["in_use"] for node in report["flow"]} == {None}

    web.poll("mute", {"battery.status": "ok"})
    assert web.line("mute")[:2] == ("unknown", "State unknown")
    web.poll("pdu", {"epo": "off", "outlet.1.state": "off", "outlet.2.state": "off"})
    assert web.line("pdu") == ("good", "0 of 2 outlets on", "")
    web.poll("pdu", {"outlet.2.state": None})
    assert web.line("pdu") == ("unknown", "State partly unknown", "")


@pytest.mark.parametrize(
    "mapping", ["sec-ups", "sec-ups-apc", "rfc1628", RELEASED / "sec-ups.yaml"]
)
async def test_a_ups_has_its_flow_and_phases(tmp_path, mapping):
    web = FileSite(tmp_path, ups=str(mapping))
    web.poll("ups", UPS | {"output.source": "battery"})
    report = await summary(web, "ups")
    expected = {"Charge": 100, "Runtime": 30, "Load": 55, "Input": 228}
    assert [at[:2] for at in values(report)] == list(expected.items())
    assert report["values"][1]["low"] == 3
    assert [(at["title"], at["in_use"], at["level"]) for at in report["flow"]] == [
        ("Mains", False, "plain"),
        ("Battery", True, "warning"),
        ("Load", None, "plain"),
    ]
    (phases,) = report["tables"]
    assert phases["columns"] == ["Input", "Load"]
    assert [row["name"] for row in phases["rows"]] == ["L1", "L2"]


async def test_a_hub_counts_its_sensors_and_shows_those_in_trouble_first(tmp_path):
    web = FileSite(tmp_path, hub=LIMITED_HUB)
    web.poll("hub", HUB)
    assert web.line("hub") == ("good", "3 of 3 sensors reporting", "")
    web.poll("hub", {"sensor.2.temperature": 9.0, "sensor.3.temperature": 21.0})
    assert web.line("hub")[:2] == ("warning", "2 sensors too warm")
    web.poll("hub", HUB | sensor(3, "Room", None, "no", "missing") | {"sensor.2.tamper": "alarm"})
    assert web.line("hub")[:2] == ("critical", "1 sensor without readings")
    assert values(web.about("hub"))[0] == ("Room", None, "warning")  # too warm when last read
    (table,) = (await summary(web, "hub"))["tables"]
    assert table["columns"] == ["Temperature", "Age", "Reception"]
    assert [(row["name"], row["level"]) for row in table["rows"]] == [
        ("Freezer", "plain"),
        ("Fridge", "warning"),
        ("Room", "critical"),
    ]
    assert table["rows"][0]["cells"][0][0]["high"] == 8


async def test_a_modbus_mapping_without_a_summary_gets_one_from_its_fields(tmp_path):
    (tmp_path / "own.yaml").write_text(
        "version: 1\nprotocol: modbus\nfields:\n"
        "  starts: {register: 0, type: uint16}\n"
        "  oil.pressure: {register: 1, type: uint16, unit: bar}\n"
        "  tank.<n>.level: {for: {n: 1..2}, register: 2, step: 1, type: uint16, unit: '%'}\n"
    )
    web = FileSite(tmp_path, genset="own.yaml, address: 1")
    web.poll("genset", {"starts": 7, "oil.pressure": 4, "tank.1.level": 50, "tank.2.level": 60})
    assert web.line("genset")[:2] == ("plain", "Online")
    report = await summary(web, "genset")
    assert values(report) == [("Oil pressure", 4, "plain"), ("Starts", 7, "plain")]
    (table,) = report["tables"]
    assert (table["title"], table["columns"]) == ("Tank", ["Level"])
    assert [row["name"] for row in table["rows"]] == ["Tank 1", "Tank 2"]
    web.poll("genset", {"starts": None})
    assert web.line("genset")[:2] == ("unknown", "1 value unknown")


@pytest.mark.parametrize(
    "section",
    [
        "points:\n ups<n>/output.source:\n"
        "  {for: {n: 1..2}, modbus: {register: 0, step: 1, type: INT}}",
        "summary: {tables: {Devices: {columns: {Output source: ups<n>/output.source}}}}",
    ],
)
async def test_a_gathering_device_has_a_row_for_each_device(tmp_path, section):
    (tmp_path / "hall.yaml").write_text(f"version: 1\nprotocol: site\n{section}")
    web = FileSite(tmp_path, ups1="sec-ups", ups2="sec-ups", hall="hall.yaml")
    web.poll("ups1", UPS | {"output.source": "battery"})
    web.states["hall"].follow(web.devices["hall"].fields)
    assert web.line("hall")[:2] == ("unknown", "1 value unknown")
    (table,) = (await summary(web, "hall"))["tables"]
    assert (table["title"], table["columns"]) == ("Devices", ["Output source"])
    rows = [(row["name"], row["level"]) for row in table["rows"]]
    assert rows == [("ups1", "warning"), ("ups2", "unknown")]


async def test_the_overview_is_ordered_and_searched_by_level(tmp_path):
    names = ("good", "unknown", "warning", "critical", "offline")
    web = FileSite(tmp_path, **dict.fromkeys(names, "sec-ups"))
    for name, status in zip(names, ("ok", None, "ok", "low"), strict=False):
        web.poll(name, UPS | {"battery.status": status})
    web.states["warning"].warn("clock", "its clock is wrong")
    status = await reports.overview(web.gateway, web.site(), "", 0, 9)
    assert [at["name"] for at in status["devices"]] == list(reversed(names))
    assert status["levels"] == dict.fromkeys(names, 1) | {"plain": 0}
    found = await reports.overview(web.gateway, web.site(), "is:unknown", 0, 9)
    assert [at["name"] for at in found["devices"]] == ["unknown"]


async def test_neither_noise_nor_a_flapping_device_pushes_an_alarm_out(tmp_path):
    web = FileSite(tmp_path, ups="sec-ups")
    web.poll("ups", UPS | {"output.source": "battery"})
    journal = web.gateway.journal
    for _ in range(ENTRIES_KEPT):
        journal.add("write", "ups", "refused")
        journal.add("alarm", "flapping", "alarm raised: again")
    for device in (None, "ups"):
        found = reports.events(web.gateway, device)
        assert found["alarm_events"][-1]["text"] == "alarm raised: On battery"
    for n in range(2 * MAX_ALARM_ENTRIES):
        journal.add("alarm", f"d{n}", "alarm raised: once")
    assert sum(map(len, journal.alarms.values())) == len(journal.alarms) == MAX_ALARM_ENTRIES
