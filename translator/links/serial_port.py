"""A serial port: pyserial opens and sets it, and the event loop reads and writes it.

pyserial's own read and write use select(), which fails above descriptor 1023 and spins on a
full buffer.
"""

import array
import asyncio
import contextlib
import errno
import fcntl
import functools
import logging
import os
import termios
from typing import Self

import serial
import serial.rs485

from translator.core.errors import LinkDown
from translator.links import port_users
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.links.line import LineSettings

_ADVICE = {
    errno.ENOENT: "no such port; check that the adapter is plugged in, and its path",
    errno.EACCES: "permission denied; add this user to the port's group (dialout)",
    errno.EBUSY: "another program has it open",
    errno.EAGAIN: "another program has it open",
}
TIOCGRS485 = 0x542E
SER_RS485_ENABLED = 1
_FRAMING = termios.CSIZE | termios.PARENB | termios.PARODD | termios.CSTOPB

log = logging.getLogger("translator.links")


class SerialConnection(Connection):
    """An open local port, which other programs are kept off."""

    def __init__(self, port: serial.Serial) -> None:
        super().__init__()
        self._port = port
        self._descriptor = port.fileno()
        self._closing: asyncio.Future[None] | None = None
        self._loop.add_reader(self._descriptor, self._read)

    @classmethod
    async def open(cls, settings: LinkSettings) -> Self:
        """Raises LinkDown."""
        port, advice = await asyncio.to_thread(_open_port, settings)
        connection = cls(port)
        connection.advice = advice
        return connection

    async def wait_closed(self) -> None:
        if self._closing:
            await asyncio.shield(self._closing)

    def _read(self) -> None:
        try:
            data = os.read(self._descriptor, 4096)
        except BlockingIOError:
            return
        except OSError:
            data = b""
        if data:
            self.feed(data)
        elif os.isatty(self._descriptor):
            # Bytes came and are gone, and the port is not. What is left of a reply is no reply.
            self.take_input()
            self.close(f"another program is reading {self._port.port}: stop it")
        else:
            self._unplugged()

    def _transmit(self, data: bytes) -> None:
        try:
            written = os.write(self._descriptor, data)
        except BlockingIOError:
            written = 0
        except OSError:
            self._unplugged()
            return
        if written < len(data):
            self.close(f"{self._port.port} has stopped sending")

    def _unplugged(self) -> None:
        self.close(f"{self._port.port} has gone: check that the adapter is plugged in")

    def _release(self) -> None:
        self._loop.remove_reader(self._descriptor)
        self._closing = self._loop.run_in_executor(None, _close_port, self._port)


def _open_port(settings: LinkSettings) -> tuple[serial.Serial, str | None]:
    """The port, and words for anything about it that would explain a failure."""
    path, line = settings.address.location, settings.line
    port = serial.Serial(None, settings.baud, timeout=0, exclusive=True)
    port.port, port.dtr, port.rts = path, line.dtr is not False, line.rts is not False
    try:
        port.open()
    except (OSError, ValueError, termios.error) as error:
        number = getattr(error, "errno", 0)
        cause = _ADVICE.get(number, f"is it a serial port? ({error})")
        if number in (errno.EBUSY, errno.EAGAIN) and (user := port_users.other_user(path)):
            cause += f": {user}"
        raise LinkDown(f"cannot open {path}: {cause}") from None
    port_users.lock(port.fileno())
    if settings.rs485 and not _control_direction(port):
        _warn_of_no_direction_control(path)
    advice = None
    if not _set_framing(port.fileno(), line):
        advice = f"{path} cannot do {line}: check `parity`, `data_bits` and `stop_bits`"
    if user := port_users.other_user(path):
        advice = f"another program has {path} open: stop {user}"
    return port, advice


def _set_framing(descriptor: int, line: LineSettings) -> bool:
    """Say whether the port took it. pyserial would fail on one that does not, such as a pty."""
    wanted = termios.CS7 if line.data_bits == 7 else termios.CS8
    wanted |= {"none": 0, "even": termios.PARENB, "odd": termios.PARENB | termios.PARODD}[
        line.parity
    ]
    wanted |= termios.CSTOPB if line.stop_bits == 2 else 0
    try:
        modes = termios.tcgetattr(descriptor)
        modes[2] = modes[2] & ~_FRAMING | wanted
        if line.parity != "none":
            # A byte with bad parity reads as NUL. Dropped, it would turn 230 into 20.
            modes[0] = modes[0] & ~termios.IGNPAR | termios.INPCK
        termios.tcsetattr(descriptor, termios.TCSANOW, modes)
        return bool(termios.tcgetattr(descriptor)[2] & _FRAMING == wanted)
    except termios.error:
        return False


def _control_direction(port: serial.Serial) -> bool:
    """Have the kernel raise RTS while it sends, and say whether it will.

    Switching RTS from here is no alternative: a device answers sooner than we are sure to run.
    """
    # A port that the board's firmware has set up keeps its polarity and delays.
    if not _in_rs485_mode(port):
        with contextlib.suppress(OSError, ValueError, NotImplementedError, termios.error):
            port.rs485_mode = serial.rs485.RS485Settings()
    return _in_rs485_mode(port)


def _in_rs485_mode(port: serial.Serial) -> bool:
    settings = array.array("I", [0] * 8)
    with contextlib.suppress(OSError):
        fcntl.ioctl(port.fileno(), TIOCGRS485, settings)
    return bool(settings[0] & SER_RS485_ENABLED)


@functools.lru_cache(maxsize=256)  # once for each port, however often it is reopened
def _warn_of_no_direction_control(path: str) -> None:
    log.warning(
        "%s has no RS-485 mode, so it is used as it is. Most USB adapters switch direction by "
        "themselves and need no `rs485: true`; if nothing answers, use one of those",
        path,
    )


def _close_port(port: serial.Serial) -> None:
    with contextlib.suppress(OSError, termios.error):
        port.reset_output_buffer()
    port_users.unlock(port.fileno())
    with contextlib.suppress(OSError):
        port.close()
