"""Signals, reloading and systemd, on the installed gateway."""

import asyncio
import contextlib
import signal
import socket
import struct
import sys
import urllib.request

import pytest

from tests.support.programs import TRANSLATOR, agent, background, free_port, mbpoll, snmp
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

MAPPING = """version: 1
extends: sec-ups
points:
  battery.charge: {modbus: {register: 5000, type: uint16, scale: %s}}
"""
SYS_NAME = "1.3.6.1.2.1.1.5.0"


@contextlib.asynccontextmanager
async def simulated(name):
    protocol = PROTOCOLS[name]
    simulator = protocol.simulator(protocol.simulator_options())
    port = await serve(simulator, "tcp://127.0.0.1:0")
    try:
        yield port
    finally:
        port.close()
        simulator.close()


async def reload(running, old, new, outcome="reloaded:"):
    running.site.write_text(running.site.read_text().replace(old, new))
    before = running.output.count(outcome)
    running.process.send_signal(signal.SIGHUP)
    await running.prints(outcome, before + 1)


async def test_reloading(tmp_path):
    mapping = tmp_path / "mine.yaml"
    mapping.write_text(MAPPING % 1)
    async with simulated("sec") as ups, simulated("racklink") as pdu:
        devices = (
            f"  ups: {{id: 1, mapping: mine.yaml, link: '{ups.link}', poll: 2s}}\n"
            f"  pdu: {{id: 2, mapping: racklink, link: '{pdu.link}', password: password, poll: 2s}}"
        )
        async with agent(tmp_path, devices, online=["ups", "pdu"]) as running:
            connections = ups.clients | pdu.clients
            reader, writer = await asyncio.open_connection("127.0.0.1", running.modbus_port)

            async def charge():
                writer.write(struct.pack(">HHHBBHH", 1, 0, 6, 1, 3, 5000, 1))
                return int.from_bytes((await reader.readexactly(11))[9:])

            assert await charge() == 100
            mapping.write_text(MAPPING % 10)
            await reload(running, "poll: 2s", "poll: 1s")
            assert await charge() == 1000

            mapping.write_text(MAPPING % "ten")
            await reload(running, "ups:", "renamed:", "mine.yaml:4: error: scale")
            assert await charge() == 1000
            page = f"http://127.0.0.1:{running.http_port}/api/status"
            opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert b"mine.yaml:4" in await asyncio.to_thread(lambda: opener.open(page).read())

            mapping.write_text(MAPPING % 2)
            running.site.write_text(running.site.read_text().replace("renamed:", "ups:"))
            with socket.create_server(("127.0.0.1", taken := free_port())):
                await reload(running, f":{running.modbus_port}", f":{taken}", "the port is in use")
            assert await mbpoll(running.modbus_port, 1, 5000) == [1000]
            assert await charge() == 1000
            assert ups.clients | pdu.clients == connections
            assert "offline" not in running.output

            await reload(running, "pdu:", "rack:")
            await running.prints("rack: online")
            assert await mbpoll(taken, 1, 5000) == [200]
            names = await snmp("snmpget", running.snmp_port, SYS_NAME, community="public@rack")
            assert names == {SYS_NAME: "rack"}
            writer.close()


async def test_a_reload_asked_for_during_the_start_is_not_lost(tmp_path):
    site = tmp_path / "site.yaml"
    site.write_text("version: 1\n")
    # The signal comes just after the site has been read.
    program = (
        "import signal, translator.cli.main as cli\n"
        "load = cli.run.site_or_exit\n"
        "cli.run.site_or_exit = lambda path: (load(path), signal.raise_signal(signal.SIGHUP))[0]\n"
        "cli.main()"
    )
    async with background(sys.executable, "-c", program, "run", site) as running:
        await running.prints("reloaded:")
        assert await running.stop() == 0


async def test_systemd_is_told_and_frames_are_traced_without_secrets(tmp_path):
    async with simulated("racklink") as pdu:
        site = tmp_path / "site.yaml"
        site.write_text(
            "version: 1\ndevices:\n"
            f"  pdu: {{id: 1, mapping: racklink, link: '{pdu.link}', password: hunter22}}\n"
        )
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
            systemd.bind(name := f"\0translator-test-{free_port()}")
            systemd.settimeout(30)
            env = {"NOTIFY_SOCKET": f"@{name[1:]}", "WATCHDOG_USEC": "3000000"}
            async with background(TRANSLATOR, "run", site, "--trace", "pdu", env=env) as running:
                told = [await asyncio.to_thread(systemd.recv, 99) for _ in range(3)]
                assert told == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
                await running.prints("pdu: offline: the PDU rejected the password")
                assert await running.stop() == 0
    assert "pdu -> " in running.output
    assert "pdu <- " in running.output
    assert "hunter22" not in running.output
    assert running.output.endswith("stopped\n")
