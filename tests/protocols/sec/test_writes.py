"""Commands to SEC units."""

import asyncio

import pytest

from tests.protocols.sec.bench import REVISIONS, Bench
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.gate import Cut, Outcome, Reason, Write, WriteError
from translator.protocols.sec.frames import Type


def label(state, name):
    return state.catalog[name].label(state.get(name))


async def refusal(bench, name, value):
    with pytest.raises(WriteError) as caught:
        await bench.write(name, value)
    return caught.value.reason


@pytest.mark.parametrize("revision", REVISIONS)
@pytest.mark.parametrize(
    ("name", "value"),
    [("input.transfer.low", 190), ("battery.date", "20250131"), ("ups.beeper.status", 3)],
)
async def test_a_read_after_a_write_gives_the_new_value(revision, name, value):
    async with Bench(revision=revision, echo=True) as bench:
        state = await bench.online()
        await bench.write(name, value)
        assert state.get(name) == value
        assert len(bench.sim.commands) == 1


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_test_runs_and_can_be_aborted(revision):
    async with Bench(revision=revision) as bench:
        state = await bench.online()

        def test():
            return label(state, "test.type"), label(state, "test.outcome")

        assert test() == ("none", "none")
        await bench.write("test.type", "quick_battery")
        assert test() == ("quick_battery", "in_progress")
        assert await refusal(bench, "test.type", "general") is Reason.REJECTED
        await asyncio.sleep(12.5)
        assert test() == ("quick_battery", "passed")
        await bench.write("test.type", "deep_battery")
        await bench.write("test.type", "abort")
        assert test() == ("abort", "aborted")


async def test_a_shutdown_counts_down():
    async with Bench() as bench:
        state = await bench.online()
        await bench.write("ups.timer.shutdown", 30)
        assert (state.get("ups.timer.shutdown"), state.get("alarm.shutdown_pending")) == (30, 1)
        await asyncio.sleep(9)
        assert 21 <= state.get("ups.timer.shutdown") <= 24
        await asyncio.sleep(24)
        assert label(state, "output.source") == "none"
        await bench.write("ups.timer.start", 0)
        assert (label(state, "output.source"), state.get("alarm.output_off")) == ("normal", 0)


async def test_timed_outlet_actions():
    async with Bench(aux=[1]) as bench:
        state = await bench.online()
        seen = bench.watch(state)
        await bench.write("outlet.3.action", "cycle_with_delays")
        assert (label(state, "outlet.3.state"), state.get("outlet.3.timer")) == (
            "cycle_pending",
            10,
        )
        await asyncio.sleep(15)
        assert [value for name, value in seen if name == "outlet.3.state"] == [4, 2, 1]
        await bench.write("outlet.2.delay.action", 60)
        await bench.write("outlets.action", "off_after_action_delay")
        assert [label(state, f"outlet.{n}.state") for n in (1, 2)] == ["off", "off_pending"]
        await bench.write("outlet.2.action", "cancel")
        assert label(state, "outlet.2.state") == "on"
        assert bench.sim.commands[0].data == b"23046"


@pytest.mark.parametrize("lists", [True, False])
async def test_auxiliary_settings(lists):
    async with Bench(aux=[1], lists=lists) as bench:
        state = await bench.online()
        await bench.write("ambient.temperature.high", 20.1)
        assert state.get("ambient.temperature.high") == 20
        assert label(state, "ambient.temperature.alarm") == "high"
        await bench.write("contact.output.2.command", "closed")
        assert label(state, "contact.output.2.state") == "closed"
        await bench.write("outlet.1.name", "Rack 4, left")
        assert state.get("outlet.1.name") == "Rack 4, left"
        await bench.write("aux.test.command", "start")
        sent = [frame.data for frame in bench.sim.commands]
        assert sent == [b"240468", b"22021", b'1101"Rack 4, left"', b"21021"]


