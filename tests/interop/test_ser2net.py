"""Links through a real device server."""

import asyncio
import contextlib
import os
import termios

import pytest

from tests.support.programs import TRANSLATOR, agent, background, eventually, free_port, mbpoll, run
from tests.support.virtual_time import until
from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links.address import LinkSettings, parse_link
from translator.links.line import LineSettings
from translator.links.pool import open_connection
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulation import Session, Simulator
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

ACCEPTERS = {"rfc2217": "telnet(rfc2217),tcp", "tcp": "tcp"}
MODES = {**ACCEPTERS, "telnet": "telnet,tcp", "dial": "conacc(retry-time=200),tcp"}


class Mirror(Simulator, Session):
    def connect(self, wire):
        self.wire = wire
        return self

    def receive(self, data):
        self.wire.send(data)


@contextlib.asynccontextmanager
async def ser2net(folder, scheme, port, simulator, kicks=True):
    serial = await serve(simulator, f"pty:{folder}/tty")
    config = folder / "ser2net.yaml"
    config.write_text(
        f"connection: &test\n  accepter: {MODES[scheme]},127.0.0.1,{port}\n"
        f"  connector: serialdev,{serial.link},9600n81,local\n"
        f"  options:\n    kickolduser: {str(kicks).lower()}\n"
    )
    try:
        async with background("ser2net", "-n", "-u", "-c", config, "-P", folder / "pid"):
            yield serial.link
    finally:
        serial.close()


async def connect(scheme, port, **line):
    deadline = now() + 20
    while True:
        try:
            link = parse_link(f"{scheme}://127.0.0.1:{port}")
            return await open_connection(LinkSettings(link, 2400, line=LineSettings(**line)))
        except LinkDown as error:
            if "refused" not in str(error) or now() > deadline:
                raise
            await asyncio.sleep(0.05)


@pytest.mark.parametrize(("scheme", "speed"), [("rfc2217", termios.B2400), ("tcp", termios.B9600)])
async def test_every_byte_goes_both_ways_and_rfc_2217_sets_the_rate(tmp_path, scheme, speed):
    async with ser2net(tmp_path, scheme, port := free_port(), Mirror()) as path:
        connection = await connect(scheme, port)
        sent, received = bytes(range(256)) + b"\xff\xff\r\0\r\n", b""
        connection.send(sent)
        while len(received) < len(sent) and (data := await connection.receive(now() + 10)):
            received += data
        terminal = os.open(path, os.O_RDONLY | os.O_NOCTTY)
        assert termios.tcgetattr(terminal)[4] == speed
        os.close(terminal)
        connection.close()
        assert received == sent


async def test_rfc_2217_to_a_raw_port_says_so(tmp_path):
    class Deaf(Mirror):
        def receive(self, data):
            pass

    async with ser2net(tmp_path, "tcp", port := free_port(), Deaf()):
        with pytest.raises(LinkDown, match="in raw mode, use tcp://"):
            await connect("rfc2217", port)


@pytest.mark.parametrize("scheme", ACCEPTERS)
async def test_a_ups_is_polled_and_outlasts_a_restart_of_the_server(tmp_path, scheme):
    sec, port = PROTOCOLS["sec"], free_port()
    device = (
        f"  ups: {{id: 1, mapping: sec-ups, link: '{scheme}://127.0.0.1:{port}',"
        " poll: 300ms, stale_after: 3s}"
    )
    async with agent(tmp_path, device) as running:
        for _ in range(2):
            async with ser2net(tmp_path, scheme, port, sec.simulator(sec.simulator_options())):
                await eventually(lambda: mbpoll(running.modbus_port, 1, 9900), [1])
            await eventually(lambda: mbpoll(running.modbus_port, 1, 9900), [0])


async def test_rfc_2217_sets_the_stop_bits(tmp_path):
    async with ser2net(tmp_path, "rfc2217", port := free_port(), Mirror()) as path:
        connection = await connect("rfc2217", port, stop_bits=2, dtr=True, rts=False)
        terminal = os.open(path, os.O_RDONLY | os.O_NOCTTY)
        assert termios.tcgetattr(terminal)[2] & termios.CSTOPB
        os.close(terminal)
        connection.send(b"ping")
        assert await connection.receive(now() + 10) == b"ping"
        connection.close()


async def test_a_telnet_port_is_named_under_either_scheme(tmp_path):
    async with ser2net(tmp_path, "telnet", port := free_port(), Mirror()):
        connection = await connect("tcp", port)
        await until(lambda: connection.advice)
        assert "is in Telnet mode" in connection.advice
        connection.close()
        await connection.wait_closed()
        await asyncio.sleep(0.2)
        with pytest.raises(LinkDown, match="speaks Telnet but refuses RFC 2217"):
            await connect("rfc2217", port)


