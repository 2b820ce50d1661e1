"""Polling SEC units."""

import asyncio

import pytest

from tests.protocols.sec.bench import REVISIONS, Bench, measured
from tests.support.virtual_time import until
from translator.protocols.sec import codec
from translator.protocols.sec.frames import Frame, Type


@pytest.mark.parametrize("phases", [1, 3])
@pytest.mark.parametrize("group_reads", [True, False])
@pytest.mark.parametrize("lists", [True, False])
async def test_a_ups_is_read_whole(phases, group_reads, lists):
    async with Bench(phases=phases, lists=lists, echo=lists) as bench:
        state = await bench.online(options={"group_reads": group_reads})
        assert measured(state.values) == measured(bench.sim.ups.values())
        assert state.get("battery.voltage") == (54.5 if phases == 1 else 544.8)
        assert state.has("input.L3.voltage") == (phases == 3)
        assert bool(bench.asked(b"GR")) == group_reads
        assert not bench.sim.commands


@pytest.mark.parametrize("lists", [True, False])
async def test_units_share_a_bus(lists):
    async with Bench(ups=[1, 2], aux=[3], outlets=16, lists=lists) as bench:
        bench.sim.units[2].overrides["battery.charge"] = 42
        states = {at: await bench.online(f"unit{at}", address=at) for at in (1, 2, 3)}
        for address, state in states.items():
            assert measured(state.values) == measured(bench.sim.units[address].values())
        assert states[3].get("ambient.temperature") == pytest.approx(22.22, abs=0.01)
        assert not bench.asked(b"3101") + bench.asked(b"GR31") + bench.asked(b"GR11")


@pytest.mark.parametrize("digits", range(5, 12))
async def test_a_group_is_completed_wherever_the_limit_cuts_it(digits):
    async with Bench(phases=3) as bench:
        bench.sim.ups.overrides |= {
            "output.L1.realpower": int("12345678901"[:digits]),
            **{f"output.L{n}.power": 123456 for n in (1, 2, 3)},
            **{f"output.L{n}.current": 1234.5 for n in (1, 2, 3)},
            **{f"output.L{n}.load": 101 for n in (1, 2, 3)},
            **{f"output.L{n}.realpower": 111111 for n in (2, 3)},
        }
        state = await bench.online()
        assert measured(state.values) == measured(bench.sim.ups.values())
        assert bench.asked(b"0424")


async def test_values_beyond_a_groups_end_are_ignored():
    async with Bench(aux=[5]) as bench:
        state = await bench.online(address=5)
        example = b">05A0331,1,1,2,3,,,,,,,,,,,,,0,0,5,506AC"
        bench.cable.to_host = lambda data: [
            (0, example if b"GR14" in bench.cable.sent[-1] else data)
        ]
        await asyncio.sleep(5)
        assert [state.get(f"outlet.{n}.state") for n in range(1, 6)] == [1, 1, 2, 3, None]
        assert state.get("outlet.3.timer") == 0


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize("name", ["battery.charge", "battery.temperature"])
async def test_an_empty_position_is_unknown_and_not_zero(revision, name):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        bench.sim.ups.overrides[name] = None
        await asyncio.sleep(2.5)
        assert state.get(name) is None
        assert state.has(name)
        assert state.get("battery.voltage") == 54.5


@pytest.mark.parametrize(("phases", "volts"), [(1, 231.4), (3, None)])
async def test_only_a_single_phase_falls_back_to_the_other_voltage(phases, volts):
    async with Bench(phases=phases) as bench:
        bench.sim.ups.lacks = {f"input.L{n}-N.voltage" for n in (1, 2, 3)}
        state = await bench.online()
        assert state.get("input.L1.voltage") == volts
        assert state.get("output.L1.voltage") == 230


@pytest.mark.parametrize("group_reads", [True, False])
async def test_a_derived_voltage_follows_whichever_source_has_a_value(group_reads):
    async with Bench() as bench:
        overrides = bench.sim.ups.overrides
        overrides["bypass.L1-N.voltage.whole"] = 229
        state = await bench.online(options={"group_reads": group_reads})
        for tenths, whole, expected in [(231.4, 229, 231.4), (None, 229, 229), (None, None, None)]:
            overrides |= {"bypass.L1-N.voltage": tenths, "bypass.L1-N.voltage.whole": whole}
            await asyncio.sleep(4.5)
            assert state.get("bypass.L1.voltage") == expected


