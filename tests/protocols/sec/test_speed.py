"""What the poll groups achieve on a wire paced at 2400 baud, by the virtual clock."""

import asyncio
import itertools

import pytest

from tests.protocols.sec.bench import REVISIONS, Bench
from tests.support.virtual_time import until
from translator.core.clock import now

UNITS = [{"revision": revision, "phases": phases} for revision in REVISIONS for phases in (1, 3)]
HUGE = {
    f"{side}.L{n}.{name}": value
    for side in ("input", "output")
    for n in (1, 2, 3)
    for name, value in {"current": 1234.5, "realpower": 255000, "power": 284000}.items()
} | {f"output.L{n}.load": 101 for n in (1, 2, 3)}


def report_times(state):
    """For each field, when it was reported."""
    times, update = {}, state.update

    def noting(values, **how):
        for name in values:
            times.setdefault(name, []).append(now())
        update(values, **how)

    state.update = noting
    return times


def longest_gap(times):
    return max(later - earlier for earlier, later in itertools.pairwise(times))


async def worst_delays(unit, overrides=(), seconds=400):
    """From a mains failure to the store, and between two reads of a measurement."""
    async with Bench(baud=2400, lively=True, **unit) as bench:
        bench.sim.ups.overrides.update(overrides)
        state = await bench.online()
        times, looks, values = report_times(state), [], bench.sim.ups.values
        bench.sim.ups.values = lambda *groups: (looks.append(now()), values(*groups))[1]
        await asyncio.sleep(seconds)
        assert state.counters.timeouts == state.counters.bad_replies == 0
    # At worst the mains fails just after the unit looked, and the next report but one has it.
    reports = times["output.source"]
    looked = [max(look for look in looks if look < report) for report in reports[1:]]
    status = max(report - look for look, report in zip(looked, reports[2:], strict=False))
    names = [name for name in times if ".L" in name or name.startswith(("battery.v", "alarm."))]
    return status, max(longest_gap(times[name]) for name in names)


async def worst_return(unit, *, known):
    worst = 0
    for step in range(6):
        async with Bench(baud=2400, **unit) as bench:
            if known:
                state = await bench.online()
            bench.sim.silent.add(1)
            if not known:
                state = bench.add(options={"revision": bench.sim.options.revision})
            await asyncio.sleep(30 + step * 0.37)
            bench.sim.silent.clear()
            worst = max(worst, await until(lambda state=state: state.online, step=0.05))
    return worst


@pytest.mark.parametrize("unit", UNITS, ids=str)
async def test_status_within_a_second_and_measurements_within_five(unit):
    status, measurements = await worst_delays(unit)
    assert status < 1
    assert measurements < 5


@pytest.mark.parametrize("unit", UNITS, ids=str)
async def test_the_same_holds_while_the_mains_comes_and_goes(unit):
    async with Bench(baud=2400, lively=True, **unit) as bench:
        state = await bench.online()
        times = report_times(state)
        for step in range(30):
            await asyncio.sleep(6 + step * 0.13)
            bench.sim.ups.fail_mains()
            await until(lambda: state.get("output.source") == 1, within=1)
            await asyncio.sleep(step % 5 * 0.25)
            bench.sim.ups.restore_mains()
    assert max(longest_gap(at) for name, at in times.items() if ".L" in name) < 5


async def test_the_same_holds_when_the_output_overflows_its_reply():
    status, measurements = await worst_delays({"phases": 3}, HUGE)
    assert status < 1
    assert measurements < 5


@pytest.mark.parametrize("unit", UNITS, ids=str)
@pytest.mark.parametrize("known", [True, False])
async def test_a_unit_is_back_within_ten_seconds(unit, known):
    assert await worst_return(unit, known=known) < 10


async def test_a_mains_failure_brings_the_battery_and_alarms_at_once():
    async with Bench() as bench:
        state = await bench.online(poll=8.0, stale_after=60.0)
        await asyncio.sleep(0.5)
        bench.sim.ups.fail_mains()
        await asyncio.sleep(1.2)
        assert (state.get("alarm.input_bad"), state.get("battery.charger.status")) == (1, 3)


@pytest.mark.parametrize("poll", [2.0, 20.0])
async def test_a_crowded_link_has_no_separate_status_reads(poll):
    async with Bench(ups=list(range(1, 11))) as bench:
        states = [
            bench.add(f"u{at}", address=at, poll=poll, stale_after=poll * 5)
            for at in bench.sim.units
        ]
        await until(lambda: all(state.online for state in states))
        bench.cable.sent.clear()
        await asyncio.sleep(poll * 20)
        assert not bench.asked(b"G0080401")
        assert len(bench.cable.sent) / 10 / 20 < 8


async def test_reading_xid_by_xid_at_2400_baud_loses_nothing():
    async with Bench(baud=2400, phases=3) as bench:
        state = await bench.online(options={"group_reads": False})
        seen = bench.watch(state)
        await asyncio.sleep(200)
        assert {name for name, _ in seen} - {"device.date"} == {"device.time"}
