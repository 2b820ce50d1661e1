"""Programs that we did not write, and the installed `translator`, on loopback."""

import asyncio
import contextlib
import itertools
import os
import re
import shutil
import signal
import socket
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

TRANSLATOR = str(Path(sys.executable).with_name("translator"))
REPOSITORY = Path(__file__).parents[2]
TOOLS = REPOSITORY / ".tools"
"""Where .ci/install unpacks the packages that it must not install."""
PACKAGES = {
    "snmptrapd": "snmptrapd",
    "snmpd": "snmpd",
    "smilint": "smitools",
    "systemd-analyze": "systemd",
}

# Below the ports that the kernel hands out, in a block for each test process.
_PORTS = itertools.cycle(range(100))
_FIRST_PORT = 12000 + os.getpid() % 200 * 100


def need(program, package=None):
    """The program's path; skips the test if it is missing."""
    folders = [os.environ["PATH"], "/usr/sbin", "/lib/nut", str(TOOLS / "lib/nut")]
    package = package or PACKAGES.get(program, "snmp" if program.startswith("snmp") else program)
    return shutil.which(program, path=os.pathsep.join(folders)) or pytest.skip(
        f"{program} is missing: install the package {package}"
    )


def free_port():
    """Free on loopback for both TCP and UDP."""
    for _ in range(100):
        port = _FIRST_PORT + next(_PORTS)
        with socket.socket() as tcp, socket.socket(type=socket.SOCK_DGRAM) as udp:
            try:
                tcp.bind(("127.0.0.1", port))
                udp.bind(("127.0.0.1", port))
            except OSError:
                continue
            return port
    raise AssertionError("no free port")


class Result(NamedTuple):
    code: int
    out: str
    err: str


async def run(program, *arguments, env=None, cwd=None):
    process = await asyncio.create_subprocess_exec(
        need(program),
        *map(str, arguments),
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.PIPE,
        env={**os.environ, "MIBS": "", **(env or {})},
        cwd=cwd,
    )
    try:
        out, err = await process.communicate()
    finally:
        if process.returncode is None:
            process.kill()
    return Result(process.returncode, out.decode(errors="replace"), err.decode(errors="replace"))


async def snmp(program, port, *oids, community="public", version="2c"):
    """{OID: value} from snmpget, snmpwalk or snmpbulkwalk, without the objects that are absent."""
    options = [f"-v{version}", "-c", community, "-Onqet", "-t", "5", "-r", "0"]
    result = await run(program, *options, f"127.0.0.1:{port}", *oids)
    assert result.code == 0, result.err
    found = re.findall(r"^\.([\d.]+) (?!No Such|No more)(.*)$", result.out, re.MULTILINE)
    return {oid: value.strip('"') for oid, value in found}


async def mbpoll(port, unit, address, count=1, table="4", *options):
    """The values read from a 0-based address, or mbpoll's complaint. `table` is its -t."""
    where = ["-p", port, "-a", unit, "-0", "-r", address, "-c", count, "-t", table]
    result = await run("mbpoll", "-1", "-o", "5", *where, *options, "127.0.0.1")
    if result.code:
        return result.err.strip()
    found = re.findall(r"^\[\d+\]:\s+(\S+)", result.out, re.MULTILINE)
    return [float(value) if "float" in table else int(value, 0) for value in found]


async def eventually(ask, expected, within=30.0):
    """Ask until the answer equals `expected`."""
    deadline = asyncio.get_running_loop().time() + within
    while (answer := await ask()) != expected and asyncio.get_running_loop().time() < deadline:
        await asyncio.sleep(0.1)
    assert answer == expected


class Running:
    """A program in the background, with all that it has printed."""

    def __init__(self, process):
        self.process, self.output = process, ""
        self._reader = asyncio.create_task(self._read())

    async def _read(self):
        while data := await self.process.stdout.read(65536):
            self.output += data.decode(errors="replace")

    async def prints(self, text, times=1, within=60.0):
        deadline = asyncio.get_running_loop().time() + within
        while self.output.count(text) < times:
            in_time = asyncio.get_running_loop().time() < deadline
            assert in_time and not self._reader.done(), f"no {text!r} in:\n{self.output}"
            await asyncio.sleep(0.02)

    async def stop(self):
        if self.process.returncode is None:
            self.process.send_signal(signal.SIGTERM)
        try:
            await asyncio.wait_for(self.process.wait(), 20)
        except TimeoutError:
            self.process.kill()
            raise
        await self._reader
        return self.process.returncode


@contextlib.asynccontextmanager
async def background(program, *arguments, env=None, cwd=None):
    process = await asyncio.create_subprocess_exec(
        need(program),
        *map(str, arguments),
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.PIPE,
        stderr=asyncio.subprocess.STDOUT,
        env={**os.environ, "MIBS": "", **(env or {})},
        cwd=cwd,
    )
    running = Running(process)
    try:
        yield running
    finally:
        await running.stop()


@contextlib.asynccontextmanager
async def agent(folder, devices, *, snmp_keys="", modbus_keys="", online=()):
    """`translator run` on a site with these devices (YAML, indented by two spaces).

    The result has `snmp_port` (community public), `modbus_port`, `http_port` and `site`.
    `snmp_keys` and `modbus_keys` are further lines of those sections.
    """
    snmp_port, modbus_port, http_port = free_port(), free_port(), free_port()
    if "communities:" not in snmp_keys:
        snmp_keys += "\n  communities: [{name: public}]"
    site = Path(folder) / "site.yaml"
    site.write_text(
        f"version: 1\nsnmp:\n  listen: 127.0.0.1:{snmp_port}\n{snmp_keys}\n"
        f"modbus:\n  listen: 127.0.0.1:{modbus_port}\n{modbus_keys}\n"
        f"http:\n  listen: 127.0.0.1:{http_port}\ndevices:\n{devices}\n"
    )
    async with background(TRANSLATOR, "run", site) as running:
        running.site, running.snmp_port = site, snmp_port
        running.modbus_port, running.http_port = modbus_port, http_port
        await running.prints("ready")
        for name in online:
            await running.prints(f"{name}: online")
        yield running
    assert "Traceback" not in running.output, running.output
