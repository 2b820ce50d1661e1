"""The RTU slave on a bus that it shares."""

import asyncio
import random

import pytest

from tests.modbus.bus import bus, rtu
from tests.modbus.plant import counted, device, request
from translator.core.clock import now
from translator.core.errors import NoReply
from translator.core.schema import Endpoint

READ = bytes.fromhex("010300000001840a")
VOLTS = rtu(b"\x03" + counted([2300]))
CYCLE, REARM = rtu(request(6, 202, 5)), rtu(request(6, 202, 0))
ALL_ACTIONS = ["edge", "window", "every_write"]


def reply_holding(data, unit=7):
    """Another slave's reply, whose registers hold these bytes."""
    return rtu(bytes([3, len(data) + 2]) + b"\0\0" + data, unit)


async def test_it_answers_as_over_tcp_after_the_gap():
    async with bus(device(), device("dead", 2), baud=1200, parity="even") as line:
        asked_at = now()
        assert await line.ask(READ) == [VOLTS]
        assert 3.5 * 11 / 1200 <= line.replied_at - asked_at < 0.04
        assert await line.ask(rtu(request(1, 0, 6))) == [rtu(b"\x01\x01\x11")]
        assert await line.ask(rtu(request(3, 5000, 1))) == [rtu(b"\x83\x02")]
        assert await line.ask(rtu(request(3, 0, 126))) == [rtu(b"\x83\x03")]
        assert await line.ask(rtu(request(3, 0, 1), 2)) == [rtu(b"\x83\x0b", 2)]
        assert await line.ask(rtu(b"\x41abc")) == [rtu(b"\xc1\x01")]
        assert b"Translator" in (await line.ask(rtu(bytes([43, 14, 1, 0]))))[0]


async def test_it_is_silent_for_what_is_not_its_own():
    own_port = device("apart", 3, modbus_listen=(Endpoint("127.0.0.1", 0),))
    async with bus(device(), device("left", 2), own_port, units=[1, 3], actions="edge") as line:
        for unit in (0, 2, 3, 9, 255):
            assert await line.ask(rtu(request(3, 0, 1), unit)) == []
            assert await line.ask(rtu(request(6, 202, 5), unit)) == []
        for bit in range(8 * len(CYCLE)):
            assert await line.ask((int.from_bytes(CYCLE) ^ 1 << bit).to_bytes(len(CYCLE))) == []
        assert await line.ask(VOLTS) == await line.ask(rtu(b"\x83\x02")) == []
        assert line.driver.commands == []
        assert len(line.audit) == 1 and "broadcast" in line.audit[0]
        assert await line.ask(READ) == [VOLTS]


@pytest.mark.parametrize("apart", [0.001, 0.016, 0.2])
async def test_a_request_may_come_in_pieces(apart):
    block = rtu(request(16, 203, 2) + counted([0, 99]))
    async with bus(actions="edge") as line:
        assert await line.ask(*(bytes([byte]) for byte in READ), apart=apart) == [VOLTS]
        for cut in range(1, len(block)):
            assert await line.ask(block[:cut], block[cut:], apart=apart) == [rtu(block[1:6])]


async def test_it_is_in_step_after_noise_and_other_slaves():
    chance = random.Random(1)
    others = [rtu(request(3, 0, 3), 7), reply_holding(b"abcd"), rtu(b"\x83\x02", 7)]
    async with bus() as line:
        for _ in range(200):
            before = [chance.choice([*others, chance.randbytes(chance.randint(1, 300))])] * 2
            assert await line.ask(b"".join(before) + READ, wait=1) == [VOLTS]
            assert await line.ask(*before, READ, wait=1) == [VOLTS]


async def test_a_request_in_the_data_of_another_frame_is_none():
    asked, answer = rtu(request(3, 0, 5), 7), reply_holding(CYCLE)
    written = rtu(request(16, 0, 4) + b"\x08" + CYCLE, 7)
    async with bus(actions="every_write") as line:
        for frame in (answer, written, answer[:-1] + b"?", b"\xff" + answer):
            for first in range(len(frame)):
                for second in range(first + 1, len(frame)):
                    pieces = filter(None, (frame[:first], frame[first:second], frame[second:]))
                    assert await line.ask(asked, *pieces, wait=1) == []
        assert await line.ask(asked, answer[:-2], answer[-2:], apart=0.2) == []
        assert line.driver.commands == []


async def test_a_request_that_the_master_has_given_up_is_not_taken():
    async with bus(actions="every_write") as line:
        assert await line.ask(CYCLE + READ) == [VOLTS]
        assert await line.ask(READ, rtu(request(3, 0, 1), 7), apart=0.002) == []
        assert line.driver.commands == []


