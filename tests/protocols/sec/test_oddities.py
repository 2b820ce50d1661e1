"""Units that differ from the usual reading of their documents."""

import asyncio

import pytest

from tests.protocols.sec.bench import REVISIONS, Bench, measured
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.corrections import Correction

ALARMS = {"3.0": "GR06", "2.6": "ST5"}


def is_whole(bench, state):
    served, truth = measured(state.values), measured(bench.sim.ups.values())
    return served == truth if bench.sim.options.revision == "3.0" else len(served) > 50


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("from_the_start", [True, False])
async def test_alarms_that_are_always_damaged_are_unknown_with_a_warning(revision, from_the_start):
    async with Bench(revision=revision, baud=2400) as bench:
        bench.sim.ups.overrides["alarm.overload"] = 1
        if not from_the_start:
            state = await bench.online()
        bench.sim.options = bench.sim.options.model_copy(update={"damages": [ALARMS[revision]]})
        if from_the_start:
            state = await bench.online()
            assert state.alarm_states.count is None
        await asyncio.sleep(30)
        assert state.has("alarm.overload") and state.get("alarm.overload") is None
        assert state.alarm_states.count is None
        assert "damaged" in state.warning or "no reply" in state.warning
        assert state.get("battery.charge") == 100


async def test_a_unit_without_lists_does_not_lose_a_damaged_group_of_alarms():
    async with Bench(lists=False, damages="GR06") as bench:
        state = await bench.online()
        assert state.has("alarm.overload") and state.get("alarm.overload") is None


@pytest.mark.parametrize("lacks", [(), ("ups.firmware",), ("ups.firmware", "ups.mfr")])
@pytest.mark.parametrize(
    "oddity",
    [*({"first_list": form} for form in ("unordered", "empty", "refused")), {"ignores": "AP1"}],
    ids=str,
)
async def test_an_odd_first_list_loses_nothing(oddity, lacks):
    async with Bench(revision="2.6") as usual, Bench(revision="2.6", baud=2400, **oddity) as odd:
        usual.sim.ups.lacks = odd.sim.ups.lacks = set(lacks)
        expected, state = (await usual.online()).values, await odd.online()
        assert state.values == expected
        await odd.write("input.transfer.low", 190)
        await asyncio.sleep(100)
        assert (state.warning, state.counters.outages) == (None, 0)


async def test_a_first_list_of_one_number_is_a_list():
    async with Bench(revision="2.6", first_list="one") as bench:
        state = await bench.online()
        assert (state.get("battery.status"), state.get("output.source")) == (0, 0)
        assert not state.has("battery.charge")


@pytest.mark.parametrize(
    ("revision", "group_reads"), [("3.0", True), ("3.0", False), ("2.6", True)]
)
async def test_a_bad_field_alone_is_lost_and_warned_of(revision, group_reads):
    async with Bench(revision=revision, dashes=204) as bench:
        state = await bench.online(options={"group_reads": group_reads})
        await asyncio.sleep(5)
        assert state.get("battery.time_on") is None
        assert [state.get(f"battery.{name}") for name in ("charge", "voltage")] == [100, 54.5]
        assert "battery.time_on" in state.warning and "-----" in state.warning
        bench.sim.options = bench.sim.options.model_copy(update={"dashes": ()})
        await until(lambda: state.get("battery.time_on") == 0 and not state.warning, within=3)


@pytest.mark.parametrize(
    ("oddity", "within"),
    [
        ({"ignores": "XA07"}, 15),
        ({"ignores": "XG??"}, 17),
        ({"ignores": ["XG??", *(f"XA{n:02}" for n in range(1, 31))]}, 25),
        ({"damages": "XA02"}, 12),
        ({"deaf_for": "10ms"}, 15),
        ({"deaf_for": "80ms"}, 30),
        ({"deaf_for": "10ms", "revision": "2.6"}, 15),
    ],
    ids=lambda each: str(each)[:30],
)
async def test_a_unit_comes_online_unaided_and_is_remembered(oddity, within):
    async with Bench(**oddity) as bench:
        began, state = now(), await bench.online()
        assert now() - began < within
        await asyncio.sleep(20)
        assert is_whole(bench, state)
        timeouts = state.counters.timeouts
        bench.cable.unplug()
        await until(lambda: not state.online)
        bench.cable.restore()
        assert await until(lambda: state.online) < 5
        await asyncio.sleep(400)
        assert (state.counters.timeouts, state.warning) == (timeouts, None)


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize(("seconds", "stale_after"), [(1.8, 15), (9.999, 90)])
async def test_a_slow_unit_comes_online_unaided(revision, seconds, stale_after):
    async with Bench(revision=revision, baud=2400, response_time=f"{seconds}s") as bench:
        state = bench.add(options={"revision": revision}, stale_after=stale_after)
        await until(lambda: state.online, within=80 * seconds, step=1)
        await asyncio.sleep(20 * seconds)
        timeouts, seen = state.counters.timeouts, bench.watch(state)
        await asyncio.sleep(600)
        assert is_whole(bench, state)
        assert [change for change in seen if change[1] is None] == []
        assert (state.counters.outages, state.counters.timeouts) == (0, timeouts)


@pytest.mark.parametrize("printed_order", [True, False])
@pytest.mark.parametrize("group_reads", [True, False])
@pytest.mark.parametrize("lists", [True, False])
@pytest.mark.parametrize("lacks", [(), ("L1-L.voltage", "L2-L.voltage", "L3-L.voltage")])
async def test_group_4_is_right_in_either_order(printed_order, group_reads, lists, lacks):
    async with Bench(phases=3, printed_order=printed_order, lists=lists) as bench:
        bench.sim.ups.lacks = {f"output.{name}" for name in lacks}
        state = await bench.online(options={"group_reads": group_reads})
        assert is_whole(bench, state)
        await asyncio.sleep(200 if group_reads else 3)
        assert is_whole(bench, state)


