"""Another client on the link, whose replies come to us too."""

import asyncio

import pytest

from tests.protocols.sec.bench import Bench, measured
from tests.protocols.sec.test_late_replies import untrue
from tests.support.virtual_time import until
from translator.core.gate import WriteError
from translator.protocols.sec import codec
from translator.protocols.sec.frames import Frame, Type

WARNING = "another client is on this link"
OTHERS = [
    *({"other_client": asked} for asked in ("GR02", "GR03", "XA06", "0207", "0403", "0999")),
    *({"other_client": asked, "revision": "2.6"} for asked in ("ST1", "ST5", "SDA")),
]


async def truth_of(**options):
    async with Bench(**{**options, "other_client": None}) as bench:
        return dict((await bench.online()).values)


@pytest.mark.parametrize("other", OTHERS, ids=str)
@pytest.mark.parametrize("phases", [1, 3])
async def test_no_value_is_wrong_and_a_warning_says_why(other, phases):
    truth = await truth_of(phases=phases, **other)
    async with Bench(baud=2400, phases=phases, **other) as bench:
        state = bench.add(options={"revision": bench.sim.options.revision})
        seen = bench.watch(state)
        await asyncio.sleep(80 * phases)
        assert untrue(seen, truth) == []
        assert WARNING in state.warning
        # Two long replies of 0.4 s each, with a resync, do not fit between its requests.
        assert state.get("output.source") == 0 or (other["other_client"], phases) == ("XA06", 3)


@pytest.mark.parametrize("phases", [1, 3])
@pytest.mark.parametrize("asked", ["GR02", "GR03", "0207"])
@pytest.mark.parametrize("drops_ours", [False, True])
async def test_its_very_first_reply_is_not_taken_wherever_it_falls(phases, asked, drops_ours):
    for moment in range(14):
        async with Bench(phases=phases) as bench:
            state = await bench.online()
            await asyncio.sleep(3)
            truth, seen, count = dict(state.values), bench.watch(state), iter(range(10**6))
            theirs = bench.sim.answer(Frame(Type.GET, 1, asked.encode()))

            def carry(data, count=count, moment=moment, theirs=theirs):
                if next(count) != moment:
                    return [(0, data)]
                return [(0, theirs)] if drops_ours else [(0, theirs), (0.05, data)]

            bench.cable.to_host = carry
            await asyncio.sleep(6)
            assert untrue(seen, truth) == []


async def test_a_mains_failure_is_still_seen_and_the_warning_ends():
    async with Bench(baud=2400, other_client="GR02") as bench:
        state = await bench.online()
        await until(lambda: state.warning)
        bench.sim.ups.fail_mains()
        await until(lambda: state.get("output.source") == 1, within=5)
        bench.sim.ups.restore_mains()
        bench.sim.options = bench.sim.options.model_copy(update={"other_client": None})
        await until(lambda: not state.warning, within=70, step=1)
        assert measured(state.values).keys() == measured(bench.sim.ups.values()).keys()


async def test_its_acceptance_is_not_that_of_our_command():
    async with Bench(other_client="GR02") as bench:
        state = await bench.online()
        await until(lambda: state.warning)
        bench.sim.ups.fail_mains()
        theirs = codec.encode(Frame(Type.ACK, 1))
        bench.harm_reply(b"07031", lambda data: [(0, theirs), (0.1, data)])
        with pytest.raises(WriteError):
            await bench.write("test.type", "general")
        assert len(bench.sim.commands) == 1


async def test_its_reply_is_not_taken_though_it_comes_twice_in_place_of_ours():
    async with Bench() as bench:
        await bench.online()
        client, ours = bench.drivers["dev"].client, bench.sim.answer(Frame(Type.GET, 1, b"GR09"))
        theirs = [codec.encode(Frame(Type.DATA, 1, b"11,22,,33"))] * 2
        bench.cable.to_host = lambda data: [(0, theirs.pop() if theirs and data == ours else data)]
        client.note_unasked()
        assert await client.get(b"GR09") in ours and not theirs
