"""Polling a UPS of revision 2.6."""

import asyncio

import pytest

from tests.protocols.sec.bench import Bench, measured
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.protocols.sec import PROTOCOL
from translator.protocols.simulation import Session, Simulator


class Canned(Simulator, Session):
    """Answers polls from a table of frames, and refuses the rest."""

    def __init__(self, **replies):
        self.replies = replies

    def connect(self, wire):
        self._wire = wire
        return self

    def receive(self, data):
        self._wire.send(self.replies.get(data[5:].decode(), b"^0"))


async def read(**replies):
    async with Rig(PROTOCOL, Canned(**replies)) as rig:
        state = rig.add(options={"revision": "2.6"})
        await until(lambda: state.online)
        return dict(state.values)


async def test_the_documents_example_unit():
    values = await read(
        AP1=b"^D0196,10,21,22,23,36,37",
        AP2=b"^D02051,56,57,64,77,87,88",
        MOD=b"^D010Model 9999",
        NOM=b"^D025,,,,900,,,,,,04171995,750",
        ST1=b"^D015,0,,,10,90,,,35",
        ST2=b"^D007,,,1180",
        ST3=b"^D007,,,1200",
        ST5=b"^D013,,,1,,,,,,,,0",
        STR=b"^D0011",
    )
    assert values == {
        "ups.model": "Model 9999",
        "ups.power.nominal": 900,
        "battery.date": "19950417",
        "battery.life.nominal": 750,
        "battery.status": 0,
        "battery.runtime": 10,
        "battery.charge": 90,
        "battery.temperature": 35,
        "input.lines": 1,
        "input.L1-L.voltage": 118,
        "input.L1.voltage": 118,
        "output.lines": 1,
        "output.L1-L.voltage": 120,
        "output.L1.voltage": 120,
        "alarm.overload": 1,
        "alarm.general_fault": 0,
        "test.result": 1,
        "test.outcome": 1,
    }


async def test_a_sparse_reply_with_rising_values_is_no_list_of_parameters():
    values = await read(AP1=b"^D00536,37", AP2=b"^D00276", ST1=b"^D009,,,,25,80", ST3=b"^D0011")
    assert values == {"battery.runtime": 25, "battery.charge": 80, "output.source": 1}


async def test_the_quirks_of_real_units():
    values = await read(
        AP1=b"^D01118,20,22,23\r\n",
        AP2=b"^D00555,76\r\n",
        MAN=b"^D010Acme, Inc.\r\n",
        ST1=b"^*0011^D0220,1,3,0,0,0,0,-034, 25\r\n",
        ST3=b"^D0072,500,1\r\n",
    )
    shown = {name: PROTOCOL.fields[name].display(value) for name, value in values.items()}
    assert shown == {
        "ups.mfr": "Acme, Inc.",
        "output.source": "bypass",
        "battery.charger.status": "discharging",
        "battery.status": "low",
        "battery.current": "-3.4",
        "battery.temperature": "25",
    }


async def test_source_five_is_other_and_not_the_manual_bypass():
    values = await read(AP1=b"^D00518,22", AP2=b"^D00276", ST3=b"^D0015")
    assert PROTOCOL.fields["output.source"].label(values["output.source"]) == "other"


async def test_nothing_after_a_damaged_comma_is_believed():
    values = await read(AP1=b"^D01119,22,36,37", ST1=b"^D0150,0-0,0,30,99,5")
    assert values == {"battery.condition": 0}


async def test_line_endings_change_neither_values_nor_timing():
    results = []
    for ending in ("none", "cr", "crlf"):
        async with Bench(revision="2.6", phases=3, line_ending=ending) as bench:
            state = bench.add(options={"revision": "2.6"})
            took = await until(lambda state=state: state.online)
            results.append((round(took, 2), dict(state.values)))
    assert results[0] == results[1] == results[2]
    assert results[0][0] < 0.2


async def test_both_revisions_give_the_same_values():
    async with Bench(revision="2.6", echo=True) as old, Bench() as new:
        few, all_of_them = (await old.online()).values, (await new.online()).values
        assert len(few) > 60
        assert few.items() <= all_of_them.items()


async def test_it_can_end_a_chain_of_newer_units():
    async with Bench(revision="2.6", aux=[2]) as bench:
        ups = await bench.online()
        aux = await bench.online("aux", address=2, options={"revision": "3.0"})
        await asyncio.sleep(10)
        assert ups.get("battery.charge") == 100
        assert measured(aux.values) == measured(bench.sim.aux.values())


async def test_a_second_device_is_not_given_the_firsts_values():
    async with Bench(revision="2.6") as bench:
        await bench.online()
        second = bench.add("second", address=2, options={"revision": "2.6"})
        await asyncio.sleep(10)
        assert not second.online
        assert "only one" in second.last_error


@pytest.mark.parametrize(
    ("name", "value", "sent"),
    [
        ("ups.id", "A UPS", b"^S008UIDA UPS"),
        ("device.baud", "baud_9600", b"^S007UBR9600"),
        ("test.type", "general", b"^S004TST1"),
        ("ups.shutdown.type", "output", b"^S004SDA1"),
        ("ups.timer.shutdown", 120, b"^S006PSD120"),
        ("ups.timer.start", -1, b"^S005STD-1"),
        ("ups.timer.reboot", 30, b"^S005RWD30"),
        ("ups.start.auto", "manual", b"^S004ATR2"),
        ("input.frequency.nominal", 60, b"^S007NOM,600"),
        ("battery.date", "19950417", b"^S021NOM,,,,,,,,,,04171995"),
    ],
)
async def test_set_commands(name, value, sent):
    async with Bench(revision="2.6") as bench:
        await bench.online()
        await bench.write(name, value)
        assert [data for data in bench.cable.sent if data.startswith(b"^S")] == [sent]


async def test_a_real_units_unordered_list_and_dashes():
    values = await read(
        AP1=b"^D0257,18,22,23,24,20,36,37,43", ST1=b"^D0310,1,3,-----,063,087,1989,012,27"
    )
    assert values == {
        "battery.status": 1,
        "battery.charger.status": 3,
        "battery.runtime": 63,
        "battery.charge": 87,
        "battery.voltage": 198.9,
        "battery.current": 1.2,
        "battery.temperature": 27,
    }
