"""Polling Empower modules."""

import asyncio
import random

import pytest

from tests.protocols.empower.bench import (
    bus,
    commands,
    first_reply_to,
    one_module,
    request_in,
    requests,
    watch,
)
from tests.support.virtual_time import until
from translator.protocols.empower.codec import Code, Frame, Status
from translator.protocols.empower.fields import FIELDS

UNAVAILABLE = [Status.UNKNOWN_COMMAND, Status.COMMAND_NOT_AVAILABLE, Status.DATA_NOT_AVAILABLE]


def temperature(degrees, **wrong):
    fields = {"address": 0, "command": Code.GET_TEMPERATURE, "data": degrees.to_bytes(2)}
    return Frame(**{**fields, **wrong}).encode()


@pytest.mark.parametrize("echo", [False, True])
async def test_it_reads_every_field_and_sends_no_command(echo):
    async with one_module(echo=echo, rf_power=True, long_log=True) as rig:
        assert set(rig.state.values) == {field.name for field in FIELDS if field.readable}
        assert not rig.state.alarms
        rig.module.current, rig.module.alarm_bits = 12.34, 1
        await asyncio.sleep(2.1)
        assert rig.state.get("current") == 12.34
        assert set(rig.state.alarms) == {"alarm.current_limit"}
        await asyncio.sleep(200)
        assert rig.state.get("model") == "BBM2E3KLO"
        assert (rig.state.counters.timeouts, rig.state.counters.bad_replies) == (0, 0)
        assert commands(rig) == []


async def test_master_and_address_go_into_each_frame():
    async with bus(addresses=[31]) as rig:
        state = rig.add(address=31, options={"master": "7"})
        await until(lambda: state.online)
        assert {sent[:2] for sent in requests(rig)} == {bytes([7, 31])}


async def test_an_echo_alone_is_an_offline_device():
    async with bus(addresses=[], echo=True) as rig:
        state = rig.add()
        await asyncio.sleep(60)
        assert (state.online, state.counters.replies) == (False, 0)
        assert "only the adapter's echo" in state.last_error


@pytest.mark.parametrize("status", UNAVAILABLE)
async def test_what_a_module_has_had_is_unknown_while_it_is_not_available(status):
    async with one_module() as rig:
        rig.module.statuses[Code.GET_CURRENT] = status
        await asyncio.sleep(2.1)
        assert rig.state.has("current") and rig.state.get("current") is None
        await asyncio.sleep(30)
        assert rig.state.online and Status.words(status) in rig.state.warning
        rig.module.statuses.clear()
        await until(lambda: rig.state.get("current"), within=10, step=1)
        assert rig.state.warning is None


@pytest.mark.parametrize("status", UNAVAILABLE)
async def test_only_command_not_available_means_unsupported(status):
    async with bus() as rig:
        rig.cable.simulator.modules[0].statuses[Code.GET_ALARMS] = status
        state = rig.add()
        await until(lambda: state.online)
        is_unsupported = status is Status.COMMAND_NOT_AVAILABLE
        assert state.has("bias") is state.has("alarm.current_limit") is not is_unsupported
        assert (state.warning is None) is is_unsupported


async def test_alarms_whose_data_is_not_available_are_not_cleared():
    async with one_module() as rig:
        news = []
        rig.module.alarm_bits = 3
        await until(lambda: len(rig.state.alarms) == 2)
        rig.gateway.store.on_alarm.append(lambda _, item: news.append(item))
        rig.module.statuses[Code.GET_ALARMS] = Status.DATA_NOT_AVAILABLE
        await asyncio.sleep(60)
        assert rig.state.has("bias") and rig.state.get("alarm.current_limit") is None
        assert (news, rig.state.alarm_states.count) == ([], None)


@pytest.mark.parametrize("status", [*sorted(set(Status) - {Status.OK, *UNAVAILABLE}), 0x99])
async def test_another_status_is_told_in_words_and_costs_that_value_alone(status):
    async with one_module() as rig:
        rig.module.statuses[Code.GET_CURRENT] = status
        await asyncio.sleep(18)
        assert Status.words(status) in rig.state.last_error
        assert rig.state.get("current") is None
        assert rig.state.get("temperature") is not None


async def test_rf_power_is_served_where_it_is_answered_though_the_rest_is_ignored():
    async with bus(rf_power=True) as rig:
        ignored = (Code.GET_FORWARD_POWER, Code.GET_REFLECTED_POWER)
        rig.cable.to_device = lambda data: [] if request_in(data)[4] in ignored else [(0, data)]
        state = rig.add()
        await until(lambda: state.get("rf.input_power") is not None, within=60)
        assert not state.has("rf.forward_power")
        assert (state.counters.outages, state.counters.timeouts) == (0, 0)


