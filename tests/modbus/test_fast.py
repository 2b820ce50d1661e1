"""The Modbus fast path."""

import asyncio
import struct
from unittest import mock

from hypothesis import example, given, settings
from hypothesis import strategies as st

from tests.modbus.plant import device, frame, plant, request
from tests.support.virtual_time import run_virtual
from translator.modbus import clients, connection, fast

addresses = st.sampled_from([0, 1, 5, 76, 200, 300, 9890, 9900, 65500]) | st.integers(0, 65535)
counts = st.sampled_from([0, 1, 2, 9, 125, 126, 2000, 2001]) | st.integers(0, 130)
reads = st.builds(request, st.integers(1, 4), addresses, counts)
others = st.builds(
    lambda function, data: bytes([function]) + data,
    st.sampled_from([0, 1, 3, 5, 6, 15, 16, 22, 23, 43, 0x80, 0x83]),
    st.binary(max_size=12),
)
writes = st.builds(request, st.sampled_from([5, 6]), addresses, counts)
units = st.sampled_from([1, 1, 1, 2, 3, 0, 255, 9])
frames = st.builds(frame, reads | reads | writes | others, units, st.integers(0, 65535))


def damaged(data, at, byte):
    at %= len(data)
    return data[:at] + byte + data[at + 1 :]


pieces = frames | frames | st.builds(damaged, frames, st.integers(0, 11), st.binary(max_size=2))


async def converse(stream, chunk):
    devices = device(), device("dead", 2), device("vague", 3, modbus_offline="sentinel")
    async with plant(*devices) as site:
        site.poll(temperature=None, overload=None)
        client = site.connect()
        for at in range(0, len(stream), chunk):
            if not client.paused:
                client.connection.data_received(stream[at : at + chunk])
        await asyncio.sleep(0.1)
        return client.received, client.closed, site.gateway.counters, site.driver.commands


@settings(max_examples=250)
@example(bytes.fromhex("ffff 0000 0002 0100"), 1)  # its first four bytes have a right RTU checksum
@given(st.lists(pieces, min_size=1, max_size=10).map(b"".join), st.integers(1, 200))
def test_both_paths_agree_however_the_stream_is_cut(stream, chunk):
    with mock.patch.object(clients.log, "exception") as fault:
        with_fast_path = run_virtual(converse(stream, chunk))
        with mock.patch.object(fast, "answer_read", return_value=None):
            assert run_virtual(converse(stream, len(stream))) == with_fast_path
    fault.assert_not_called()


async def test_plain_reads_never_reach_the_library():
    async with plant() as site:
        client = site.connect()
        with mock.patch.object(connection, "next_frame", side_effect=AssertionError):
            client.connection.data_received(frame(request(3, 0, 1), 1, 0xABCD))
            assert client.received == struct.pack(">3H3BH", 0xABCD, 0, 5, 1, 3, 2, 2300)


async def test_a_repeated_read_follows_every_change_even_one_that_no_timer_has_seen():
    async with plant() as site:
        client, loop = site.connect(), asyncio.get_running_loop()
        assert await client.registers(0) == await client.registers(0) == [2300]
        uptime = await client.registers(9900, 8)
        site.poll(voltage=231)
        assert await client.registers(0) == await client.registers(0) == [2310]
        loop.stand_still(2)
        assert await client.registers(9900, 8) != uptime
        loop.stand_still(site.state.stale_after)
        client.connection.data_received(frame(request(3, 0, 1)))
        assert client.received == frame(bytes([0x83, 0x0B]))
