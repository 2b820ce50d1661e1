"""Runs load.c against a server, and checks every reply that it got."""

import json
import struct
import subprocess
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from tests.support.programs import need, run

CLIENTS = 4

_RECORD = struct.Struct("=II")


class Transaction(NamedTuple):
    request: bytes
    is_right: Callable[[bytes], bool]


class Load(NamedTuple):
    replies: int
    seconds: float
    client_cpu: float
    server_cpu: float
    median: float
    p99: float
    longest: float

    @property
    def rate(self):
        return self.replies / self.seconds


class WrongReply(AssertionError):
    pass


def compiled(name, folder, *libraries):
    program, source = Path(folder) / name, Path(__file__).with_name(f"{name}.c")
    if not program.exists():
        subprocess.run([need("gcc"), "-O2", "-Wall", "-o", program, source, *libraries], check=True)
    return str(program)


async def drive(folder, server, transport, port, script, *, seconds, rate=0, steps=1, until=None):
    """`server` is a Process. `rate` is in requests a second, and 0 goes flat out.

    A client sends `steps` transactions of the script in a row, and they count as one.
    With a `rate`, it ends early once the future `until` is done.
    """
    program = compiled("load", folder, "-lm")
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        requests, replies = Path(scratch, "script"), Path(scratch, "replies")
        records = (_RECORD.pack(n, len(data)) + data for n, (data, _) in enumerate(script))
        requests.write_bytes(b"".join(records))
        if until:
            until.add_done_callback(lambda _: requests.unlink(missing_ok=True))
        before = server.cpu()
        pace = (CLIENTS, seconds, rate, steps)
        result = await run(program, transport, port, *pace, requests, replies)
        server_cpu = server.cpu() - before
        assert result.code == 0, result.err
        _check(script, replies.read_bytes())
    return Load(server_cpu=server_cpu, **json.loads(result.out))


def _check(script, records):
    at = 0
    while at < len(records):
        number, size = _RECORD.unpack_from(records, at)
        at += _RECORD.size + size
        request, is_right = script[number]
        if not is_right(reply := records[at - size : at]):
            raise WrongReply(f"{request.hex()} got {reply.hex()}")


def modbus_read(number, unit, address, count, are_right):
    """`are_right` gets the registers."""
    head = struct.pack(">HHHBBB", number, 0, 3 + 2 * count, unit, 3, 2 * count)

    def is_right(reply):
        whole = reply.startswith(head) and len(reply) == len(head) + 2 * count
        return whole and are_right(struct.unpack_from(f">{count}H", reply, len(head)))

    return Transaction(struct.pack(">HHHBBHH", number, 0, 6, unit, 3, address, count), is_right)
