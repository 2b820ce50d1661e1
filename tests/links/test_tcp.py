"""TCP links."""

import asyncio

import pytest

from tests.support.programs import free_port
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links.address import LinkSettings, parse_link
from translator.links.connection import MAX_INPUT_BYTES
from translator.links.pool import open_connection

pytestmark = pytest.mark.real_time


def connect(port):
    return open_connection(LinkSettings(parse_link(f"tcp://127.0.0.1:{port}"), 9600))


async def test_a_refusal_says_what_to_check():
    with pytest.raises(LinkDown, match=r"connection refused.*no other client"):
        await connect(free_port())


async def test_a_flood_is_bounded_and_the_last_words_are_kept():
    def flood(reader, writer):
        writer.write(bytes(1_000_000) + b"end")
        writer.close()

    async with await asyncio.start_server(flood, "127.0.0.1", port := free_port()):
        connection = await connect(port)
        await until(lambda: connection.failure)
        data = await connection.receive(now() + 5)
        assert (len(data), data[-3:]) == (MAX_INPUT_BYTES, b"end")
        with pytest.raises(LinkDown, match="closed the connection"):
            await connection.receive(now() + 5)
        with pytest.raises(LinkDown):
            connection.send(b"x")