@pytest.mark.parametrize(
    ("options", "name", "value", "reason"),
    [
        ({"aux": 1}, "outlet.1.name", 'a","b', Reason.WRONG_VALUE),
        ({"aux": 1}, "outlet.1.name", ">01X0092301", Reason.WRONG_VALUE),
        ({"aux": 1}, "outlet.1.name", "Küche", Reason.WRONG_VALUE),
        ({"aux": 1}, "outlet.9.action", "on", Reason.UNSUPPORTED),
        ({"aux": 1}, "analog.output.1.setpoint", 1.25, Reason.WRONG_VALUE),
        ({}, "outlet.1.action", "on", Reason.UNSUPPORTED),
        ({}, "ups.id", "mine", Reason.NOT_WRITABLE),
        ({}, "ups.timer.shutdown", 0.4, Reason.WRONG_VALUE),
        ({}, "battery.date", "20250230", Reason.WRONG_VALUE),
        ({}, "device.time", "1200", Reason.WRONG_VALUE),
        ({"revision": "2.6"}, "ups.id", "^S004PSD0", Reason.WRONG_VALUE),
        ({"revision": "2.6"}, "battery.date", ",,,,1", Reason.WRONG_VALUE),
        ({"revision": "2.6"}, "device.baud", "baud_300", Reason.WRONG_VALUE),
        ({"revision": "2.6"}, "ups.power.nominal", 100000, Reason.WRONG_VALUE),
        ({"revision": "2.6"}, "device.time", "120000", Reason.UNSUPPORTED),
    ],
)
async def test_what_cannot_be_sent_reaches_no_unit(options, name, value, reason):
    async with Bench(**options) as bench:
        await bench.online()
        assert await refusal(bench, name, value) is reason
        assert not bench.sim.commands


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_refusal_is_an_error_and_the_next_write_works(revision):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        bench.sim.ups.fail_mains()
        assert await refusal(bench, "test.type", "general") is Reason.REJECTED
        assert label(state, "test.outcome") == "none"
        await bench.write("input.transfer.low", 190)


@pytest.mark.parametrize("revision", REVISIONS)
async def test_an_unanswered_write_is_sent_once_and_leaves_its_value_unknown(revision):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        bench.harm_reply(b"190", lambda data: [])
        assert await refusal(bench, "input.transfer.low", 190) is Reason.NO_ANSWER
        assert state.get("input.transfer.low") is None
        await until(lambda: state.get("input.transfer.low") == 190, within=3)
        assert len(bench.sim.commands) == 1


@pytest.mark.parametrize("revision", REVISIONS)
async def test_a_write_succeeds_though_its_read_back_fails(revision):
    async with Bench(revision=revision) as bench:
        state = await bench.online()
        bench.harm_reply(b"GR09" if revision == "3.0" else b"P003NOM", lambda data: [])
        await bench.write("input.transfer.low", 190)
        assert state.get("input.transfer.low") is None


@pytest.mark.parametrize(
    ("name", "value", "cut"),
    [
        ("ups.timer.shutdown", 0, Cut.LOAD),
        ("ups.timer.shutdown", -1, Cut.NOTHING),
        ("ups.timer.reboot", 60, Cut.LOAD),
        ("ups.timer.start", 60, Cut.NOTHING),
        ("outlet.2.action", 3, Cut.NOTHING),
        ("outlet.2.action", 4, Cut.LOAD),
        ("outlets.action", 7, Cut.LOAD),
        ("outlet.2.delay.action", 60, Cut.NOTHING),
        ("device.baud", 5, Cut.LINK),
    ],
)
async def test_what_a_write_switches_off(name, value, cut):
    async with Bench() as bench:
        state = bench.add()
        assert bench.drivers["dev"].cuts(state.catalog[name], value) is cut


@pytest.mark.parametrize("revision", REVISIONS)
async def test_one_short_resync_is_all_between_two_sets(revision):
    async with Bench(revision=revision, baud=2400) as bench:
        state = await bench.online()
        values = {"ups.timer.shutdown": 1, "ups.timer.start": 60}
        writes = [Write(state.catalog[name], value) for name, value in values.items()]
        times, answer = [], bench.sim.answer
        bench.sim.answer = lambda frame: times.append((frame.type, now())) or answer(frame)
        await bench.gateway.gate.submit("dev", writes, "test")
        first, second = (at for at, (kind, _) in enumerate(times) if kind is Type.SET)
        assert second - first == 2
        assert times[second][1] - times[first][1] < 0.3
        assert bench.sim.commands[-1].data in (b"08021", b"PSD1")


@pytest.mark.parametrize(
    ("replies", "outcome"),
    [
        ([b">012"], Outcome.NOT_SENT),
        ([b">012", b">011"], None),
        ([b">012", b">010"], Outcome.REFUSED),
    ],
)
async def test_a_checksum_error_means_not_sent_unless_the_real_reply_follows(replies, outcome):
    async with Bench() as bench:
        await bench.online()
        bench.harm_reply(b"190", lambda data: [(0.1 * at, each) for at, each in enumerate(replies)])
        try:
            await bench.write("input.transfer.low", 190)
        except WriteError as error:
            assert error.outcome is outcome
        else:
            assert outcome is None
        assert len(bench.sim.commands) == 1


async def test_a_set_gets_the_time_that_the_unit_asks_for():
    async with Bench() as bench:
        bench.sim.ups.settings["device.response_time"] = 3000
        state = await bench.online()
        bench.harm_reply(b"190", lambda data: [(2.8, data)])
        await bench.write("input.transfer.low", 190)
        assert state.get("input.transfer.low") == 190
