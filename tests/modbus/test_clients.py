"""Clients that misbehave, most of them over real sockets."""

import asyncio
import contextlib
import gc
import os
import socket

import pytest

from tests.modbus.plant import counted, frame, plant, request
from tests.support.virtual_time import until
from translator.codecs.modbus.frames import read_request
from translator.modbus.connection import EFFORT_PER_TURN, MAX_UNREAD_BYTES, Connection
from translator.modbus.server import KERNEL_BUFFER

READ, ANSWER = frame(request(3, 0, 1)), frame(bytes([3]) + counted([2300]))


@contextlib.asynccontextmanager
async def serving(**modbus):
    async with plant(**modbus) as site:
        site.state.stale_after = 1000
        site.poll()
        yield site


@contextlib.asynccontextmanager
async def dial(site):
    reader, writer = await asyncio.open_connection(*site.endpoint)
    try:
        yield reader, writer
    finally:
        writer.transport.abort()


async def is_served(reader, writer):
    writer.write(READ)
    return await reader.readexactly(len(ANSWER)) == ANSWER


def connections(site):
    return site.server._clients.connections


@pytest.mark.real_time
async def test_split_and_pipelined_requests_and_a_half_close():
    async with serving() as site, dial(site) as (reader, writer):
        for byte in READ:
            writer.write(bytes([byte]))
            await asyncio.sleep(0.002)
        assert await reader.readexactly(len(ANSWER)) == ANSWER
        numbers = range(20000)
        writer.write(b"".join(n.to_bytes(2) + READ[2:] for n in numbers) + READ[:5])
        writer.write_eof()
        assert await reader.read() == b"".join(n.to_bytes(2) + ANSWER[2:] for n in numbers)


@pytest.mark.real_time
async def test_what_is_not_modbus_ends_the_connection_without_a_flood(caplog):
    rtu = bytes.fromhex("01 03 0001 0001 d5ca")
    async with serving() as site:
        caplog.clear()  # of the device's alarm
        for junk in (b"GET / HTTP/1.1\r\n\r\n", rtu, bytes(8), bytes(4) + b"\xff\xff"):
            async with dial(site) as (reader, writer):
                writer.write(READ + junk + READ)
                assert await reader.read() == ANSWER
        assert site.gateway.counters["modbus_bad_frames"] == 4
        assert len(caplog.records) == 1


@pytest.mark.real_time
async def test_a_client_that_never_reads_is_made_to_wait_and_others_are_served():
    async with serving() as site, dial(site) as (_, flood):
        flood.transport.pause_reading()
        flood.write(frame(request(3, 0, 125)) * 400_000)
        await until(lambda: any(one._is_choked and one._is_paused for one in connections(site)))
        [stuck] = connections(site)
        async with dial(site) as other:
            assert await is_served(*other)
        assert len(stuck._unread) <= MAX_UNREAD_BYTES + 4 * KERNEL_BUFFER
        assert stuck._transport.get_write_buffer_size() <= MAX_UNREAD_BYTES + 259 * EFFORT_PER_TURN
        flood.transport.abort()
        await until(lambda: not connections(site))


async def test_a_long_pipeline_takes_turns_with_the_rest_of_the_loop():
    async with plant() as site:
        client = site.connect()
        client.connection.data_received(READ * 5000)
        assert client.paused and client.received == ANSWER * EFFORT_PER_TURN
        await asyncio.sleep(0.01)
        assert not client.paused and client.received == ANSWER * 5000


async def test_the_longest_idle_connection_goes_first_but_not_one_that_waits_for_a_write():
    async with plant(max_connections=3, read_from="127.0.0.1") as site:
        site.driver.takes = 3
        writing, busy, dribbling = site.connect(), site.connect(), site.connect()
        writing.connection.data_received(frame(request(6, 200, 1)))
        await asyncio.sleep(1)
        await busy.registers(0)
        await asyncio.sleep(1)
        dribbling.connection.data_received(READ[:3])
        assert site.connect("192.0.2.9").closed and not dribbling.closed
        assert not site.connect().closed
        assert [writing.closed, busy.closed, dribbling.closed] == [False, False, True]


@pytest.mark.real_time
async def test_keep_alive_finds_a_peer_that_vanished():
    async with serving() as site, dial(site) as client:
        assert await is_served(*client)
        [connection] = connections(site)
        sock = connection._transport.get_extra_info("socket")
        assert sock.getsockopt(socket.SOL_SOCKET, socket.SO_KEEPALIVE)
        assert sock.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE) == 60


@pytest.mark.real_time
async def test_2000_connects_leave_nothing_behind(caplog):
    def descriptors():
        return len(os.listdir("/proc/self/fd"))

    async with serving(max_connections=32) as site, dial(site) as steady:
        assert await is_served(*steady)
        before, abandoned = descriptors(), []
        for number in range(1, 2001):
            abandoned.append(socket.create_connection(site.endpoint))
            abandoned[-1].send(READ[: number % 13])
            if number % 10 == 0:
                while site.gateway.counters["modbus_connections"] <= number:
                    await asyncio.sleep(0)
                assert await is_served(*steady)
                while len(abandoned) > 50:
                    abandoned.pop(0).close()
                assert len(connections(site)) <= 32 and descriptors() <= before + 50 + 32 + 10
        for sock in abandoned:
            sock.close()
        await until(lambda: descriptors() <= before)
        gc.collect()
        assert sum(type(one) is Connection for one in gc.get_objects()) < 5
        assert len(caplog.records) <= 2


async def test_silent_connections_go_before_a_plc_that_polls_slowly(caplog):
    async with plant() as site:
        plc = site.connect()
        await plc.registers(0)
        await asyncio.sleep(1)
        silent = [site.connect("192.0.2.9") for _ in range(600)]
        assert not plc.closed and sum(not one.closed for one in silent) == 255
        assert "closed a silent connection, from 192.0.2.9" in caplog.text
        newcomer = site.connect()
        assert await newcomer.registers(0) == await plc.registers(0) == [2300]


@pytest.mark.parametrize("pieces", ["whole", "bytes", "twice"])
@pytest.mark.parametrize(
    "asked",
    [*(read_request(1, 3, 0, n) for n in (1, 2, 6, 10, 125)), read_request(9, 1, 0, 16)],
    ids=str,
)
async def test_rtu_on_the_tcp_port_gets_a_hint_even_if_it_looks_like_a_header(
    caplog, asked, pieces
):
    data = asked.as_rtu()
    parts = {"whole": [data], "bytes": [bytes([byte]) for byte in data], "twice": [data * 2]}
    async with plant() as site:
        client = site.connect()
        for part in parts[pieces]:
            client.connection.data_received(part)
        assert client.closed and not client.received
        assert "RTU over TCP" in caplog.text
