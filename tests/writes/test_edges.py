"""The write path's boundaries, and the moments between its steps."""

import asyncio

import pytest

from tests.core.test_gate import online, outcome
from tests.protocols.empower.bench import commands, one_module
from tests.support.toy import FIELDS
from translator.core.gate import Actions, Outcome, Reason, Write, WriteError, Writer
from translator.core.writes.holds import Holds

PLC = Writer("plc", Actions.EDGE)


async def test_both_ends_of_a_range_can_be_written():
    async with online() as rig:
        assert [await outcome(rig, "cycle", value) for value in (1, 60)] == [None, None]


async def test_a_driver_that_is_being_stopped_takes_no_write():
    async with online() as rig:
        rig.gateway.gate.retire("dev")
        assert (await outcome(rig, "cycle", 5), rig.bus.commands) == (Reason.OFFLINE, [])


async def test_a_held_action_is_no_error_while_its_own_effect_forbids_a_new_one():
    def busy(field, value):
        raise WriteError(Reason.REJECTED, "a test is in progress")

    async with online() as rig:
        await rig.write("cycle", 5, held=True)
        rig.drivers["dev"].check_write = busy
        assert await outcome(rig, "cycle", 5, held=True) is None
        assert await outcome(rig, "cycle", 6, held=True) is Reason.REJECTED


async def test_a_refused_action_is_still_refused_after_a_restart():
    async with online() as rig:
        gate, rig.bus.refusing = rig.gateway.gate, True
        for _ in range(2):
            with pytest.raises(WriteError) as failure:
                await gate.submit("dev", [Write(FIELDS["cycle"], 5)], PLC)
            assert failure.value.outcome is Outcome.REFUSED
            saved, gate.repeats.holds = gate.repeats.holds, Holds()
            gate.repeats.holds.restore(saved.encoded())
            gate.repeats.follow([saved.of("dev").identity])
            rig.bus.refusing = False


def suspend(seconds):
    """Time passes, and no timer knows."""
    loop = asyncio.get_running_loop()
    loop.stand_still(seconds)
    for timer in loop._scheduled:
        timer._when += seconds


async def test_a_write_that_was_queued_before_a_suspend_is_not_sent():
    async with online() as rig:
        rig.state.stale_after = 600
        await asyncio.sleep(3)
        rig.cable.to_host = lambda data: [(0.3, data)]
        first = asyncio.create_task(outcome(rig, "limit", 5))
        queued = asyncio.create_task(outcome(rig, "cycle", 5))
        await asyncio.sleep(0.1)
        suspend(60)
        await first
        assert await queued is Reason.BUSY and ("cycle", 5) not in rig.bus.commands


@pytest.mark.parametrize("cause", ["suspend", "stop"])
async def test_a_command_is_dropped_at_the_last_moment(cause):
    async with one_module() as rig:
        driver = rig.drivers["dev"]
        prepare = driver.client.prepare

        async def prepare_then_wait(request):
            await prepare(request)
            await driver.stop() if cause == "stop" else suspend(60)

        driver.client.prepare = prepare_then_wait
        with pytest.raises(WriteError) as failure:
            await rig.write("bias", "off")
        assert (failure.value.outcome, commands(rig)) == (Outcome.NOT_SENT, [])
