"""Thirty-two modules at 115200 baud, with default settings."""

import asyncio
import contextlib
import itertools
from collections import defaultdict

import pytest

from tests.protocols.empower.bench import bus, request_in
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.protocols.empower.codec import Code

DEAD = (0, 13, 31)
LIVE = [address for address in range(32) if address not in DEAD]


@contextlib.asynccontextmanager
async def full_bus(ignored=(), **options):
    """The rig gains `states`, `modules`, `polls` (when each was asked) and `flickers`."""
    async with bus(addresses=list(range(32)), **options) as rig:
        rig.modules, rig.polls, rig.flickers = rig.cable.simulator.modules, defaultdict(list), []
        for address in DEAD:
            rig.modules[address].powered = False

        def note_polls(data):
            request = request_in(data)
            if request[4] == Code.GET_ALARMS:
                rig.polls[request[1]].append(now())
            return [] if request[4] in ignored else [(0, data)]

        def note_gaps(state, names=()):
            if not state.online or any(state.get(name) is None for name in names):
                rig.flickers.append(state.name)

        rig.cable.to_device = note_polls
        rig.gateway.store.on_change.append(note_gaps)
        rig.gateway.store.on_status.append(note_gaps)
        rig.states = [rig.add(f"amp{address}", address=address) for address in range(32)]
        await until(lambda: all(rig.states[address].online for address in LIVE), 10, step=0.1)
        await asyncio.sleep(4)
        rig.polls.clear()
        yield rig


def longest_gap(rig):
    return max(b - a for address in LIVE for a, b in itertools.pairwise(rig.polls[address]))


@pytest.mark.parametrize("echo", [False, True])
async def test_live_modules_keep_their_rate_and_dead_ones_return_in_time(echo):
    async with full_bus(echo=echo) as rig:
        await asyncio.sleep(70)
        assert min(len(rig.polls[address]) for address in LIVE) >= 34
        assert longest_gap(rig) < 3.5
        for address in DEAD:
            assert not rig.states[address].online
            rig.modules[address].powered = True
            await until(lambda address=address: rig.states[address].online, 10, step=0.1)
        assert [state.get("serial") for state in rig.states] == [f"SIM{n:05}" for n in range(32)]
        assert rig.flickers == []


async def test_slow_commands_one_after_another_let_no_value_lapse():
    async with full_bus(echo=True) as rig:
        rig.modules[13].powered = True
        returned = asyncio.create_task(until(lambda: rig.states[13].online, 10, step=0.1))
        for address in LIVE[:8]:
            await rig.write("power_up_bias", "off", f"amp{address}")
        await returned
        assert longest_gap(rig) < 8
        assert rig.flickers == []


async def test_a_write_gets_through_behind_a_slow_command():
    async with full_bus() as rig:
        slow = asyncio.create_task(rig.write("power_up_bias", "off", "amp1"))
        await asyncio.sleep(0.3)
        await rig.write("bias", "off", "amp2")
        await slow
        assert [address for address in LIVE if not rig.modules[address].bias] == [2]


async def test_a_reset_holds_up_no_other_module():
    async with full_bus() as rig:
        await rig.write("reset", "reset", "amp1")
        await asyncio.sleep(8)
        assert min(len(rig.polls[address]) for address in LIVE[1:]) >= 3
        assert set(rig.flickers) == {"amp1"}
        assert rig.states[1].get("bias") == 1


async def test_half_of_the_bus_losing_power_leaves_the_rest_served():
    async with full_bus() as rig:
        for address in range(16, 32):
            rig.modules[address].powered = False
        await asyncio.sleep(40)
        assert set(rig.flickers) == {f"amp{address}" for address in range(16, 31)}


async def test_modules_that_ignore_the_rf_commands_keep_their_rate():
    async with full_bus(ignored=(0x0D, 0x0E, 0x0F)) as rig:
        await asyncio.sleep(30)
        assert min(len(rig.polls[address]) for address in LIVE) >= 14
        assert rig.flickers == []


@pytest.mark.parametrize("delay", ["300ms", "700ms"])
async def test_modules_that_answer_late_are_given_more_time(delay):
    async with bus(addresses=[1, 2], delay=delay) as rig:
        states = [rig.add(f"amp{address}", address=address) for address in (1, 2)]
        await until(lambda: all(state.online for state in states), step=0.1)
        timeouts = [state.counters.timeouts for state in states]
        await asyncio.sleep(700)
        assert [state.counters.timeouts for state in states] == timeouts
        assert [state.get("serial") for state in states] == ["SIM00001", "SIM00002"]


async def test_modules_said_to_be_slow_get_their_two_seconds_on_a_bus():
    async with bus(addresses=[1, 2], delay="1990ms") as rig:
        keys = {"options": {"slow_replies": True}, "stale_after": 60}
        states = [rig.add(f"amp{address}", address=address, **keys) for address in (1, 2)]
        await until(lambda: all(state.online for state in states), within=60, step=0.1)
        await asyncio.sleep(300)
        assert [(state.online, state.counters.timeouts) for state in states] == [(True, 0)] * 2


async def test_a_module_alone_may_take_its_two_seconds():
    async with bus(delay="1990ms") as rig:
        state = rig.add(stale_after=60)
        await until(lambda: state.online)
        assert state.counters.timeouts == 0