async def test_an_order_that_cannot_be_told_yet_is_not_guessed():
    async with Bench(phases=3, printed_order=True) as bench:
        ups = bench.sim.ups
        ups.output_on = False
        ups.overrides = {f"output.L{n}.powerfactor": 0 for n in (1, 2, 3)}
        state = await bench.online()
        seen = bench.watch(state)
        ups.output_on, ups.overrides = True, {}
        await asyncio.sleep(5)
        assert is_whole(bench, state)
        assert {value for name, value in seen if name == "output.L2.voltage"} == {230}


@pytest.mark.parametrize("printed_order", [True, False])
async def test_the_order_is_found_though_no_xid_is_given_singly(printed_order):
    async with Bench(phases=3, printed_order=printed_order) as bench:
        bench.cable.to_host = lambda data: [
            (0, b">010" if b"G00804" in bench.cable.sent[-1] else data)
        ]
        state = await bench.online()
        assert (state.get("output.L2.voltage"), state.get("output.L2.load")) == (230, 41)


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("lacks", [(), ("battery.charger.status",), ("output.source",)])
async def test_seconds_on_battery_are_0_on_mains(revision, lacks):
    async with Bench(revision=revision, seconds_on_mains=5000) as bench:
        bench.sim.ups.lacks = set(lacks)
        state = await bench.online()
        seen = [state.get("battery.time_on")]
        await asyncio.sleep(3)
        seen.append(state.get("battery.time_on"))
        bench.sim.ups.fail_mains()
        await asyncio.sleep(10)
        assert seen in ([0, 0], [None, 0])
        assert 7 <= state.get("battery.time_on") <= 10


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("after", [30, 30.7, 31.4])
async def test_a_swapped_ups_is_known_at_once(revision, after):
    async with Bench(revision=revision, baud=2400, swap_after=f"{after}s") as bench:
        swapped_at, ups = now() + after, bench.sim.ups
        ups.overrides["alarm.fan_failure"] = 1
        state = await bench.online()
        await asyncio.sleep(swapped_at + 0.5 - now())
        ups.lacks, ups.settings["ups.firmware"] = {"alarm.fan_failure"}, "2.0"
        await until(lambda: state.get("ups.model") != "Simulated UPS 3kVA", within=10)
        await until(lambda: state.get("ups.model") == "Another UPS", within=10)
        await asyncio.sleep(5)
        assert (state.get("ups.firmware"), state.warning) == ("2.0", None)
        assert not state.has("alarm.fan_failure") and state.alarm_states.count == 0


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_self_test_is_known_no_later_than_its_battery(revision):
    async with Bench(revision=revision, baud=2400, phases=3, tests_on_battery=True) as bench:
        state = await bench.online()
        for step in range(8):
            await asyncio.sleep(20 + step * 0.37)
            bench.sim.ups._act("test.type", 2)
            await until(lambda: state.get("output.source") == 1, within=1)
            await until(lambda: state.get("test.result") == 2, within=2.5)


@pytest.mark.parametrize(
    ("revision", "heard", "cure"),
    [("3.0", b"^0", "set `revision: 2.6`"), ("2.6", b">012", "set `revision: 3.0`")],
)
async def test_frames_of_the_other_revision_name_the_key(revision, heard, cure):
    async with Bench() as bench:
        bench.cable.to_device = lambda data: bench.cable.connections[-1].carry_to_host(heard) or []
        state = bench.add(options={"revision": revision})
        await asyncio.sleep(20)
        assert cure in state.last_error and "cable" not in state.last_error


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize(("heard", "blames_the_cable"), [(b"", True), (b"\xf8\x80\x78", False)])
async def test_the_cable_is_blamed_only_if_nothing_came(revision, heard, blames_the_cable):
    async with Bench() as bench:
        bench.cable.to_device = lambda data: bench.cable.connections[-1].carry_to_host(heard) or []
        state = bench.add(options={"revision": revision})
        await asyncio.sleep(20)
        assert ("cable" in state.last_error) == blames_the_cable
        assert "`baud`" in state.last_error


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("heard", [b"\r\nlogin: ", b"Unknown command\r\n"])
async def test_a_prompt_is_not_blamed_on_the_baud_rate(revision, heard):
    async with Bench() as bench:
        bench.cable.to_device = lambda data: bench.cable.connections[-1].carry_to_host(heard) or []
        state = bench.add(options={"revision": revision})
        await asyncio.sleep(20)
        assert "plain text came" in state.last_error and "`baud`" not in state.last_error


@pytest.mark.parametrize("code", [6, 7, 8])
async def test_a_source_that_only_the_other_revision_has_is_named_and_can_be_corrected(code):
    async with Bench(revision="2.6") as bench:

        def recode(data):
            is_source = b"ST3" in bench.cable.sent[-1]
            return [(0, data[:5] + b"%d" % code + data[6:] if is_source else data)]

        bench.cable.to_host = recode
        state = await bench.online()
        seen = bench.watch(state)
        for corrections, served in (({}, None), ({code: 1}, 1), ({}, None), ({9: 1}, None)):
            state.use_corrections({"output.source": Correction(codes=corrections)})
            await asyncio.sleep(5)
            assert state.get("output.source") == served
            assert (f"code {code}, whose meaning" in (state.warning or "")) == (served is None)
        assert ("output.source", code) not in seen
