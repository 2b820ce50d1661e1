"""Serial ports, played by pseudo-terminals."""

import array
import asyncio
import contextlib
import errno
import fcntl
import os
import subprocess
import termios
import threading

import pytest
import serial

from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.links import link as link_module
from translator.links import port_users
from translator.links.address import LinkSettings, parse_link, wire_time
from translator.links.line import LineSettings
from translator.links.pool import LinkPool
from translator.links.serial_port import SerialConnection
from translator.protocols.simulation import Session, Simulator
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

EVERY_BYTE = bytes(range(256))
TIOCGRS485, TIOCSRS485 = 0x542E, 0x542F
TIOCGEXCL = 0x80045440
ENABLED, RTS_ON_SEND, RTS_AFTER_SEND = 1, 2, 4


class Loopback(Simulator, Session):
    def connect(self, wire):
        self._wire = wire
        return self

    def receive(self, data):
        self._wire.send(data)


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(link_module, "REOPEN_BACKOFF_S", -1)
    return tmp_path / "port"


async def plug_in(path):
    return contextlib.closing(await serve(Loopback(), f"pty:{path}"))


@contextlib.asynccontextmanager
async def channel_to(path, **settings):
    channel = LinkPool().join(LinkSettings(parse_link(path), 115200, **settings))
    try:
        yield channel
    finally:
        await channel.link.disconnect()


async def round_trip(channel):
    async with channel.turn() as connection:
        connection.send(EVERY_BYTE)
        received, deadline = b"", now() + 30
        while len(received) < len(EVERY_BYTE) and (data := await connection.receive(deadline)):
            received += data
        return received


async def test_a_port_missing_at_the_start_is_used_once_it_is_there(path):
    async with channel_to(path) as channel:
        with pytest.raises(LinkDown, match="no such port"):
            await round_trip(channel)
        with await plug_in(path):
            assert await round_trip(channel) == EVERY_BYTE


async def test_a_port_unplugged_and_put_back_leaks_nothing(path):
    async with channel_to(path) as channel:
        descriptors = []
        for _ in range(3):
            with await plug_in(path):
                assert await round_trip(channel) == EVERY_BYTE
                descriptors.append(len(os.listdir("/proc/self/fd")))
                connection = await channel.link.connect()
                waiting = asyncio.create_task(connection.receive())
            with pytest.raises(LinkDown, match="has gone"):
                await waiting
            with pytest.raises(LinkDown, match="no such port"):
                await round_trip(channel)
        assert descriptors[-1] <= descriptors[0]


async def test_a_port_held_by_another_program_is_left_as_it_is_until_free(path):
    with await plug_in(path):
        async with channel_to(path) as channel:
            with serial.Serial(str(path), 9600, exclusive=True) as other:
                with pytest.raises(LinkDown, match="another program has it open"):
                    await round_trip(channel)
                assert termios.tcgetattr(other.fileno())[4] == termios.B9600
            assert await round_trip(channel) == EVERY_BYTE
            with pytest.raises(serial.SerialException, match="lock"):
                serial.Serial(str(path), exclusive=True)


async def test_a_file_is_no_serial_port(path):
    path.write_text("keep")
    async with channel_to(path) as channel:
        with pytest.raises(LinkDown, match="is it a serial port"):
            await round_trip(channel)
    assert path.read_text() == "keep"


async def test_a_port_that_stops_sending_is_closed_and_never_waited_for():
    ours, theirs = os.openpty()
    connection = await SerialConnection.open(LinkSettings(parse_link(os.ttyname(theirs)), 9600))
    with pytest.raises(LinkDown, match="stopped sending"):
        connection.send(bytes(1_000_000))
    await connection.wait_closed()
    os.close(ours)
    os.close(theirs)


class Uart:
    """Stands in for a kernel driver's RS-485 settings, which no pty has."""

    def __init__(self, monkeypatch, flags=0, obeys=True):
        self.flags, self._obeys, self.threads = flags, obeys, set()
        self._ioctl = fcntl.ioctl
        monkeypatch.setattr(fcntl, "ioctl", self.ioctl)

    def ioctl(self, descriptor, request, *arguments):
        if request not in (TIOCGRS485, TIOCSRS485):
            return self._ioctl(descriptor, request, *arguments)
        self.threads.add(threading.current_thread())
        (settings,) = arguments
        assert isinstance(settings, array.array)
        assert len(bytes(settings)) == 32
        if request == TIOCGRS485:
            settings[0] = self.flags
        elif self._obeys:
            self.flags = settings[0]
        return 0


@pytest.mark.parametrize(
    ("rs485", "before", "after"),
    [
        (True, 0, ENABLED | RTS_ON_SEND),
        (True, ENABLED | RTS_AFTER_SEND, ENABLED | RTS_AFTER_SEND),
        (False, 0, 0),
        (False, ENABLED | RTS_ON_SEND, ENABLED | RTS_ON_SEND),
    ],
)
async def test_rs485_mode_is_turned_on_off_the_event_loop_and_a_boards_own_is_kept(
    path, monkeypatch, caplog, rs485, before, after
):
    uart = Uart(monkeypatch, before)
    with await plug_in(path):
        async with channel_to(path, rs485=rs485) as channel:
            assert await round_trip(channel) == EVERY_BYTE
    assert uart.flags == after
    assert threading.current_thread() not in uart.threads
    assert not caplog.records


