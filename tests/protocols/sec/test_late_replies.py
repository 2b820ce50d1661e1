"""No reply is ever taken for another request's."""

import asyncio
import contextlib
import random

import pytest

from tests.protocols.sec.bench import REVISIONS, Bench
from tests.support.virtual_time import until
from translator.core.errors import NoReply
from translator.core.gate import Reason, WriteError
from translator.protocols.sec import codec
from translator.protocols.sec.client import SecClient
from translator.protocols.sec.frames import Frame, Type

FOREIGN = codec.encode(Frame(Type.DATA, 2, b"2,2,2,2,2,2,2,2,2")) + b">021"
HARMS = {
    "late": lambda data: [(1.7, data)],
    "later than several tries": lambda data: [(3.9, data)],
    "split": lambda data: [(0.01, data[at : at + 1]) for at in range(len(data))],
    "its end late": lambda data: [(0, data[:9]), (2, data[9:])],
    "repeated": lambda data: [(0, data), (0.001, data)],
    "repeated late": lambda data: [(0, data), (2, data)],
    "short of a byte": lambda data: [(0, data[:9] + data[10:])],
    "after another unit's": lambda data: [(0, FOREIGN), (0.1, data)],
    "another unit's instead": lambda data: [(0, FOREIGN)],
}
BATTERY = {"3.0": b"GR02", "2.6": b"ST1"}


def untrue(seen, truth):
    return [
        (name, value)
        for name, value in seen
        if value not in (None, truth.get(name)) and name not in ("device.time", "device.date")
    ]


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("harm", HARMS)
async def test_a_harmed_reply_changes_no_value(revision, harm):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        truth, seen = dict(state.values), bench.watch(state)
        bench.harm_reply(BATTERY[revision], HARMS[harm])
        await asyncio.sleep(20)
        assert [change for change in seen if not change[0].startswith("device.")] == []
        assert state.values.keys() == truth.keys()


async def test_a_damaged_length_does_not_make_zeros_a_checksum():
    async with Bench() as bench:
        bench.sim.ups.overrides["input.line_bads"] = 70000
        state = await bench.online()
        seen = bench.watch(state)
        bench.harm_reply(b"GR03", lambda data: [(0, b">01A005" + data[7:])])
        await asyncio.sleep(5)
        assert "input.line_bads" not in dict(seen)


@contextlib.asynccontextmanager
async def lone_client():
    async with Bench() as bench:
        yield bench, SecClient(bench.pool.join(bench._link), 1.0, unit=1)


def delay_replies(bench, *delays):
    delays = list(delays)
    bench.cable.to_host = lambda data: [(delays.pop(0) if delays else 0, data)]


async def persist(client, request):
    for _ in range(10):
        with contextlib.suppress(NoReply):
            return await client.get(request)
    raise AssertionError("it never got back in step")


async def test_a_late_acknowledgement_does_not_end_a_later_resync():
    async with lone_client() as (bench, client):
        # The first Query's reply serves the second. The second's is held up until after the
        # Get has timed out, and has the Get's answer behind it.
        delay_replies(bench, 1.5, 2.4, 2.5)
        for _ in range(2):
            with pytest.raises(NoReply):
                await client.get(b"0207")
        assert await persist(client, b"0209") == b"25"


async def test_an_answer_meant_for_an_earlier_connection_is_not_taken():
    async with lone_client() as (bench, client):
        await client.get(b"0207")
        await client.get(b"GR02")
        bench.cable.connections[-1].close()
        stale = codec.encode(Frame(Type.DATA, 1, b"999"))
        bench.harm_reply(b">", lambda data: [(0, stale), (0.1, data)])
        assert await client.get(b"0207") == b"545"


async def test_a_cancelled_request_leaves_no_answer_for_the_next():
    async with lone_client() as (bench, client):
        await client.get(b"GR02")
        delay_replies(bench, 0.5, 0.5)
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(client.get(b"0207"), 0.1)
        assert await client.get(b"0209") == b"25"


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("harm", ["late", "repeated", "repeated late"])
async def test_an_earlier_acceptance_is_no_later_writes_success(revision, harm):
    async with Bench(revision=revision) as bench:
        await bench.online()
        bench.sim.ups.fail_mains()
        bench.harm_reply(b"190", HARMS[harm])
        with contextlib.suppress(WriteError):
            await bench.write("input.transfer.low", 190)
        with pytest.raises(WriteError) as caught:
            await bench.write("test.type", "general")
        assert caught.value.reason in (Reason.REJECTED, Reason.BUSY)


def rough_wire(chance, *, flips):
    def carry(data):
        roll, cut = chance.random(), chance.randrange(1, max(len(data), 2))
        if roll < 0.02 or len(data) < 2:
            return []
        if roll < 0.05:
            return [(chance.uniform(0, 4), data)]
        if roll < 0.09:
            return [(0, data), (chance.choice([0, 0.003, 0.3, 2]), data)]
        if roll < 0.13:
            return [(0, data[:cut]), (chance.choice([0.01, 2]), data[cut:])]
        if roll < 0.15 and flips:
            flipped = data[cut] ^ 1 << chance.randrange(8)
            return [(0, data[:cut] + bytes([flipped]) + data[cut + 1 :])]
        return [(0, data)]

    return carry


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("revision", "group_reads"), [("3.0", True), ("3.0", False), ("2.6", True)]
)
async def test_a_rough_wire_never_gives_an_untrue_value(seed, revision, group_reads):
    async with Bench(revision=revision, phases=seed % 2 * 2 + 1, echo=seed > 1) as bench:
        state = await bench.online(options={"group_reads": group_reads})
        truth, seen = dict(state.values), bench.watch(state)
        wire = rough_wire(random.Random(seed), flips=revision == "3.0")
        bench.cable.to_host = bench.cable.to_device = wire
        replies = state.counters.replies
        await asyncio.sleep(300)
        assert untrue(seen, truth) == []
        assert state.counters.replies > replies + 100
        assert state.counters.timeouts > 10
        bench.cable.restore()
        await until(lambda: state.values.keys() == truth.keys(), within=12)
        assert not bench.sim.commands
