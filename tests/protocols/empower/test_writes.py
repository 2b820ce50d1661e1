"""Commands to Empower modules."""

import asyncio
import struct

import pytest

from tests.protocols.empower.bench import commands, first_reply_to, one_module, requests, watch
from tests.support.virtual_time import until
from translator.core.gate import Outcome, Reason, WriteError
from translator.protocols.empower.codec import Code, Status

with_and_without_echo = pytest.mark.parametrize("echo", [False, True])
each_write = pytest.mark.parametrize(
    ("field", "value", "command"),
    [
        ("bias", "off", Code.DISABLE),
        ("bias", "on", Code.ENABLE),
        ("attenuation", 3, Code.SET_ATTENUATION),
        ("alarm.clear", "clear", Code.CLEAR_ALARMS),
        ("power_up_bias", "off", Code.SET_POWER_UP),
        ("reset", "reset", Code.SOFT_RESET),
        ("emergency_override", "engage", Code.EMERGENCY_OVERRIDE),
        ("set_address", 9, Code.SET_ADDRESS),
        ("set_address", 0, Code.SET_ADDRESS),
    ],
)


async def failure(rig, *write):
    with pytest.raises(WriteError) as caught:
        await rig.write(*write)
    return caught.value


@with_and_without_echo
@each_write
async def test_it_is_sent_once(field, value, command, echo):
    async with one_module(echo=echo) as rig:
        await rig.write(field, value)
        await asyncio.sleep(30)
        assert [sent for sent, _ in commands(rig)] == [command]


@with_and_without_echo
async def test_the_new_state_is_there_at_once_with_no_gap(echo):
    async with one_module(echo=echo) as rig:
        seen, rig.module.alarm_bits = watch(rig, "bias"), 1
        await rig.write("bias", "off")
        assert (seen, rig.state.get("log.alarm.state_mask")) == ([0], 1)
        assert rig.state.get("current") == 0.21
        await rig.write("alarm.clear", "clear")
        assert rig.state.get("alarm.current_limit") == 0
        await rig.write("attenuation", 8.5)
        assert (rig.state.get("attenuation"), rig.state.get("log.attenuation")) == (8.5, 8.5)


@with_and_without_echo
@each_write
async def test_a_refusal_is_an_error_even_when_every_frame_comes_twice(field, value, command, echo):
    async with one_module(echo=echo) as rig:
        rig.module.statuses[command] = Status.ACCESS_DENIED
        rig.cable.to_host = lambda data: [(0, data), (0, data)]
        error = await failure(rig, field, value)
        assert error.reason is Reason.REJECTED
        assert "access denied" in str(error)
        assert rig.state.get("bias") == 1


@each_write
@pytest.mark.parametrize("echo_is_new", [False, True])
async def test_an_echo_is_never_an_accepted_command(field, value, command, echo_is_new):
    async with one_module(echo=not echo_is_new) as rig:
        rig.cable.connections[-1]._line._echo = True

        def die_at_the_command(data):
            rig.module.powered &= data[4] != command
            return [(0, data)]

        rig.cable.to_device = die_at_the_command
        assert (await failure(rig, field, value)).reason is Reason.NO_ANSWER


async def test_an_echo_is_no_acknowledgement_though_the_one_before_it_was_lost():
    async with one_module(echo=True) as rig:
        rig.module.carry_out = lambda command, data, real=rig.module.carry_out: real(
            Code.NULL if command == Code.DISABLE else command, data
        )
        lose_echo = first_reply_to(Code.GET_STATUS, lambda _: [])
        ack = bytes.fromhex("00 00 03 00 06 05 FF")
        rig.cable.to_host = lambda data: [] if data == ack else lose_echo(data)
        assert (await failure(rig, "bias", "off")).reason is Reason.NO_ANSWER


async def test_writes_work_at_once_when_the_adapter_stops_echoing():
    async with one_module(echo=True) as rig:
        rig.cable.connections[-1]._line._echo = False
        await rig.write("bias", "off")
        assert rig.state.get("bias") == 0


@with_and_without_echo
async def test_nothing_is_sent_to_a_module_that_has_just_died(echo):
    async with one_module(echo=echo) as rig:
        rig.module.powered = False
        assert (await failure(rig, "bias", "off")).reason is Reason.OFFLINE
        rig.module.powered = True
        await asyncio.sleep(20)
        assert Code.DISABLE not in [sent[4] for sent in requests(rig)]


async def test_a_lost_acknowledgement_leaves_the_value_unknown_until_it_is_read():
    async with one_module() as rig:
        rig.cable.to_host = first_reply_to(Code.DISABLE, lambda _: [])
        seen = watch(rig, "bias")
        assert (await failure(rig, "bias", "off")).reason is Reason.NO_ANSWER
        await asyncio.sleep(1)
        assert (seen, commands(rig)) == ([None, 0], [(Code.DISABLE, b"")])


