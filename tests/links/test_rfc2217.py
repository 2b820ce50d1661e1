"""Device servers that do not do as they are told. ser2net, which does, is in tests/interop."""

import asyncio
import contextlib

import pytest

from tests.support.programs import free_port
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links import rfc2217
from translator.links.address import LinkSettings, parse_link
from translator.links.line import LineSettings
from translator.links.pool import open_connection
from translator.links.telnet import Negotiation, Subnegotiation, Telnet, Verb

pytestmark = pytest.mark.real_time

BINARY, COM_PORT = 0, 44


class Server(asyncio.Protocol):
    def __init__(self, refuses=(), keeps=None):
        self.refuses, self.keeps = refuses, keeps or {}
        self.telnet, self.told, self.payload = Telnet(), [], b""

    def connection_made(self, transport):
        self.transport = transport

    def data_received(self, data):
        for event in self.telnet.feed(data):
            if isinstance(event, bytes):
                self.payload += event
            elif isinstance(event, Negotiation):
                verb = Verb.DO if event.verb is Verb.WILL else Verb.WILL
                verb = Verb(verb + (event.option in self.refuses))
                self.transport.write(Negotiation(verb, event.option).encode())
            else:
                command, value = event.data[1], event.data[2:]
                self.told.append((command, int.from_bytes(value)))
                if kept := self.keeps.get(command, value):
                    answer = bytes([COM_PORT, 100 + command]) + kept
                    self.transport.write(Subnegotiation(answer).encode())


@contextlib.asynccontextmanager
async def connected(server, **line):
    loop, port = asyncio.get_running_loop(), free_port()
    async with await loop.create_server(lambda: server, "127.0.0.1", port):
        address = parse_link(f"rfc2217://127.0.0.1:{port}")
        settings = LinkSettings(address, 2400, line=LineSettings(**line))
        with contextlib.closing(await open_connection(settings)) as connection:
            yield connection


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ({}, [(2, 8), (3, 1), (4, 1), (5, 1)]),
        (
            {"parity": "odd", "dtr": True, "rts": False},
            [(2, 8), (3, 2), (4, 1), (5, 1), (5, 8), (5, 12)],
        ),
        (
            {"parity": "even", "data_bits": 7, "stop_bits": 2, "dtr": False, "rts": True},
            [(2, 7), (3, 3), (4, 2), (5, 1), (5, 9), (5, 11)],
        ),
    ],
)
async def test_the_line_is_set_with_the_numbers_of_the_rfc(line, told):
    async with connected(server := Server(), **line) as connection:
        assert server.told == [*told, (1, 2400)]
        assert connection.advice is None


@pytest.mark.parametrize(
    ("keeps", "advice"),
    [
        (
            {3: b"\3"},
            "stays at parity even, not none: change that on the device server, or `parity`",
        ),
        ({2: b"\7"}, "stays at data_bits 7, not 8"),
        ({4: b"\2"}, "stays at stop_bits 2, not 1"),
        ({5: b"\3"}, "stays at flow control hardware, not none"),
    ],
)
async def test_a_setting_that_the_server_keeps_is_named(keeps, advice):
    async with connected(Server(keeps=keeps)) as connection:
        assert advice in connection.advice


@pytest.mark.parametrize(
    ("server", "cause"),
    [
        ({"keeps": {1: (9600).to_bytes(4)}}, "stays at 9600 baud, not 2400.*`baud: 9600`"),
        ({"keeps": {1: None}}, "does not confirm the baud rate"),
        ({"refuses": [COM_PORT]}, "speaks Telnet but refuses RFC 2217"),
    ],
)
async def test_a_server_that_cannot_be_used_says_why(server, cause, monkeypatch):
    monkeypatch.setattr(rfc2217, "SETUP_TIMEOUT_S", 0.5)
    with pytest.raises(LinkDown, match=cause):
        async with connected(Server(**server)):
            pass


async def test_without_binary_mode_the_padding_of_a_carriage_return_is_undone():
    async with connected(server := Server(refuses=[BINARY])) as connection:
        assert "refuses Telnet's binary mode" in connection.advice
        received = b""
        for piece in (b"one\r\0two\r", b"\0\0three\r\n"):
            server.transport.write(piece)
            received += await connection.receive(now() + 10)
        assert received == b"one\rtwo\r\0three\r\n"
        connection.send(b"\r\0.")
        await until(lambda: server.payload == b"\r\0\0.")
