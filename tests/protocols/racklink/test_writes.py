"""Commands to a PDU."""

import asyncio
import random

import pytest

from tests.protocols.racklink.support import (
    MODELS,
    SERIAL,
    label,
    nack,
    noisy,
    on_set,
    running,
    tamper,
)
from tests.support.virtual_time import until
from translator.core.gate import Outcome, Reason, WriteError
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import Command, Frame, Nack, Sub


async def failure(rig, field, value):
    with pytest.raises(WriteError) as caught:
        await rig.write(field, value)
    return caught.value


def test_what_is_guarded():
    guarded = {field.name for field in PROTOCOL.fields if field.guarded}
    assert guarded == {"epo", "sequence.up", "sequence.down", "log.clear"}


@pytest.mark.parametrize(
    ("field", "value", "command", "data", "result"),
    [
        ("outlet.3.state", 0, 0x20, b"\x03\x000000", 0),
        ("contact.2.state", 1, 0x30, b"\x02\x010000", 1),
        ("outlet.3.cycle", 3600, 0x20, b"\x03\x023600", None),
        ("contact.1.cycle", 7.0, 0x30, b"\x01\x020007", None),
        ("outlet.1.name", 'Rack "A", top', 0x21, b'\x01Rack "A", top', 'Rack "A", top'),
        ("contact.1.name", "x" * 50, 0x31, b"\x01" + b"x" * 50, "x" * 50),
        ("outlet.2.energy_state", "standby", 0x23, b"\x02S", 2),
        ("outlet.2.energy_state", "off", 0x23, b"\x02O", 0),
        ("occupancy", "unoccupied", 0x61, b"U", 0),
        ("epo", "on", 0x37, b"\x01", 1),
        ("sequence.down", 999, 0x36, b"\x030999", None),
        ("threshold.voltage.low", 110, 0x70, b"110", 110),
        ("threshold.voltage.high", 123, 0x71, b"123", 123),
        ("threshold.current.high", 12.30000019, 0x73, b"12.3", 12.3),
        ("threshold.current.low", 1, 0x74, b"01.0", 1),
        ("threshold.temperature.high", 35.1, 0x76, b"095", 35),
        ("threshold.temperature.high", 121.2, 0x76, b"250", pytest.approx(121.11, abs=0.01)),
        ("threshold.temperature.low", -17.8, 0x77, b"000", pytest.approx(-17.78, abs=0.01)),
        ("log.clear", "clear", 0x82, b"", None),
    ],
)
async def test_every_set(field, value, command, data, result):
    async with running(link=SERIAL, echo=True) as rig:
        await rig.write(field, value)
        assert rig.state.get(field) == result
        await asyncio.sleep(5)
        assert rig.state.get(field) == result
        assert list(rig.simulator.commands) == [Frame(command, Sub.SET, data)]


@pytest.mark.parametrize(
    ("model", "field", "value", "reason"),
    [
        ("premium", "outlet.9.cycle", 5, Reason.UNSUPPORTED),
        ("premium", "contact.3.state", 1, Reason.UNSUPPORTED),
        ("premium", "outlet.2.state", 0, Reason.REJECTED),
        ("premium", "outlet.2.cycle", 5, Reason.REJECTED),
        ("premium", "outlet.1.cycle", 3601, Reason.WRONG_VALUE),
        ("premium", "outlet.1.cycle", 2.5, Reason.WRONG_VALUE),
        ("premium", "outlet.1.name", "a|b", Reason.WRONG_VALUE),
        ("premium", "outlet.1.name", "aþÿ", Reason.WRONG_VALUE),
        ("premium", "outlet.1.name", "", Reason.WRONG_LENGTH),
        ("premium", "outlet.1.name", "x" * 51, Reason.WRONG_LENGTH),
        ("premium", "threshold.voltage.low", 104, Reason.WRONG_VALUE),
        ("premium", "threshold.current.high", 15.1, Reason.WRONG_VALUE),
        ("premium", "threshold.current.high", 1.25, Reason.WRONG_VALUE),
        ("select", "epo", 1, Reason.UNSUPPORTED),
        ("select", "log.clear", 1, Reason.UNSUPPORTED),
        ("select", "outlet.1.energy_state", 1, Reason.UNSUPPORTED),
    ],
)
async def test_refused_without_reaching_the_pdu(model, field, value, reason):
    async with running({"model": model, "always_on": [2]}) as rig:
        assert (await failure(rig, field, value)).reason is reason
        assert not rig.simulator.commands