async def test_a_late_acknowledgement_is_not_that_of_the_next_write():
    async with one_module() as rig:
        rig.cable.to_host = first_reply_to(Code.SET_ATTENUATION, lambda data: [(3, data)])
        assert (await failure(rig, "attenuation", 5)).reason is Reason.NO_ANSWER
        assert (await failure(rig, "attenuation", 100)).reason is Reason.REJECTED


async def test_an_accepted_write_whose_result_cannot_be_read_leaves_it_unknown():
    async with one_module() as rig:
        rig.cable.to_host = first_reply_to(Code.GET_ATTENUATION, lambda _: [])
        await rig.write("attenuation", 4)
        assert rig.state.get("attenuation") is None
        await until(lambda: rig.state.get("attenuation") == 4, within=1)


@pytest.mark.parametrize(
    "write",
    [("attenuation", 8.25), ("attenuation", -1), ("attenuation", 128), ("set_address", 1.5)],
)
async def test_what_the_wire_cannot_carry_is_not_sent(write):
    async with one_module() as rig:
        assert (await failure(rig, *write)).reason is Reason.WRONG_VALUE
        assert commands(rig) == []


async def test_a_float32_is_taken_for_the_step_that_it_means():
    async with one_module() as rig:
        await rig.write("attenuation", *struct.unpack("f", struct.pack("f", 8.7)))
        assert commands(rig) == [(Code.SET_ATTENUATION, b"\x08\x07")]


@pytest.mark.parametrize("offset", [0, 1.99, 2.0, 2.01])
async def test_a_module_is_left_alone_after_a_reset_and_stays_online(offset):
    async with one_module() as rig:
        await rig.write("power_up_bias", "off")
        await asyncio.sleep(offset)
        await rig.write("reset", "reset")
        sent = len(rig.cable.sent)
        assert (rig.state.get("bias"), rig.state.get("model")) == (None, "BBM2E3KLO")
        assert (await failure(rig, "bias", "on")).reason is Reason.BUSY
        await asyncio.sleep(5)
        assert len(rig.cable.sent) == sent
        await until(lambda: rig.state.get("bias") == 0, within=1)
        assert (rig.state.counters.timeouts, rig.state.counters.outages) == (0, 0)


async def test_a_moved_module_is_no_longer_served_at_its_old_address():
    async with one_module() as rig:
        moved = rig.add("moved", address=9)
        await rig.write("set_address", 9)
        assert not rig.state.values
        assert rig.events == ["the module now has address 9: change it in the site file"]
        await until(lambda: moved.online and not rig.state.online, within=16)


async def test_a_module_is_not_moved_onto_another():
    async with one_module(addresses=[0, 9]) as rig:
        assert "another module has address 9" in str(await failure(rig, "set_address", 9))
        assert commands(rig) == []


async def test_a_wired_address_cannot_be_changed():
    async with one_module(wired_address=True) as rig:
        assert (await failure(rig, "set_address", 9)).reason is Reason.REJECTED
        assert rig.state.get("model") == "BBM2E3KLO"


async def test_a_late_status_reply_does_not_vouch_for_a_late_acknowledgement():
    async with one_module() as rig:
        await asyncio.sleep(0.5)
        rig.drivers["dev"].hurry = lambda groups: None
        for job in rig.drivers["dev"].jobs.values():
            job.due += 60
        held = []

        def lag(data):
            """Keeps a status reply and an acknowledgement back, until the third status request."""
            held.append(data)
            if len(held) == 2:
                return [(0, held[0])]
            if len(held) == 4:
                rig.cable.restore()
                return [(0.1, reply) for reply in held[1:]]
            return []

        rig.cable.to_host = lag
        assert (await failure(rig, "attenuation", 5)).reason is Reason.OFFLINE
        assert (await failure(rig, "attenuation", 5)).reason is Reason.NO_ANSWER
        assert (await failure(rig, "attenuation", 100)).reason is Reason.REJECTED


@pytest.mark.parametrize("is_configured", [False, True])
async def test_a_module_is_not_moved_onto_one_that_answers_slowly(is_configured):
    async with one_module(addresses=[0, 9]) as rig:
        rig.cable.to_host = lambda data: [(1 if data[1] == 9 else 0, data)]
        if is_configured:
            other = rig.add("other", address=9, stale_after=60, options={"slow_replies": True})
            await until(lambda: other.online)
        assert "another module has address 9" in str(await failure(rig, "set_address", 9))
        assert commands(rig) == []


async def test_a_command_that_arrived_damaged_was_not_sent():
    async with one_module() as rig:
        rig.cable.to_device = lambda data: [
            (0, data[:-1] + b"\0" if data[4] == Code.DISABLE else data)
        ]
        error = await failure(rig, "bias", "off")
        assert (error.outcome, commands(rig)) == (Outcome.NOT_SENT, [])
        assert "arrived damaged" in str(error)
