"""The RTU slave as libmodbus sees it, through mbpoll on pseudo-terminals."""

import asyncio
import contextlib
import os
import re
import socket
import tty

import pytest

from tests.modbus.plant import device, plant
from tests.support.programs import eventually, free_port, mbpoll, run
from tests.support.virtual_time import until
from translator.modbus.rtu import bus

pytestmark = pytest.mark.real_time


@contextlib.contextmanager
def pty(path):
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    path.symlink_to(os.ttyname(theirs))
    try:
        yield ours
    finally:
        path.unlink()
        os.close(ours)
        os.close(theirs)


@contextlib.contextmanager
def joined(master, slave, *, echo=False):
    """Carry bytes between two descriptors. With `echo`, the slave hears itself."""
    loop = asyncio.get_running_loop()

    def carry(source, targets):
        data = os.read(source, 4096)
        for target in targets if data else ():
            os.write(target, data)

    loop.add_reader(master, carry, master, [slave])
    loop.add_reader(slave, carry, slave, [slave, master] if echo else [master])
    try:
        yield
    finally:
        loop.remove_reader(master)
        loop.remove_reader(slave)


@contextlib.contextmanager
def cable(folder, **how):
    with pty(folder / "master") as master, pty(folder / "bus") as slave:  # noqa: SIM117
        with joined(master, slave, **how):
            yield


async def master(folder, unit, address, *values, table="4", count=1, timeout=5):
    """What mbpoll reads, or its complaint. With values, it writes them."""
    line = ["-m", "rtu", "-b", 19200, "-P", "none", "-o", timeout]
    where = ["-a", unit, "-0", "-r", address, "-t", table, *([] if values else ["-c", count])]
    result = await run("mbpoll", "-1", *line, *where, folder / "master", *values)
    if result.code:
        return result.err.strip()
    return [int(value) for value in re.findall(r"^\[\d+\]:\s+(\d+)", result.out, re.MULTILINE)]


@contextlib.asynccontextmanager
async def served(port, **modbus):
    rtu = [{"reply_within": "5s", **port}]
    async with plant(device(), device("dead", 2), rtu=rtu, **modbus) as site:
        site.state.stale_after = 1000
        site.poll()
        yield site


@pytest.mark.parametrize("echo", [False, True])
async def test_a_serial_port(tmp_path, echo):
    with cable(tmp_path, echo=echo):
        async with served({"link": f"{tmp_path}/bus", "actions": "every_write"}) as site:
            await eventually(lambda: master(tmp_path, 1, 0, count=2, timeout=0.5), [2300, 0xFFFB])
            assert await master(tmp_path, 1, 0, table="0", count=6) == [1, 0, 0, 0, 1, 0]
            assert await master(tmp_path, 2, 9900, count=2) == [0, 65535]
            assert "Illegal data address" in await master(tmp_path, 1, 5000)
            assert "Target device failed to respond" in await master(tmp_path, 2, 0)
            assert "timed out" in await master(tmp_path, 9, 0, timeout=0.1)
            for address, *values in ((202, 5), (202, 5), (203, 1, 2)):
                assert await master(tmp_path, 1, address, *values) == []
            assert await master(tmp_path, 1, 203, count=2) == [1, 2]
            assert site.driver.commands == [("cycle", 5), ("cycle", 5), ("delay", 65538)]


async def test_a_master_that_timed_out_retries_and_nothing_fires_twice(tmp_path):
    with cable(tmp_path):
        keys = {"link": f"{tmp_path}/bus", "actions": "every_write", "reply_within": "300ms"}
        async with served(keys) as site:
            await eventually(lambda: master(tmp_path, 1, 0, timeout=0.5), [2300])
            site.driver.takes = 0.4
            assert "timed out" in await master(tmp_path, 1, 202, 5, timeout=0.5)
            await eventually(lambda: master(tmp_path, 1, 202, 5, timeout=0.5), [])
            assert site.driver.commands == [("cycle", 5)]


async def test_a_port_that_comes_late_and_vanishes(tmp_path, monkeypatch):
    monkeypatch.setattr(bus, "REOPEN_AFTER_S", 0.05)
    async with served({"link": f"{tmp_path}/bus"}) as site:
        for _ in range(2):
            await until(lambda: "no such port" in str(site.gateway.problems))
            with cable(tmp_path):
                await until(lambda: not site.gateway.problems)
                await eventually(lambda: master(tmp_path, 1, 0, timeout=0.5), [2300])


@contextlib.asynccontextmanager
async def device_server(folder, port, source="127.0.0.1"):
    """The master's serial line, carried to a TCP port."""
    connection = socket.create_connection(("127.0.0.1", port), source_address=(source, 0))
    with connection, pty(folder / "master") as line, joined(line, connection.fileno()):
        yield connection


async def test_rtu_frames_over_tcp(tmp_path):
    port = free_port()
    async with served({"listen": f"127.0.0.1:{port}"}, read_from="127.0.0.2") as site:
        async with device_server(tmp_path, port):
            assert await master(tmp_path, 1, 0, count=2) == [2300, 0xFFFB]
            assert "timed out" in await master(tmp_path, 9, 0, timeout=0.1)
            assert await master(tmp_path, 1, 200, 60) == []
        async with device_server(tmp_path, port, "127.0.0.2"):
            assert await master(tmp_path, 1, 200) == [60]
            assert "Illegal function" in await master(tmp_path, 1, 200, 70)
        async with device_server(tmp_path, port, "127.0.0.3"):
            assert "timed out" in await master(tmp_path, 1, 200, timeout=0.1)
        assert site.driver.commands == [("limit", 60)]
        await site.load(device(), listen=f"127.0.0.1:{port}")
        assert await mbpoll(port, 1, 200) == [60]


async def test_a_bus_behind_a_device_server(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        async with served({"link": f"tcp://127.0.0.1:{server.getsockname()[1]}"}):
            connection, _ = await asyncio.get_running_loop().sock_accept(server)
            with connection, pty(tmp_path / "master") as line, joined(line, connection.fileno()):
                await eventually(lambda: master(tmp_path, 1, 0, timeout=0.5), [2300])