async def test_a_cycle_held_for_a_minute_fires_once():
    async with running() as rig:
        states = []
        for _ in range(1200):
            await rig.write("outlet.3.cycle", 5, held=True)
            states.append(rig.state.get("outlet.3.state"))
            await asyncio.sleep(0.05)
        assert list(rig.simulator.commands) == [Frame(Command.OUTLET, Sub.SET, b"\x03\x020005")]
        off = states.count(0)
        assert off == pytest.approx(100, abs=2) and states == [0] * off + [1] * (1200 - off)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("echo", [False, True])
async def test_a_sequence_runs_in_time(model, echo):
    async with running({"model": model, "outlets": 3}, echo=echo) as rig:
        await rig.write("sequence.down", 2)
        assert label(rig, "sequence.state") == "going_down"
        assert rig.simulator.commands[0].data[1:] == (b"0000" if "plus" in model else b"0002")
        await asyncio.sleep(3)
        assert [relay.on for relay in rig.pdu.outlets.values()] == [True, False, False]
        await asyncio.sleep(4)
        assert (label(rig, "sequence.state"), label(rig, "outlet.1.state")) == ("down", "off")


async def test_the_echo_of_a_sequence_is_not_its_reply():
    async with running({"model": "premium_plus"}, echo=True) as rig:
        rig.pdu.set_epo(True)
        assert (await failure(rig, "sequence.up", 0)).reason is Reason.REJECTED
        rig.pdu.set_epo(False)
        await asyncio.sleep(1)
        echo = Frame(Command.SEQUENCE, Sub.SET, b"\x010000")
        tamper(rig, Command.SEQUENCE, lambda frame: [frame] * (frame == echo))
        assert (await failure(rig, "sequence.up", 0)).reason is Reason.NO_ANSWER


async def test_a_status_change_answers_a_sequence_unless_a_nack_follows():
    async with running() as rig:
        await asyncio.sleep(0.5)
        change = Frame(Command.SEQUENCE, Sub.STATUS_CHANGE, b"\x010002")
        tamper(rig, Command.SEQUENCE, lambda reply: [change, nack(Nack.UNKNOWN)], times=1)
        assert (await failure(rig, "sequence.up", 2)).reason is Reason.REJECTED
        tamper(rig, Command.SEQUENCE, lambda reply: [change], times=1)
        await rig.write("sequence.up", 2)


async def test_epo_never_leaves_an_outlet_showing_on_and_blocks_switching():
    async with running() as rig:
        tamper(rig, Command.OUTLET, lambda frame: [frame] * (frame.sub == Sub.RESPONSE))
        await rig.write("epo", "on")
        assert rig.state.get("outlet.1.state") is None and "epo" in rig.state.alarms
        await until(lambda: label(rig, "outlet.8.state") == "off", within=0.5)
        error = await failure(rig, "outlet.1.state", "on")
        assert error.reason is Reason.REJECTED and "emergency power off" in str(error)
        await rig.write("epo", "off")
        await until(lambda: label(rig, "outlet.8.state") == "on", within=0.5)


async def test_epo_can_be_set_where_it_cannot_be_read():
    def prepare(rig):
        tamper(rig, Command.EPO, lambda frame: [nack(Nack.SUBCOMMAND)], times=2)

    async with running(prepare=prepare) as rig:
        assert not rig.state.has("epo")
        await rig.write("epo", "on")
        assert rig.pdu.epo


async def test_the_pdus_own_not_controllable_is_a_refusal():
    async with running() as rig:
        rig.pdu.outlets[4].controllable = False
        for field in ("outlet.4.state", "outlet.4.cycle"):
            error = await failure(rig, field, 1)
            assert error.reason is Reason.REJECTED and "not controllable" in str(error)