@pytest.mark.parametrize("scheme", ACCEPTERS)
async def test_a_port_that_another_client_holds_says_so(tmp_path, scheme):
    async with ser2net(tmp_path, scheme, port := free_port(), Mirror(), kicks=False):
        first = await connect(scheme, port)
        first.send(b"ping")
        assert await first.receive(now() + 10) == b"ping"

        async def second_client():
            connection = await connect(scheme, port)
            while await connection.receive(now() + 10):
                pass

        with pytest.raises(LinkDown, match="another client is on this link"):
            await second_client()
        first.close()


async def test_a_ups_is_polled_through_a_server_that_dials_in_and_restarts(tmp_path):
    sec, port = PROTOCOLS["sec"], free_port()
    device = (
        f"  ups: {{id: 1, mapping: sec-ups, link: 'listen://127.0.0.1:{port}',"
        " accept_from: 127.0.0.1, poll: 300ms, stale_after: 2s}"
    )
    async with agent(tmp_path, device) as running:
        for _ in range(2):
            ups = sec.simulator(sec.simulator_options())
            async with ser2net(tmp_path, "dial", port, ups):
                await eventually(lambda: mbpoll(running.modbus_port, 1, 9900), [1])
            await eventually(lambda: mbpoll(running.modbus_port, 1, 9900), [0])


async def read(folder, keys):
    (folder / "site.yaml").write_text(f"version: 1\ndevices:\n  unit: {{id: 1, {keys}}}\n")
    return await run(TRANSLATOR, "read", folder / "site.yaml")


async def test_a_racklink_on_a_telnet_port_is_offline_for_that_cause(tmp_path):
    pdu = PROTOCOLS["racklink"]
    with contextlib.closing(pdu.simulator(pdu.simulator_options())) as simulator:
        async with ser2net(tmp_path, "telnet", port := free_port(), simulator):
            (await connect("tcp", port)).close()
            link = f"tcp://127.0.0.1:{port}"
            result = await read(
                tmp_path, f"mapping: racklink, link: '{link}', password: password, timeout: 300ms"
            )
    assert result.out.startswith(f"unit: offline: {link} is in Telnet mode"), result
    assert "cable" not in result.out


async def test_read_waits_for_a_server_to_dial_and_shows_corrected_values(tmp_path):
    sec, port = PROTOCOLS["sec"], free_port()
    keys = (
        f"mapping: sec-ups, link: 'listen://127.0.0.1:{port}', accept_from: 127.0.0.1, "
        "correct: {battery.charge: {scale: 0.5}, battery.temperature: {offset: 900}}"
    )
    reading = asyncio.create_task(read(tmp_path, keys))
    await asyncio.sleep(5)  # past its first try
    async with ser2net(tmp_path, "dial", port, sec.simulator(sec.simulator_options())):
        result = await reading
    assert ["battery.charge", "50", "%"] in [line.split() for line in result.out.splitlines()]
    assert "unit: warning: cannot read battery.temperature: `correct` turns" in result.err


async def test_modbus_rtu_is_polled_and_written_over_rfc_2217(tmp_path):
    """Telnet doubles FF, and may change what follows 0D: the registers hold both."""
    (mapping := tmp_path / "meter.yaml").write_text("""\
version: 1
protocol: modbus
fields:
  level: {register: 255, type: uint16}
  setpoint: {register: 256, type: uint16, access: read-write}
points:
  level: {modbus: {register: 0, type: uint16}}
  setpoint: {modbus: {register: 1, type: uint16}}
""")
    modbus, port = PROTOCOLS["modbus"], free_port()
    device = (
        f"  meter: {{id: 1, mapping: meter.yaml, link: 'rfc2217://127.0.0.1:{port}', address: 13,"
        " baud: 19200, poll: 300ms, stale_after: 3s, writable: [setpoint]}"
    )
    writers = "  write_from: [{address: 127.0.0.1, actions: edge}]"
    async with agent(tmp_path, device, modbus_keys=writers) as running:
        for level in (0x0DFF, 0x0D00):  # the second is after a restart of the server
            options = modbus.simulator_options(
                mapping=str(mapping), framing="rtu", addresses=[13], values=[f"level={level}"]
            )
            meter = modbus.simulator(options)
            async with ser2net(tmp_path, "rfc2217", port, meter) as path:
                await eventually(lambda: mbpoll(running.modbus_port, 1, 0), [level])
                where = "-p", running.modbus_port, "-0", "-r", 1, "127.0.0.1"
                result = await run("mbpoll", "-1", "-o", "5", *where, 0x7FFF - level)
                assert result.code == 0, result.err
                assert meter.units[13].tables[3][256] == 0x7FFF - level
                assert len(meter.commands) == 1
                terminal = os.open(path, os.O_RDONLY | os.O_NOCTTY)
                assert termios.tcgetattr(terminal)[4] == termios.B19200
                os.close(terminal)
            await eventually(lambda: mbpoll(running.modbus_port, 1, 9900), [0])
