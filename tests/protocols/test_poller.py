"""The poller: scheduling, back-off and recovery."""

import asyncio
import itertools

import pytest

from tests.support.rig import Rig
from tests.support.toy import TOY, ToyBus
from tests.support.virtual_time import until
from translator.core.clock import now


def times_asked(bus, address, name="voltage"):
    return [moment for moment, *request in bus.asked if request == [address, name]]


@pytest.mark.parametrize("outage", [0.5, 3, 14, 20, 61.3, 600])
@pytest.mark.parametrize("fault", ["unplug", "silence"])
async def test_it_recovers_within_ten_seconds(fault, outage):
    async with Rig(TOY, ToyBus()) as rig:
        state = rig.add()
        await until(lambda: state.online)
        getattr(rig.cable, fault)()
        await asyncio.sleep(outage)
        assert state.online == (outage < 15)
        rig.cable.simulator.units[1]["voltage"] = 1
        rig.cable.restore()
        await until(lambda: state.get("voltage") == 1, within=10)


async def test_a_half_open_connection_is_replaced():
    async with Rig(TOY, ToyBus()) as rig:
        state = rig.add()
        await until(lambda: state.online)
        rig.cable.connections[0].to_host.put = lambda delay, data: None
        rig.cable.simulator.units[1]["voltage"] = 1
        await until(lambda: state.get("voltage") == 1, within=10)
        assert [each.failure is None for each in rig.cable.connections] == [False, True]


async def test_a_port_missing_at_the_start():
    async with Rig(TOY, ToyBus()) as rig:
        rig.cable.unplug()
        state = rig.add()
        await asyncio.sleep(100)
        assert (state.online, state.link_up, state.last_error) == (False, False, "unplugged")
        rig.cable.restore()
        await until(lambda: state.online, within=10)
        assert (state.link_up, state.last_error) == (True, None)


async def test_a_request_that_keeps_failing_loses_only_its_own_value():
    async with Rig(TOY, ToyBus()) as rig:
        state = rig.add()
        await until(lambda: state.online)
        rig.cable.simulator.ignored.add("temperature")
        await until(lambda: state.get("temperature") is None, within=15.1)
        await asyncio.sleep(60)
        assert (state.get("voltage"), state.counters.outages) == (230, 0)


@pytest.mark.parametrize("dead", [1, 3, 20])
async def test_dead_devices_leave_the_live_ones_their_rate(dead):
    bus = ToyBus(range(1, 31))
    async with Rig(TOY, bus) as rig:
        states = [rig.add(f"dev{at}", address=at) for at in range(1, 6 + dead)]
        bus.ignored.update(range(6, 6 + dead))
        await asyncio.sleep(90)
        bus.asked.clear()
        await asyncio.sleep(120)
        assert all(state.online for state in states[:5])
        asked = times_asked(bus, 1)
        assert len(asked) >= 59
        assert max(b - a for a, b in itertools.pairwise(asked)) < 3.2
        bus.ignored.clear()
        await until(lambda: all(state.online for state in states), within=10)


async def test_live_devices_stay_online_when_several_on_their_bus_die_at_once():
    bus = ToyBus(range(1, 11))
    async with Rig(TOY, bus) as rig:
        states = [rig.add(f"dev{at}", address=at) for at in range(1, 11)]
        await asyncio.sleep(10)
        bus.ignored.update(range(6, 11))
        await asyncio.sleep(120)
        assert [state.counters.outages for state in states[:6]] == [0, 0, 0, 0, 0, 1]


async def test_a_short_dropout_does_not_queue_behind_the_long_dead():
    bus = ToyBus([1, 2])
    async with Rig(TOY, bus) as rig:
        states = [rig.add(f"dev{at}", address=at) for at in range(1, 23)]
        await asyncio.sleep(400)
        bus.ignored.add(1)
        await until(lambda: rig.drivers["dev1"].channel.timeouts_in_a_row == 2)
        bus.ignored.clear()
        bus.units[1]["voltage"] = 1
        await until(lambda: states[0].get("voltage") == 1, within=10)


async def test_a_write_goes_ahead_of_waiting_polls():
    bus = ToyBus(range(1, 11))
    async with Rig(TOY, bus, baud=2400) as rig:
        states = [rig.add(f"dev{at}", address=at, stale_after=60) for at in range(1, 11)]
        await until(lambda: all(state.online for state in states))
        began = now()
        await rig.write("cycle", 5, device="dev7")
        assert [name for moment, _, name in bus.asked if moment > began].index("cycle") <= 1


async def test_no_exception_ends_the_polling(caplog):
    async with Rig(TOY, ToyBus()) as rig:
        state = rig.add()
        rig.cable.to_host = lambda data: [(0, b"not json")]
        await asyncio.sleep(300)
        assert "internal error" in state.last_error
        assert len(caplog.records) == 1
        rig.cable.restore()
        await until(lambda: state.online, within=10)