@pytest.mark.parametrize("revision", REVISIONS)
async def test_lines_that_the_unit_denies_have_no_values(revision):
    async with Bench(phases=3, revision=revision) as bench:
        bench.sim.ups.overrides["output.phases"] = 1
        bench.sim.ups.lacks = {"bypass.phases"}
        state = await bench.online()
        assert not [
            name for name in state.catalog.names() if state.has(name) and "output.L2" in name
        ]
        assert [state.get(f"{side}.lines") for side in ("input", "output", "bypass")] == [3, 1, 3]


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_silent_unit_vanishes_whole_and_comes_back(revision):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        before, seen = measured(state.values), bench.watch(state)
        bench.sim.silent.add(1)
        assert await until(lambda: not state.online) <= 15.05
        assert not seen
        assert "no reply" in state.last_error
        await asyncio.sleep(60)
        bench.sim.silent.clear()
        await until(lambda: state.online, within=10)
        assert measured(state.values) == before


async def test_a_group_that_alone_stays_unanswered_expires_alone():
    async with Bench() as bench:
        state = await bench.online()
        bench.cable.to_device = lambda data: [] if b"GR03" in data else [(0, data)]
        await asyncio.sleep(40)
        assert state.get("input.L1.voltage") is None
        assert state.get("output.source") == 0


@pytest.mark.parametrize("revision", REVISIONS)
async def test_what_a_unit_gains_later_is_found(revision):
    async with Bench(revision=revision) as bench:
        bench.sim.ups.lacks = {"battery.temperature"}
        state = await bench.online(poll=1.0)
        assert not state.has("battery.temperature")
        bench.sim.ups.lacks = set()
        await until(lambda: state.get("battery.temperature") == 25, within=200, step=1)
        assert state.counters.outages == 0


async def test_another_model_in_its_place_is_asked_afresh():
    async with Bench() as bench:
        state = await bench.online()
        bench.sim.silent.add(1)
        await until(lambda: not state.online)
        bench.sim.ups.phases, bench.sim.ups.settings["ups.model"] = 3, "Bigger"
        bench.sim.silent.clear()
        await until(lambda: state.online)
        assert state.get("output.L3.voltage") == 230


async def test_a_unit_that_refuses_everything_never_goes_online():
    async with Bench() as bench:
        bench.sim.ups.lacks = set(bench.sim.ups.values())
        state = bench.add()
        await asyncio.sleep(20)
        assert not state.online
        assert "offers no values" in state.last_error
        bench.sim.ups.lacks = set()
        await until(lambda: state.online, within=10)


async def test_status_comes_from_its_group_where_the_unit_refuses_it_singly():
    async with Bench() as bench:
        bench.cable.to_host = lambda data: [
            (0, b">010" if b"G0080401" in bench.cable.sent[-1] else data)
        ]
        state = await bench.online()
        assert state.get("output.source") == 0
        seen = bench.watch(state)
        await asyncio.sleep(10)
        assert bench.asked(b"G0080401")
        assert ("output.source", None) not in seen
        bench.sim.ups.lacks = {"output.source"}
        await until(lambda: state.get("output.source") is None, within=3)


async def test_a_unit_that_waives_its_checksums_is_read():
    def waive(data):
        (frame,) = codec.Decoder().feed(data)
        return [(0, codec.encode(frame._replace(waived_checksum=True)))]

    async with Bench() as bench:
        bench.cable.to_host = waive
        assert (await bench.online()).get("battery.charge") == 100


async def test_a_broadcast_sets_every_unit_and_gets_no_answer():
    async with Bench(aux=[2, 3]) as bench:
        assert bench.sim.answer(Frame(Type.SET, codec.BROADCAST, b"GR24,70")) == b""
        assert [bench.sim.units[at].values()["ambient.humidity.high"] for at in (2, 3)] == [70, 70]
        assert bench.sim.answer(Frame(Type.CORRUPT, 2)) == b">022"


async def test_the_scripted_failure_repeats():
    script = {"fail_after": "10s", "low_after": "10s", "fail_for": "20s", "repeat": True}
    async with Bench(**script) as bench:
        state = await bench.online()
        seen = []
        for _ in range(6):
            await asyncio.sleep(5)
            seen.append((state.get("output.source"), state.get("battery.status")))
            await asyncio.sleep(5)
        assert seen == [(0, 0), (1, 0), (1, 1)] * 2
