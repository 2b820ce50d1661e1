"""The simulated Empower module."""

import asyncio
from types import SimpleNamespace

import pytest

from tests.protocols.empower.captures import PAIRS
from translator.protocols.empower.codec import Code, Frame, Mode
from translator.protocols.empower.simulator import EmpowerSimulator, SimulatorOptions


def connect(**options):
    simulator, replies = EmpowerSimulator(SimulatorOptions(**options)), []
    return simulator, simulator.connect(SimpleNamespace(send=replies.append)), replies


@pytest.mark.parametrize("name", sorted(set(PAIRS) - {"identity", "log", "status, 29 degrees"}))
async def test_it_answers_as_the_real_module_did(name):
    simulator, session, replies = connect()
    module = simulator.modules[0]
    module.temperature, module.current, module.supply_voltage = 30 if name == "status" else 32, 0, 0
    module.bias, module.alarm_bits, module.attenuation_tenths = False, 3, 85 * ("none" not in name)
    module.high_alarms = module.high_warnings = 0x1FFF
    request, reply = PAIRS[name]
    session.receive(request)
    await asyncio.sleep(3.5)
    assert bool(replies) != (name in ("set address", "power up"))
    await asyncio.sleep(0.5)
    assert replies == [reply]


@pytest.mark.parametrize("name", ["identity", "log"])
async def test_its_tables_have_the_captured_size(name):
    _, session, replies = connect()
    request, reply = PAIRS[name]
    session.receive(request)
    assert [(sent[:5], len(sent)) for sent in replies] == [(reply[:5], len(reply))]


async def test_a_broadcast_is_obeyed_by_all_and_answered_by_none():
    simulator, session, replies = connect(addresses=["1", "2"])
    session.receive(Frame(address=9, mode=Mode.BROADCAST, command=Code.DISABLE).encode())
    assert [module.bias for module in simulator.modules.values()] == [False, False]
    assert (replies, len(simulator.commands)) == ([], 1)


async def test_an_echo_message_comes_back_and_is_not_obeyed():
    simulator, session, replies = connect(addresses=["1", "2"])
    request = Frame(address=2, mode=Mode.ECHO, command=Code.DISABLE).encode()
    session.receive(request)
    assert replies == [request + b"\xff"]
    assert simulator.modules[2].bias
    assert not simulator.commands


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        ("00 00 03 00 06 00", 0x13),
        ("00 00 03 00 40 43", 0x27),
        ("00 00 05 00 01 00 20 24", 0x28),
        ("00 00 03 00 11 12", 0x29),
        ("00 00 03 00 0D 0E", 0x2B),
        ("00 00 03 00 14 17", 0x2B),
    ],
)
async def test_a_bad_request_gets_its_status(sent, status):
    _, session, replies = connect()
    session.receive(bytes.fromhex(sent))
    assert [reply[3] for reply in replies] == [status]


async def test_an_override_blocks_settings_until_a_restart_and_its_deaf_time_are_over():
    simulator, session, replies = connect()
    request = PAIRS["set attenuation"][0]
    session.receive(PAIRS["override"][0] + request)
    simulator.restart()
    session.receive(request)
    await asyncio.sleep(5)
    session.receive(request)
    assert [reply[3] for reply in replies] == [0, 0x2A, 0]
