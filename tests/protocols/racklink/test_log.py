"""Following a PDU's log."""

import asyncio

import pytest

from tests.protocols.racklink.support import SERIAL, label, running, tamper
from translator.protocols.racklink.codec import Command, Frame, Sub

both_orders = pytest.mark.parametrize("order", [{"newest_first": False}, {"newest_first": True}])


def without_alerts(rig):
    tamper(rig, Command.LOG_ENTRY, lambda frame: [frame] * (frame.sub != Sub.LOG_ALERT))


def reasons(rig):
    return [event.removeprefix("log: ").partition(" at ")[0] for event in rig.events]


async def add(rig, *categories, apart=1.0):
    for category in categories:
        rig.pdu.add_log_entry(category)
        await asyncio.sleep(apart)


def fill(rig):
    old = rig.pdu.log.copy()
    rig.pdu.log.clear()
    for second in range(1997):
        stamp = b"01/01/11 10:%02d:%02d" % divmod(second, 60)
        rig.pdu.log.append(b"00|" + stamp + b",075,0013,0.8,119,00.2,0046.4")
    rig.pdu.log.extend(old)


@both_orders
async def test_old_entries_are_no_events_but_the_latest_is_readable(order):
    async with running(order, prepare=lambda rig: rig.pdu.add_log_entry(7)) as rig:
        await asyncio.sleep(60)
        assert rig.events == []
        assert label(rig, "log.latest.category") == "surge_fault"
        assert rig.state.get("log.latest.voltage") == 120


@both_orders
@pytest.mark.parametrize("full", [False, True])
@pytest.mark.parametrize("alerts", [False, True])
async def test_each_new_entry_is_one_event(order, full, alerts):
    async with running(order, prepare=fill if full else None) as rig:
        if not alerts:
            without_alerts(rig)
        await add(rig, 1, 2, 3)
        assert len(rig.events) == (3 if alerts else 0)
        await asyncio.sleep(20)
        await add(rig, 5, apart=60)
        assert reasons(rig) == ["over voltage", "under voltage", "over current", "over temperature"]
        assert label(rig, "log.latest.category") == "over_temperature"
        assert rig.state.get("log.count") == (2000 if full else 7)


@both_orders
async def test_entries_alike_in_one_second_are_each_told(order):
    async with running(order) as rig:
        without_alerts(rig)
        await add(rig, 1, 1, 1, apart=0)
        await asyncio.sleep(30)
        assert reasons(rig) == ["over voltage"] * 3


@both_orders
async def test_entries_added_while_the_log_is_being_read(order):
    async with running(order, link=SERIAL, baud=9600) as rig:
        without_alerts(rig)
        await add(rig, *[1, 2] * 40, apart=1.03)
        await asyncio.sleep(60)
        assert reasons(rig) == ["over voltage", "under voltage"] * 40


async def test_a_repeated_alert_is_one_event():
    async with running() as rig:
        tamper(rig, Command.LOG_ENTRY, lambda frame: [frame, frame])
        await add(rig, 1, apart=30)
        assert reasons(rig) == ["over voltage"]


async def test_entries_of_an_outage_are_told_after_it():
    async with running() as rig:
        rig.cable.unplug()
        await add(rig, 2, 7, apart=30)
        rig.cable.restore()
        await asyncio.sleep(30)
        assert reasons(rig) == ["under voltage", "surge fault"]


async def test_a_long_backlog_is_cut_short_and_starves_nothing():
    async with running(link=SERIAL, baud=9600) as rig:
        without_alerts(rig)
        await add(rig, *[0] * 250, apart=0)
        for _ in range(60):
            await asyncio.sleep(1)
            assert label(rig, "outlet.1.state") == "on"
        assert reasons(rig) == ["only the latest 200 new entries follow", *["normal"] * 200]


@both_orders
@pytest.mark.parametrize("after", [1, 3, 5])
async def test_a_log_cleared_and_refilled_between_two_readings(order, after):
    async with running(order) as rig:
        without_alerts(rig)
        rig.pdu.log.clear()
        await add(rig, *[3] * after)
        await asyncio.sleep(30)
        assert reasons(rig) == ["over current"] * after


async def test_clearing_it_leaves_no_latest_entry():
    async with running() as rig:
        await rig.write("log.clear", "clear")
        assert rig.state.get("log.count") is rig.state.get("log.latest.category") is None
        await asyncio.sleep(1)
        assert rig.state.get("log.count") == 0 and not rig.state.has("log.latest.category")
        await add(rig, 4, apart=30)
        assert reasons(rig) == ["under current"] and rig.state.get("log.latest.number") == 1


async def test_an_entry_that_comes_marked_as_a_get():
    def prepare(rig):
        tamper(rig, Command.LOG_ENTRY, lambda frame: [Frame(frame.command, Sub.GET, frame.data)])

    async with running(prepare=prepare, echo=True) as rig:
        assert rig.state.get("log.latest.number") == 3


@both_orders
async def test_a_full_log_whose_clock_was_set_back_tells_no_old_entry(order):
    def prepare(rig):
        fill(rig)
        rig.pdu.log.append(b"00|01/01/00 00:00:00,075,0013,0.8,119,00.2,0046.4")

    async with running(order, prepare=prepare) as rig:
        rig.pdu.log.append(b"07|01/01/00 00:05:00,075,0013,0.8,119,00.2,0046.4")
        await asyncio.sleep(60)
        assert reasons(rig) == ["surge fault"]
        assert rig.state.get("log.latest.time") == "2000-01-01 00:05:00"


async def test_a_full_log_that_overwrites_in_place_tells_no_old_entry():
    async with running(prepare=fill) as rig:
        for place in range(3):
            entry = b"0%d|01/01/2068 00:00:0%d,075,0013,0.8,119,00.2,0046.4" % (place + 1, place)
            rig.pdu.log[place] = entry
            alert = b"01|01|%04d|" % (place + 1) + entry
            rig.simulator.announce(Frame(Command.LOG_ENTRY, Sub.LOG_ALERT, alert))
            await asyncio.sleep(60)
            assert rig.state.get("log.latest.number") == place + 1
        assert reasons(rig) == ["over voltage", "under voltage", "over current"]