@pytest.mark.parametrize("has_read", [False, True])
@pytest.mark.parametrize(
    "echo", [lambda data: [data], lambda data: [data[:3], data[3:]], lambda data: [b"\0" + data]]
)
async def test_its_own_echo_is_no_request(echo, has_read):
    async with bus(actions="every_write") as line:
        line.echo = echo
        if has_read:
            assert await line.ask(READ) == [VOLTS]
        for presses in (1, 2, 3):
            assert await line.ask(CYCLE) == [CYCLE]
            assert line.driver.commands == [("cycle", 5)] * presses


@pytest.mark.parametrize(("keys", "first"), [({}, [READ, READ]), ({"echo": False}, [])])
async def test_with_no_echo_a_prompt_repeat_is_a_request(keys, first):
    async with bus(actions="every_write", **keys) as line:
        for frame in (*first, CYCLE, CYCLE, CYCLE):
            assert len(await line.ask(frame, wait=0.02)) == 1
        assert line.driver.commands == [("cycle", 5)] * 3


async def test_it_is_read_only_without_actions():
    async with bus() as line:
        assert await line.ask(CYCLE) == [rtu(b"\x86\x01")]
        assert line.driver.commands == [] and "Modbus RTU /nowhere/bus" in line.audit[0]


async def test_a_held_action_fires_once_on_edge():
    async with bus(actions="edge") as line:
        for frame in (CYCLE, CYCLE, CYCLE, REARM, CYCLE):
            assert await line.ask(frame, wait=20) == [frame]
        assert line.driver.commands == [("cycle", 5)] * 2


@pytest.mark.parametrize("actions", ALL_ACTIONS)
@pytest.mark.parametrize("timeout", [1, 3, 30])
async def test_the_retry_of_a_write_whose_reply_was_dropped_fires_nothing(actions, timeout):
    async with bus(actions=actions) as line:
        line.driver.takes = 1.5
        assert await line.ask(CYCLE, wait=timeout) == []
        assert await line.ask(READ, wait=0.1) == [VOLTS]
        assert await line.ask(CYCLE) == [CYCLE]
        assert line.driver.commands == [("cycle", 5)]
        assert line.gateway.counters["modbus_late_replies"] == 1
        line.driver.takes = 0
        assert await line.ask(REARM) == [REARM] and await line.ask(CYCLE) == [CYCLE]
        assert line.driver.commands == [("cycle", 5)] * 2


async def test_a_retry_gets_the_first_outcome_even_after_a_reload_reopened_the_port():
    async with bus(actions="every_write") as line:
        line.driver.takes, line.driver.failure = 2, NoReply("silent")
        assert await line.ask(CYCLE, wait=1) == []
        await line.serve(actions="every_write", baud=19200)
        assert await line.ask(CYCLE, wait=0.1) == []
        assert await line.ask(READ, wait=5) == [VOLTS]
        assert await line.ask(CYCLE) == [rtu(b"\x86\x0b")]
        assert len(line.driver.commands) == 1 and len(line.wires) == 2


async def test_a_press_after_letting_go_is_no_retry():
    async with bus(actions="edge") as line:
        line.driver.takes = 1.5
        for frame in (CYCLE, REARM, CYCLE):
            await line.ask(frame, wait=2)
        assert line.driver.commands == [("cycle", 5)] * 2


async def test_a_state_is_not_acknowledged_from_memory_once_it_has_changed():
    async with bus(actions="edge") as line:
        line.driver.takes = 1.5
        assert await line.ask(rtu(request(6, 200, 60)), wait=5) == []
        line.poll(limit=10)
        await line.ask(rtu(request(6, 200, 60)), wait=5)
        assert line.state.get("limit") == 60


async def test_what_waited_while_the_process_stood_still_is_not_answered():
    async with bus(actions="edge") as line:
        for frame in (READ, CYCLE):
            asyncio.get_running_loop().stand_still(30)
            assert await line.ask(frame) == []
        assert line.driver.commands == [] and await line.ask(READ) == [VOLTS]


async def test_a_write_does_not_reach_the_device_that_a_reload_gave_its_unit():
    async with bus(device(), device("other", 2), actions="edge", baud=300) as line:
        line.poll("other")
        await line.ask(CYCLE, wait=0.01)
        await line.serve(device(unit=2), device("other", 1), actions="edge", baud=300)
        await asyncio.sleep(1)
        assert line.replies == [rtu(b"\x86\x06")] and len(line.wires) == 1
        assert line.driver.commands == line.drivers["other"].commands == []


async def test_a_port_that_vanishes_is_reported_and_reopened():
    async with bus() as line:
        line.is_plugged = False
        line.wires[-1].close("it has gone")
        await asyncio.sleep(100)
        assert list(line.gateway.problems.values()) == ["Modbus RTU: it is unplugged"]
        assert sum(entry.kind == "status" for entry in line.gateway.journal.entries) == 2
        line.is_plugged = True
        await asyncio.sleep(1.1)
        assert await line.ask(READ) == [VOLTS] and not line.gateway.problems
        await line.load(device())
        await asyncio.sleep(0.1)
        assert line.wires[-1].failure and not line.gateway.problems
