"""Clients that misbehave. Each sends a bounded amount to one gateway on loopback.

`meanwhile` is awaited while it is at its worst.
"""

import asyncio
import contextlib
import random

from tests.faults.agent.probes import HOST, connected, snmp_transaction, udp_socket
from tests.modbus.plant import frame, request
from tests.snmp import wire

READ = frame(request(3, 0, 125))
MAX_PIPELINED_BYTES = 16 << 20
MAX_DATAGRAM_BYTES = 65507


async def _send_all(port, datagrams, meanwhile):
    with udp_socket(port) as sock:
        for number, data in enumerate(datagrams):
            with contextlib.suppress(BlockingIOError):
                sock.send(data)
            if number % 50 == 0:
                await asyncio.sleep(0.002)
    await meanwhile()


async def junk_datagrams(agent, meanwhile):
    chance = random.Random(1)
    sound = wire.request("get", ["1.3.6.1.2.1.1.5.0"])
    junk = [b"", b"\x30\x80" * 4000, b"\x30" * MAX_DATAGRAM_BYTES]
    for number in range(400):
        at = chance.randrange(len(sound))
        junk += [
            chance.randbytes(chance.randrange(200)),
            sound[:at],
            sound[:at] + chance.randbytes(1) + sound[at + 1 :],
            sound.replace(b"public", b"%06d" % number),
        ]
    await _send_all(agent.snmp_port, junk, meanwhile)


async def largest_getbulk(agent, meanwhile):
    requests = [
        wire.request("bulk", ["1.3"] * names, "public@ups", counts=(0, repetitions))
        for names in (1, 100)
        for repetitions in (2**15 - 1, 2**31 - 1)
    ]
    for data in requests:
        reply = wire.reply(await snmp_transaction(agent.snmp_port, data))
        assert reply.status == "noError" and len(reply.varbinds) > 5
    await _send_all(agent.snmp_port, requests * 25, meanwhile)


async def slow_and_half_open(agent, meanwhile):
    """More than each port allows: silent, stopped half way through a request, or half closed."""
    ports = ((agent.modbus_port, READ, 300), (agent.http_port, b"GET / HTTP/1.1\r\nHost: x", 90))
    async with contextlib.AsyncExitStack() as stack:
        for port, data, count in ports:
            for number in range(count):
                _, writer = await stack.enter_async_context(connected(port))
                writer.write(data[: number % len(data)])
                if number % 20 == 0:
                    writer.write_eof()
        await meanwhile()


async def endless_pipelining(agent, meanwhile):
    """It reads no reply, and writes until the gateway makes it wait."""
    pages = b"GET /metrics HTTP/1.1\r\nHost: %b\r\n\r\n" % HOST.encode()
    async with contextlib.AsyncExitStack() as stack:
        for port, data in ((agent.modbus_port, READ), (agent.http_port, pages)):
            _, writer = await stack.enter_async_context(connected(port))
            block = data * 5000
            with contextlib.suppress(TimeoutError, ConnectionError):
                for _ in range(MAX_PIPELINED_BYTES // len(block)):
                    writer.write(block)
                    await asyncio.wait_for(writer.drain(), 0.3)
        await meanwhile()


async def many_connects(agent, meanwhile):
    async def connect(number):
        port = agent.http_port if number % 4 == 0 else agent.modbus_port
        async with connected(port) as (_, writer):
            writer.write((b"", READ, b"junk\r\n\r\n")[number % 3])

    for batch in range(50):
        await asyncio.gather(*(connect(batch * 40 + number) for number in range(40)))
    await meanwhile()


RUDE_CLIENTS = (
    junk_datagrams,
    largest_getbulk,
    slow_and_half_open,
    endless_pipelining,
    many_connects,
)