async def test_a_lost_reply_leaves_the_state_unknown_and_is_not_retried():
    async with running() as rig:
        await asyncio.sleep(0.5)
        tamper(rig, Command.OUTLET, lambda reply: [], times=1)
        assert (await failure(rig, "outlet.1.state", "off")).reason is Reason.NO_ANSWER
        assert rig.state.get("outlet.1.state") is None
        await until(lambda: label(rig, "outlet.1.state") == "off", within=1)
        assert len(rig.simulator.commands) == 1


async def test_a_late_nack_is_not_a_later_writes_refusal():
    async with running() as rig:
        tamper(rig, Command.POWER, lambda reply: [2.5, nack(Nack.EPO)], times=1)
        await until(lambda: rig.cable.sent[-1][3] == Command.POWER)
        await rig.write("outlet.1.state", "off")
        assert not rig.pdu.outlets[1].on


@pytest.mark.parametrize("late", [lambda reply: [2.5, reply], lambda reply: [1.99, reply, reply]])
async def test_a_late_or_repeated_reply_is_not_a_later_writes_success(late):
    async with running() as rig:
        await asyncio.sleep(0.5)
        tamper(rig, Command.OUTLET, late, times=1)
        first = asyncio.create_task(rig.write("outlet.1.cycle", 5))
        await until(lambda: rig.simulator.commands)
        on_set(rig, lambda data: [])
        # Another time, as the gate would join the same write to the one in flight.
        assert (await failure(rig, "outlet.1.cycle", 6)).reason is Reason.NO_ANSWER
        await asyncio.gather(first, return_exceptions=True)
        assert len(rig.simulator.commands) == 1


async def test_a_status_change_is_not_a_writes_success():
    async with running() as rig:
        on_set(rig, lambda data: rig.pdu.switch(1, False) or [])
        assert (await failure(rig, "outlet.1.state", "off")).reason is Reason.NO_ANSWER


async def test_a_nack_for_a_damaged_pong_is_not_the_writes():
    async with running() as rig:
        on_set(rig, lambda data: [(0, bytes.fromhex("FE0300011013FF")), (0.05, data)])
        await rig.write("outlet.1.state", "off")
        assert label(rig, "outlet.1.state") == "off"


@pytest.mark.parametrize("link", ["tcp://127.0.0.1:1", SERIAL])
async def test_a_write_after_an_unnoticed_restart_logs_in_first(link):
    async with running(link=link) as rig:
        rig.simulator.restart()
        await asyncio.sleep(0.1)
        await rig.write("outlet.1.cycle", 5)
        assert len(rig.simulator.commands) == 1


async def test_a_write_to_a_silent_pdu_is_never_sent():
    async with running() as rig:
        rig.cable.silence()
        error = await failure(rig, "outlet.1.state", "off")
        assert error.reason is Reason.OFFLINE and error.outcome is Outcome.NOT_SENT
        rig.cable.restore()
        await asyncio.sleep(30)
        assert rig.state.online and not rig.simulator.commands


async def test_a_write_goes_ahead_of_the_rest_of_a_poll():
    async with running({"outlets": 16}, link=SERIAL, baud=9600) as rig:
        await until(lambda: rig.cable.sent[-1][3] == Command.ENERGY)
        async with asyncio.timeout(0.15):
            await rig.write("outlet.16.state", "off")
        assert not rig.pdu.outlets[16].on


@pytest.mark.parametrize("seed", range(2))
async def test_on_a_noisy_line_success_and_refusal_are_true(seed):
    async with running(link=SERIAL, echo=bool(seed)) as rig:
        rig.cable.to_host = rig.cable.to_device = noisy(random.Random(seed))
        outcomes = []
        for seconds in range(1000, 1300):
            try:
                await rig.write("outlet.1.cycle", seconds)
                outcomes.append(None)
                assert rig.pdu.outlets[1].cycle_time == seconds
            except WriteError as error:
                outcomes.append(error.reason)
                if error.reason is not Reason.NO_ANSWER:
                    await asyncio.sleep(6)
                    assert rig.pdu.outlets[1].cycle_time != seconds
        assert outcomes.count(None) > 100 and Reason.NO_ANSWER in outcomes
