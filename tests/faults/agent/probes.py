"""Small clients of a gateway on loopback, and what its process holds."""

import asyncio
import contextlib
import json
import os
import re
import socket
import struct
from pathlib import Path
from typing import NamedTuple

from tests.modbus.plant import frame, request
from tests.snmp import wire

HOST = "127.0.0.1"
BATTERY_VOLTAGE = "1.3.6.1.2.1.33.1.2.5.0"
PATIENCE = 30.0


class Usage(NamedTuple):
    megabytes: float
    descriptors: int
    threads: int
    cpu_seconds: float


def usage(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    kilobytes, threads = (
        int(re.search(rf"{key}:\s+(\d+)", status)[1]) for key in ("VmRSS", "Threads")
    )
    ticks = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[11:13]
    seconds = sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")
    return Usage(kilobytes / 1024, len(os.listdir(f"/proc/{pid}/fd")), threads, seconds)


@contextlib.contextmanager
def udp_socket(port):
    with socket.socket(type=socket.SOCK_DGRAM) as sock:
        sock.setblocking(False)
        sock.connect((HOST, port))
        yield sock


@contextlib.asynccontextmanager
async def connected(port):
    reader, writer = await asyncio.open_connection(HOST, port)
    try:
        yield reader, writer
    finally:
        writer.transport.abort()


async def snmp_transaction(port, data):
    """Asks again, as clients do: a full socket drops datagrams."""
    with udp_socket(port) as sock:
        async with asyncio.timeout(PATIENCE):
            while True:
                sock.send(data)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(0.3):
                        return await asyncio.get_running_loop().sock_recv(sock, 65535)


async def snmp_get(port, community, name):
    return wire.reply(await snmp_transaction(port, wire.request("get", [name], community))).values[
        0
    ]


async def modbus_transaction(port, unit, pdu):
    """Connects again if it was dropped to make room for others."""
    async with asyncio.timeout(PATIENCE):
        while True:
            with contextlib.suppress(asyncio.IncompleteReadError, ConnectionResetError):
                async with connected(port) as (reader, writer):
                    writer.write(frame(pdu, unit))
                    head = await reader.readexactly(7)
                    return await reader.readexactly(int.from_bytes(head[4:6]) - 1)


async def register(port, unit, address):
    """Its value, or None for an exception."""
    pdu = await modbus_transaction(port, unit, request(3, address, 1))
    return None if pdu[0] & 0x80 else struct.unpack(">H", pdu[2:])[0]


async def http_get(port, path):
    async with asyncio.timeout(PATIENCE), connected(port) as (reader, writer):
        writer.write(f"GET {path} HTTP/1.0\r\nHost: {HOST}:{port}\r\n\r\n".encode())
        head, _, body = (await reader.read()).partition(b"\r\n\r\n")
    assert b" 200 " in head, head
    return body


async def status(port):
    return json.loads(await http_get(port, "/api/status"))
