"""The gate: what may be written, and how each write ends."""

import asyncio
import contextlib

import pytest

from tests.support.rig import Rig
from tests.support.toy import FIELDS, TOY, ToyBus, ToyDriver
from tests.support.virtual_time import until
from translator.core.gate import Actions, Reason, Write, WriteError, Writer
from translator.core.writes.queue import MAX_WAITING_REQUESTS


@contextlib.asynccontextmanager
async def online():
    async with Rig(TOY, ToyBus()) as rig:
        rig.bus, rig.state = rig.cable.simulator, rig.add()
        await until(lambda: rig.state.online)
        yield rig


async def outcome(rig, field, value, **how):
    try:
        await rig.write(field, value, **how)
    except WriteError as error:
        return error.reason
    return None


async def hold(rig, field, value, seconds):
    outcomes = set()
    for _ in range(seconds * 20):
        outcomes.add(await outcome(rig, field, value, held=True))
        await asyncio.sleep(0.05)
    return outcomes


def audit(rig):
    return [entry.text for entry in rig.gateway.journal.entries if entry.kind == "write"]


@pytest.mark.parametrize(
    ("field", "value", "reason"),
    [
        ("voltage", 1, Reason.NOT_WRITABLE),
        ("limit", 51, Reason.WRONG_VALUE),
        ("limit", float("nan"), Reason.WRONG_VALUE),
        ("limit", "5", Reason.WRONG_TYPE),
        ("epo", 2, Reason.WRONG_VALUE),
        ("label", "123456789", Reason.WRONG_LENGTH),
        ("label", "a\rb", Reason.WRONG_VALUE),
        ("outlet.2.state", 1, Reason.UNSUPPORTED),
    ],
)
async def test_one_bad_write_keeps_the_whole_request_from_the_device(field, value, reason):
    async with online() as rig:
        writes = [Write(FIELDS["cycle"], 5), Write(FIELDS[field], value)]
        with pytest.raises(WriteError) as refusal:
            await rig.gateway.gate.submit("dev", writes, "test")
        assert (refusal.value.reason, refusal.value.index, refusal.value.sent) == (reason, 1, 0)
        assert rig.bus.commands == []
        assert len(audit(rig)) == 2


async def test_an_accepted_write_is_audited_and_readable():
    async with online() as rig:
        await rig.write("outlet.1.state", "off")
        assert rig.state.get("outlet.1.state") == 0
        assert audit(rig) == ["write by test: outlet.1.state = off: accepted"]


async def test_a_held_action_fires_once_and_again_after_a_pause_or_rearming():
    async with online() as rig:
        assert await hold(rig, "cycle", 5, 60) == {None}
        assert len(rig.bus.commands) == 1
        assert len(audit(rig)) <= 3
        await asyncio.sleep(11)
        await hold(rig, "cycle", 5, 1)
        rig.gateway.gate.hold("dev", Writer("test", Actions.WINDOW), (), [FIELDS["cycle"]])
        await hold(rig, "cycle", 5, 1)
        assert len(rig.bus.commands) == 3


async def test_pipelined_repeats_fire_once():
    async with online() as rig:
        await asyncio.gather(*(rig.write("cycle", 5, held=True) for _ in range(10)))
        assert len(rig.bus.commands) == 1


async def test_a_held_action_is_not_retried_after_a_time_out():
    async with online() as rig:
        rig.bus.ignored.add("cycle")
        assert await hold(rig, "cycle", 5, 30) == {Reason.NO_ANSWER}
        assert len(rig.bus.commands) == 1


async def test_a_held_action_does_not_fire_again_after_an_outage():
    async with online() as rig:
        await hold(rig, "cycle", 5, 1)
        rig.cable.unplug()
        assert Reason.OFFLINE in await hold(rig, "cycle", 5, 40)
        rig.cable.restore()
        await hold(rig, "cycle", 5, 20)
        assert rig.state.online
        assert len(rig.bus.commands) == 1


async def test_a_held_state_is_sent_again_only_when_the_device_has_lost_it():
    async with online() as rig:
        await hold(rig, "limit", 20.4, 15)
        assert rig.bus.commands == [("limit", 20.4)]
        rig.bus.units[1]["limit"] = 45
        await hold(rig, "limit", 20.4, 5)
        assert len(rig.bus.commands) == 2


async def test_a_held_state_that_is_accepted_but_not_taken_backs_off(monkeypatch):
    async with online() as rig:
        sent = []

        async def accept(driver, field, value):
            sent.append(value)

        with monkeypatch.context() as patch:
            patch.setattr(ToyDriver, "write", accept)
            await hold(rig, "limit", 7, 60)
        assert 3 <= len(sent) <= 6 and len(audit(rig)) <= 3
        assert any("but the device keeps another value" in line for line in audit(rig))
        await hold(rig, "limit", 7, 35)
        assert rig.bus.commands == [("limit", 7)] and rig.state.get("limit") == 7


async def test_a_write_to_an_offline_device_is_not_kept():
    async with online() as rig:
        rig.cable.silence()
        await until(lambda: not rig.state.online)
        assert await outcome(rig, "cycle", 5) is Reason.OFFLINE
        rig.cable.restore()
        await asyncio.sleep(30)
        assert rig.state.online
        assert rig.bus.commands == []


async def test_a_refusal_by_the_device_is_an_error():
    async with online() as rig:
        rig.bus.refusing = True
        assert await outcome(rig, "limit", 5) is Reason.REJECTED
        assert audit(rig) == ["write by test: limit = 5: failed, the device refused: it said no"]


async def test_writes_do_not_pile_up():
    async with online() as rig:
        rig.bus.ignored.add("limit")
        outcomes = await asyncio.gather(*(outcome(rig, "limit", n) for n in range(1, 41)))
        assert outcomes.count(Reason.BUSY) >= 40 - MAX_WAITING_REQUESTS
        sent = len(rig.bus.commands)
        await asyncio.sleep(60)
        assert len(rig.bus.commands) == sent == outcomes.count(Reason.NO_ANSWER)
