"""A device server that dials in to a `listen://` link."""

import asyncio
import contextlib
import socket

import pytest

from tests.support.programs import free_port
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.core.schema import parse_network
from translator.links import dial_in, link
from translator.links.address import LinkSettings, parse_link
from translator.links.pool import LinkPool

pytestmark = pytest.mark.real_time


@pytest.fixture(autouse=True)
def quick(monkeypatch):
    monkeypatch.setattr(link, "REOPEN_BACKOFF_S", -1)
    monkeypatch.setattr(dial_in, "CONNECT_TIMEOUT_S", 0.15)
    monkeypatch.setattr(dial_in, "GREETING_SECONDS", 0.05)
    monkeypatch.setattr(dial_in, "BOTH_ALIVE_SECONDS", 0.05)


class DeviceServer(asyncio.Protocol):
    """Answers anything with its name."""

    def __init__(self, name, greeting):
        self.name, self.greeting = name, greeting
        self.answers, self.hung_up, self.received = True, False, b""

    def connection_made(self, transport):
        self.transport = transport
        transport.write(self.greeting)

    def data_received(self, data):
        self.received += data
        if self.answers:
            self.transport.write(self.name)

    def connection_lost(self, exc):
        self.hung_up = True


class Site:
    def __init__(self):
        self.port, self.pool, self.servers = free_port(), LinkPool(), []
        self.channel = None

    async def load(self, accept_from="127.0.0.0/29"):
        """As a reload does it."""
        address = parse_link(f"listen://127.0.0.1:{self.port}")
        settings = LinkSettings(address, 9600, accept_from=(parse_network(accept_from),))
        await self.unload(settings)
        self.channel = self.pool.join(settings)
        with contextlib.suppress(LinkDown):
            await self.channel.link.connect()

    async def unload(self, *wanted):
        if self.channel:
            self.channel.link.channels.discard(self.channel)
        await self.pool.close_unused(frozenset(wanted))

    async def dial(self, name, source="127.0.0.2", greeting=b""):
        server = DeviceServer(name, greeting)
        with contextlib.suppress(ConnectionResetError):
            await asyncio.get_running_loop().create_connection(
                lambda: server, "127.0.0.1", self.port, local_addr=(source, 0)
            )
            self.servers.append(server)
        await asyncio.sleep(0.02)
        return server

    async def ask(self, wait=10):
        async with self.channel.turn() as connection:
            connection.send(b"?")
            return await connection.receive(now() + wait)

    async def __aenter__(self):
        await self.load()
        return self

    async def __aexit__(self, *exception):
        await self.unload()
        for server in self.servers:
            server.transport.abort()


async def test_a_caller_is_used_and_what_it_sent_unasked_is_dropped():
    async with Site() as site:
        with pytest.raises(LinkDown, match=r"no device server has dialled in.*TCP client mode"):
            await site.ask()
        await site.dial(b"A", greeting=b"REG 00:11:22:33:44:55 and an old reply")
        assert await site.ask() == b"A"


async def test_a_stranger_gets_no_byte_and_is_named(caplog):
    async with Site() as site:
        stranger = await site.dial(b"X", "127.0.0.9")
        with pytest.raises(LinkDown, match=r"127.0.0.9 was turned away.*`accept_from`"):
            await site.ask()
        await site.dial(b"A")
        assert await site.ask() == b"A"
        await site.dial(b"X", "127.0.0.9")
        assert await site.ask() == b"A"
        assert stranger.received == b""
        assert caplog.text.count("was turned away") == 1


@pytest.mark.parametrize("source", ["127.0.0.2", "127.0.0.3"])
async def test_a_new_call_takes_over_from_a_half_dead_one(source):
    async with Site() as site:
        old = await site.dial(b"A")
        assert await site.ask() == b"A"
        old.answers = False
        await site.dial(b"B", source)
        assert await site.ask(0.1) == b""
        await site.channel.link.disconnect()
        assert await site.ask() == b"B"
        await until(lambda: old.hung_up)


async def test_other_equipment_never_takes_the_place_of_one_that_answered_beside_it(caplog):
    async with Site() as site:
        first = await site.dial(b"A")
        assert await site.ask() == b"A"
        second = await site.dial(b"B", "127.0.0.3")
        await asyncio.sleep(0.1)
        assert await site.ask() == b"A"
        await until(lambda: second.hung_up)
        assert "dialled in while 127.0.0.2 was answering" in caplog.text
        first.transport.abort()
        await site.dial(b"B", "127.0.0.3")
        await until(lambda: not site.channel.link.is_open)
        with pytest.raises(LinkDown, match=r"127.0.0.3 was turned away"):
            await site.ask()
        await site.dial(b"A")
        assert await site.ask() == b"A"


async def test_a_silent_device_does_not_cost_the_call_until_it_has_long_been_silent(monkeypatch):
    async with Site() as site:
        server = await site.dial(b"A")
        server.answers = False
        assert await site.ask(0.3) == b""
        await site.channel.link.disconnect()
        server.transport.write(b"late")
        await asyncio.sleep(0.05)
        server.answers = True
        assert await site.ask() == b"A"
        await site.channel.link.disconnect()
        monkeypatch.setattr(dial_in, "MAX_SILENCE_SECONDS", 0)
        with pytest.raises(LinkDown):
            await site.ask()
        await until(lambda: server.hung_up)


async def test_undelivered_bytes_go_with_the_call():
    async with Site() as site:
        server = await site.dial(b"A")
        server.transport.pause_reading()
        connection = await site.channel.link.connect()
        connection.send(bytes(20_000_000))
        await site.channel.link.disconnect()
        with pytest.raises(LinkDown, match="no device server has dialled in"):
            await site.ask()


async def test_a_reload_keeps_the_call_unless_the_link_changes_and_frees_the_port():
    async with Site() as site:
        server = await site.dial(b"A")
        assert await site.ask() == b"A"
        await site.load()
        assert await site.ask() == b"A"
        await site.load(accept_from="127.0.0.3")
        await until(lambda: server.hung_up)
        await site.dial(b"B", "127.0.0.3")
        assert await site.ask() == b"B"
        await site.unload()
        socket.create_server(("127.0.0.1", site.port)).close()


async def test_a_port_in_use_is_named_and_taken_once_it_is_free():
    site = Site()
    with socket.create_server(("127.0.0.1", site.port)) as other:
        async with site:
            with pytest.raises(LinkDown, match="the port is in use"):
                await site.ask()
            other.close()
            await site.load()
            await site.dial(b"A")
            assert await site.ask() == b"A"