@pytest.mark.parametrize("pretends", [False, True])
async def test_a_port_without_rs485_mode_works_and_warns_once(path, monkeypatch, caplog, pretends):
    if pretends:
        Uart(monkeypatch, obeys=False)
    with await plug_in(path):
        for _ in range(2):
            async with channel_to(path, rs485=True) as channel:
                assert await round_trip(channel) == EVERY_BYTE
    assert caplog.text.count(f"{path} has no RS-485 mode") == 1


@pytest.mark.parametrize(
    ("line", "flags"),
    [
        ({}, termios.CS8),
        ({"parity": "even", "data_bits": 7}, termios.CS7 | termios.PARENB),
        (
            {"parity": "odd", "stop_bits": 2},
            termios.CS8 | termios.PARENB | termios.PARODD | termios.CSTOPB,
        ),
    ],
)
async def test_the_framing_is_set_and_a_port_that_cannot_do_it_is_named(
    path, monkeypatch, line, flags
):
    asked, tcsetattr = [], termios.tcsetattr
    monkeypatch.setattr(termios, "tcsetattr", lambda *how: asked.append(how[2]) or tcsetattr(*how))
    with await plug_in(path):
        async with channel_to(path, line=LineSettings(**line)) as channel:
            assert await round_trip(channel) == EVERY_BYTE
            advice = (await channel.link.connect()).advice
    framing = termios.CSIZE | termios.PARENB | termios.PARODD | termios.CSTOPB
    assert asked[-1][2] & framing == flags
    assert bool(asked[-1][0] & termios.INPCK) == bool(line)
    assert ("cannot do" in advice and "`parity`" in advice) if line else advice is None


@pytest.mark.parametrize(
    ("line", "levels"),
    [({}, (True, True)), ({"dtr": False}, (False, True)), ({"rts": False}, (True, False))],
)
async def test_dtr_and_rts_are_held_as_asked(path, monkeypatch, line, levels):
    held, ioctl = {}, fcntl.ioctl

    def modem_lines(descriptor, request, *arguments):
        if request not in (termios.TIOCMBIS, termios.TIOCMBIC):
            return ioctl(descriptor, request, *arguments)
        held[array.array("I", arguments[0])[0]] = request == termios.TIOCMBIS
        return 0

    monkeypatch.setattr(fcntl, "ioctl", modem_lines)
    with await plug_in(path):
        async with channel_to(path, line=LineSettings(**line)) as channel:
            assert await round_trip(channel) == EVERY_BYTE
    assert (held[termios.TIOCM_DTR], held[termios.TIOCM_RTS]) == levels


def test_wire_time_counts_every_bit():
    line = LineSettings(parity="even", stop_bits=2)
    assert LinkSettings(parse_link("/dev/ttyS0"), 1200).wire_time(120) == wire_time(120, 1200) == 1
    assert LinkSettings(parse_link("/dev/ttyS0"), 1200, line=line).wire_time(100) == 1


def is_exclusive(descriptor):
    flag = array.array("i", [0])
    fcntl.ioctl(descriptor, TIOCGEXCL, flag)
    return bool(flag[0])


@pytest.mark.parametrize(
    ("name", "locks_us_out", "locked"),
    [("/dev/ttyUSB0", True, True), ("/dev/pts/0", False, True), ("/dev/pts/0", True, False)],
)
async def test_the_kernel_keeps_others_off_unless_a_kill_would_lock_us_out(
    monkeypatch, name, locks_us_out, locked
):
    ours, theirs = os.openpty()
    path, open_file = os.ttyname(theirs), os.open

    def reopen(opened, *how, **more):
        if opened == name and is_exclusive(theirs):
            if locks_us_out:
                raise OSError(errno.EBUSY, "busy")
            return os.dup(theirs)
        return open_file(opened, *how, **more)

    monkeypatch.setattr(os, "ttyname", lambda descriptor: name)
    monkeypatch.setattr(os, "open", reopen)
    async with channel_to(path) as channel:
        await channel.link.connect()
        assert is_exclusive(theirs) == locked
    assert not is_exclusive(theirs)
    os.close(ours)
    os.close(theirs)


async def test_a_reader_that_was_there_first_is_named(path, monkeypatch):
    monkeypatch.setattr(port_users, "SCAN_LASTS_SECONDS", -1)
    with await plug_in(path):
        terminal = os.open(path, os.O_RDONLY | os.O_NOCTTY)
        with subprocess.Popen(["sleep", "60"], stdin=terminal) as other:
            try:
                async with channel_to(path) as channel:
                    connection = await channel.link.connect()
                    assert f"open: stop sleep (pid {other.pid})" in connection.advice
                    connection._read()  # as when the other has taken what woke us
                    assert connection.failure.startswith("another program is reading")
            finally:
                other.kill()
                os.close(terminal)
