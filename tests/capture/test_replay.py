"""A capture plays its device again."""

import asyncio
import random

import pytest

from tests.devices.remake import TICKING, UNITS, record
from tests.devices.replayed import Datagrams, polled, replayed
from translator.core.capture.file import parse_capture
from translator.core.capture.recorder import What
from translator.core.capture.rules import CaptureRules
from translator.core.clock import now
from translator.export.capture import capture_of
from translator.protocols.linkmanager.packets import SENSOR_DATA, seal
from translator.protocols.registry import PROTOCOLS
from translator.protocols.replay import Replay


class Host:
    """The gateway's end of a replay."""

    is_serial = False

    def __init__(self, lines):
        self.came, self.unknown, self.began = [], [], now()
        events = parse_capture(f"format: 1\n{lines}").events
        self.session = Replay(events, CaptureRules(), self.unknown.append).connect(self)

    def send(self, data):
        self.came.append((round(now() - self.began, 3), data))

    def hang_up(self):
        self.send(None)

    async def ask(self, *pieces):
        self.came, self.began = [], now()
        for piece in pieces:
            self.session.receive(piece)
        await asyncio.sleep(5)
        return self.came


async def test_each_request_gets_its_own_answers_in_turn_and_at_their_pace():
    host = Host(
        """0 opened
        0.1 < "hello"
        1 > "a?"
        2 >> "spoil"
        2 > "a?"
        2.2 >> "pong"
        2.5 < "1"
        3.8 < "2"
        4 > "b?"
        4.1 < "B"
        5 > "a?"
        5.1 < "3"
        6 > "bye"
        6.2 hung-up
        7 > "b?"
        """
    )
    assert await host.ask() == [(0.1, b"hello")]
    assert await host.ask(b"b", b"?") == [(0.1, b"B")]
    assert await host.ask(b"a?") == []
    assert await host.ask(b"pongspoila?") == [(0.5, b"1"), (1.8, b"2")]
    assert await host.ask(b"c?") == []
    assert await host.ask(b"a?", b"a?b?") == [(0, b"3"), (0, b"3"), (0.1, b"B")]
    assert await host.ask(b"bye") == [(0.2, None)]
    assert host.unknown == [b"c?"]


async def test_a_login_that_was_starred_by_its_text_takes_any_password():
    host = Host('0 > "login *****;"\n0.1 < "login *****;ok"')
    assert await host.ask(b"login an", b"other;") == [(0.1, b"login another;ok")]


@pytest.mark.parametrize(
    ("unit", "echo"),
    # SNMP has no serial line, and so no adapter to echo.
    [(unit, echo) for unit in UNITS for echo in (False, True) if (unit, echo) != ("snmp", True)],
)
async def test_a_replay_is_read_as_its_unit_was(unit, echo):
    capture, read = await record(unit, **{"echo": True, "baud": 9600} if echo else {})
    assert read["online"]
    assert b"Zj7wXy9" not in b"".join(event.data for event in capture.events)
    again = await replayed(parse_capture(str(capture)))
    assert {name: again["values"].get(name) for name in read["values"]} == read["values"]


@pytest.mark.parametrize("unit", UNITS)
async def test_the_latest_bytes_replay_after_minutes_and_in_another_order(unit):
    name, options, keys = UNITS[unit]
    protocol = PROTOCOLS[name]
    simulator = protocol.simulator(protocol.simulator_options(**options))
    async with polled({**keys, "poll": "5s"}, simulator) as (device, state):
        await asyncio.sleep(150)
        capture, known = await capture_of(device, state), set(state.values)
    transactions = {}
    for event in capture.events:
        if event.what in (What.OPENED, What.REQUEST):
            transactions[key := (event.what, event.data)] = []
        transactions[key].append(event)
    shuffled = random.Random(1).sample(list(transactions.values()), len(transactions))
    capture.events[:] = [
        event._replace(time=place / 10 + (event.time - events[0].time) / 100)
        for place, events in enumerate(shuffled)
        for event in events
    ]
    again = await replayed(capture)
    assert {name for name in known - again["values"].keys() if not name.endswith(TICKING)} == set()


async def test_sensor_datagrams_are_captured_and_replayed():
    hub, datagrams = PROTOCOLS["linkmanager"], Datagrams()
    packet = seal(bytes.fromhex("54 28939A0500 00007D 0040"))
    datagram = (SENSOR_DATA + b"\0\1" + b"00:00:5E:00:53:06").ljust(34, b"\0") + packet + b"\r"
    keys = {"mapping": "linkmanager", "link": "udp://127.0.0.1:6767", "accept_from": "127.0.0.1"}
    async with polled(keys, Replay([], hub.capture_rules), datagrams=datagrams) as (device, state):
        await asyncio.sleep(1)
        datagrams.deliver(datagram)
        await asyncio.sleep(1)
        assert state.get("sensor.1.temperature") == 4
        capture = await capture_of(device, state)
    assert "127.0.0.1" not in str(capture)
    assert (await replayed(capture))["values"]["sensor.1.temperature"] == 4


async def test_the_messages_in_a_capture_name_no_host_user_or_password():
    keys = {
        "mapping": "racklink",
        "link": "tcp://pdu.example:1",
        "username": "jo",
        "password": "Zj7wXy9",
    }
    async with polled(keys, Replay([], CaptureRules())) as (device, state):
        state.last_error = "tcp://pdu.example:1 rejected Zj7wXy9 for 'jo'"
        facts = (await capture_of(device, state)).facts
    assert (facts["error"], facts["keys"]) == ("tcp://HOST:1 rejected *** for USER", {})
