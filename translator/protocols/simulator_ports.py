"""Puts a simulator on a TCP port, a UDP port or a pseudo-terminal."""

import asyncio
import contextlib
import os
import socket
import tty
from collections.abc import Callable
from pathlib import Path
from typing import cast

from translator.core.errors import ListenError
from translator.core.schema import Endpoint, parse_listen
from translator.links.address import wire_time
from translator.links.sockets import bind
from translator.protocols.simulation import Session, Simulator, Wire

MAX_CLIENTS = 64
MAX_UNSENT_BYTES = 65536


class Line:
    """The cable between a client and a simulator. It may be slow, and its adapter may echo."""

    def __init__(self, simulator: Simulator, end: Wire, baud: int | None, echo: bool) -> None:
        self.is_serial = end.is_serial
        self.hang_up = end.hang_up
        self._end, self._baud, self._echo = end, baud, echo
        self._loop = asyncio.get_running_loop()
        self._free_at = 0.0
        self._open = True
        self._session: Session = simulator.connect(self)

    def send(self, data: bytes) -> None:
        self._carry(data, self._end.send)

    def receive(self, data: bytes) -> None:
        self._carry(data, self._arrive)

    def close(self) -> None:
        self._open = False
        self._session.close()

    def _arrive(self, data: bytes) -> None:
        if self._echo:
            self._end.send(data)
        self._session.receive(data)

    def _carry(self, data: bytes, deliver: Callable[[bytes], None]) -> None:
        def deliver_if_open() -> None:
            if self._open:
                deliver(data)

        if self._baud is None:
            deliver_if_open()
            return
        start = max(self._free_at, self._loop.time())
        if start - self._loop.time() < wire_time(MAX_UNSENT_BYTES, self._baud):
            # Timers are no finer than a millisecond, and bytes must keep their order.
            self._free_at = start + max(wire_time(len(data), self._baud), 0.002)
            self._loop.call_at(self._free_at, deliver_if_open)


class _TcpClient(asyncio.Protocol):
    is_serial = False

    def __init__(self, port: "TcpPort") -> None:
        self._port = port

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        self._port.clients.add(self)
        self._line = self._port.make_line(self)
        if len(self._port.clients) > MAX_CLIENTS:
            self.hang_up()

    def data_received(self, data: bytes) -> None:
        self._line.receive(data)

    def connection_lost(self, exc: Exception | None) -> None:
        self._port.clients.discard(self)
        self._line.close()

    def send(self, data: bytes) -> None:
        transport = self._transport
        if not transport.is_closing() and transport.get_write_buffer_size() < MAX_UNSENT_BYTES:
            transport.write(data)

    def hang_up(self) -> None:
        self._transport.close()


class TcpPort:
    """A TCP port on which a simulator listens."""

    def __init__(self, make_line: Callable[[Wire], Line]) -> None:
        self.make_line = make_line
        self.clients: set[_TcpClient] = set()
        self.link = ""
        """What a site file gives as `link`."""

    async def listen(self, endpoint: Endpoint) -> None:
        sock = bind(endpoint, socket.SOCK_STREAM, "a simulator")
        self.link = f"tcp://{Endpoint(endpoint.host, sock.getsockname()[1])}"
        loop = asyncio.get_running_loop()
        self._server = await loop.create_server(lambda: _TcpClient(self), sock=sock)

    def close(self) -> None:
        self._server.close()
        for client in list(self.clients):
            client.hang_up()


class _UdpClient:
    is_serial = False

    def __init__(self, transport: asyncio.DatagramTransport, address: tuple[str, int]) -> None:
        self._transport, self._address = transport, address

    def send(self, data: bytes) -> None:
        if not self._transport.is_closing():
            self._transport.sendto(data, self._address)

    def hang_up(self) -> None:
        pass


class UdpPort(asyncio.DatagramProtocol):
    """A UDP port on which a simulator listens.

    Each sender has a line of its own, which gets one datagram at a time.
    """

    def __init__(self, make_line: Callable[[Wire], Line]) -> None:
        self._make_line = make_line
        self._lines: dict[tuple[str, int], Line] = {}
        self.link = ""

    async def listen(self, endpoint: Endpoint) -> None:
        sock = bind(endpoint, socket.SOCK_DGRAM, "a simulator")
        self.link = f"snmp://{Endpoint(endpoint.host, sock.getsockname()[1])}"
        await asyncio.get_running_loop().create_datagram_endpoint(lambda: self, sock=sock)

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.DatagramTransport, transport)

    def datagram_received(self, data: bytes, addr: tuple[str, int]) -> None:
        line = self._lines.pop(addr, None) or self._make_line(_UdpClient(self._transport, addr))
        self._lines[addr] = line
        if len(self._lines) > MAX_CLIENTS:
            self._lines.pop(next(iter(self._lines))).close()
        line.receive(data)

    def close(self) -> None:
        self._transport.close()
        while self._lines:
            self._lines.popitem()[1].close()


class PtyPort:
    """A pseudo-terminal that stands for a simulator's serial port."""

    is_serial = True

    def __init__(self, make_line: Callable[[Wire], Line], path: Path) -> None:
        self._path = path.absolute()
        self.link = str(self._path)
        # Holding the client's side open too keeps the line up between clients.
        self._ours, self._theirs = os.openpty()
        tty.setraw(self._theirs)
        os.set_blocking(self._ours, False)
        try:
            if path.is_symlink() and os.readlink(path).startswith("/dev/pts/"):
                path.unlink()
            path.symlink_to(os.ttyname(self._theirs))
        except OSError as error:
            self._close_terminal()
            raise ListenError(f"cannot make a port at {path}: {error.strerror}") from None
        self._line = make_line(self)
        self._loop = asyncio.get_running_loop()
        self._loop.add_reader(self._ours, self._read)

    def send(self, data: bytes) -> None:
        with contextlib.suppress(BlockingIOError):
            os.write(self._ours, data)

    def hang_up(self) -> None:
        pass

    def close(self) -> None:
        if self._ours >= 0:
            self._line.close()
            self._loop.remove_reader(self._ours)
            self._path.unlink(missing_ok=True)
            self._close_terminal()

    def _read(self) -> None:
        with contextlib.suppress(BlockingIOError):
            self._line.receive(os.read(self._ours, 4096))

    def _close_terminal(self) -> None:
        os.close(self._ours)
        os.close(self._theirs)
        self._ours = self._theirs = -1


async def serve(
    simulator: Simulator, link: str, *, baud: int | None = None, echo: bool = False
) -> TcpPort | UdpPort | PtyPort:
    """Put a simulator on a port.

    `link` is `pty:PATH`, or `tcp://` or `snmp://ADDRESS:PORT`. Port 0 takes any free one.
    """

    def make_line(end: Wire) -> Line:
        return Line(simulator, end, baud, echo)

    if link.startswith("pty:") and len(link) > len("pty:"):
        return PtyPort(make_line, Path(link.removeprefix("pty:")))
    scheme, _, address = link.partition("://")
    if scheme not in ("tcp", "snmp"):
        raise ValueError("expected tcp://ADDRESS:PORT or pty:PATH, or snmp://ADDRESS:PORT for snmp")
    port = TcpPort(make_line) if scheme == "tcp" else UdpPort(make_line)
    if address.endswith(":0"):
        await port.listen(parse_listen(address[:-1] + "1")._replace(port=0))
    else:
        await port.listen(parse_listen(address))
    return port