@pytest.mark.parametrize(
    "foreign",
    [
        temperature(99, address=1),
        temperature(99, master=1),
        temperature(99, mode=0x40),
        temperature(99, command=Code.GET_INPUT_POWER),
        temperature(99, data=b"\0\0\x63"),
        temperature(99)[:-1] + b"\0",
    ],
    ids=["address", "master", "mode", "command", "size", "checksum"],
)
async def test_a_foreign_reply_is_no_value(foreign):
    async with one_module() as rig:
        seen, rig.module.temperature = watch(rig, "temperature"), 70
        rig.cable.to_host = first_reply_to(Code.GET_TEMPERATURE, lambda _: [(0, foreign)])
        await asyncio.sleep(10)
        assert seen == [70]


async def test_a_reply_that_lost_an_ff_and_still_adds_up_is_no_value():
    async with one_module() as rig:
        seen, rig.module.high_alarms = watch(rig, "alarm.high_mask"), 0x00FF
        rig.module.high_warnings = 0x0100
        rig.cable.to_host = first_reply_to(
            Code.GET_ALARMS, lambda data: [(0, data.replace(b"\xff", b"", 1))]
        )
        await asyncio.sleep(5)
        assert seen == [0x00FF]


async def test_a_reply_that_lost_a_zero_and_took_the_next_frames_is_no_value():
    async with one_module() as rig:
        seen, rig.module.current = watch(rig, "current"), 2.55
        rig.cable.to_host = first_reply_to(
            Code.GET_CURRENT, lambda data: [(0, data[:5] + data[6:] + temperature(9, address=1))]
        )
        await asyncio.sleep(5)
        assert seen == [2.55]


@pytest.mark.parametrize(("degrees", "checksum"), [(242, 0xFF), (13, 0)])
async def test_a_doubtful_checksum_is_believed_the_second_time(degrees, checksum):
    async with one_module() as rig:
        assert temperature(degrees)[-1] == checksum
        rig.module.temperature = degrees
        await until(lambda: rig.state.get("temperature") == degrees, within=2.1)


@pytest.mark.parametrize("delay", [2.6, 3.5, 4.6, 6])
async def test_a_late_reply_is_no_value(delay):
    async with one_module() as rig:
        seen, rig.module.temperature = watch(rig, "temperature"), 70
        late = [(delay, temperature(99))]
        rig.cable.to_host = first_reply_to(Code.GET_TEMPERATURE, lambda _: late)
        await asyncio.sleep(15)
        assert seen == [70]


@pytest.mark.parametrize("echo", [False, True])
@pytest.mark.parametrize("seed", range(3))
async def test_a_bad_wire_gives_true_values_or_none(seed, echo):
    chance = random.Random(seed)

    def harm(data):
        at = chance.randrange(len(data))
        flipped = data[:at] + bytes([data[at] ^ 1 << chance.randrange(8)]) + data[at + 1 :]
        harmed = [
            [],
            [(0, flipped)],
            [(0, data[:at] + data[at + 1 :])],
            [(0, data[:at]), (0.03, data[at:])],
            [(0, data), (0.01, data)],
            [(chance.uniform(0, 3), data)],
            [(0, chance.randbytes(3) + data)],
        ]
        pieces = chance.choice(harmed) if chance.random() < 0.1 else [(0, data)]
        return [(delay, piece) for delay, piece in pieces if piece]

    async with one_module(echo=echo) as rig:
        truth = {"temperature": -3, "current": 2.55, "supply_voltage": 28.15}
        for name, value in truth.items():
            setattr(rig.module, name, value)
        rig.module.high_alarms = truth["alarm.high_mask"] = 0x1FFF
        await asyncio.sleep(3)
        seen = {name: watch(rig, name) for name in truth}
        rig.cable.to_host = rig.cable.to_device = harm
        await asyncio.sleep(400)
        rig.cable.restore()
        await until(lambda: all(rig.state.get(name) == truth[name] for name in truth), within=10)
        assert all(set(seen[name]) <= {value, None} for name, value in truth.items())
        assert rig.state.counters.timeouts > 0
        assert commands(rig) == []


@pytest.mark.parametrize("cut", ["silence", "unplug"])
async def test_it_returns_within_ten_seconds_and_reads_the_identity_afresh(cut):
    async with one_module() as rig:
        getattr(rig.cable, cut)()
        await until(lambda: not rig.state.online, within=15.1)
        await asyncio.sleep(40)
        rig.module.identity["model"] = "ANOTHER"
        rig.cable.restore()
        await until(lambda: rig.state.online, within=10)
        assert rig.state.get("model") == "ANOTHER"


@pytest.mark.parametrize("master", [0, 6])
@pytest.mark.parametrize("address", [4, 6, 7, 10, 21])
@pytest.mark.parametrize(("start", "end"), [(s, e) for e in range(1, 7) for s in range(e)])
async def test_the_remains_of_a_read_never_become_a_command(start, end, address, master):
    async with bus(addresses=[address], keeps_half_frame="1h") as rig:
        state = rig.add(address=address, options={"master": master})
        await until(lambda: state.online, step=0.5)
        rig.cable.to_device = lambda data: [
            (0, data[:start] + data[end:] if len(data) == 6 else data)
        ]
        await asyncio.sleep(8)
        assert commands(rig) == [] and state.counters.timeouts + state.counters.bad_replies
