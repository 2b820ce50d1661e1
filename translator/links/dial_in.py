"""A `listen://` link: a serial device server that opens the connection to us.

We cannot make the server dial, so its socket outlives our connections: a connection that the
link gives up for silence hands the socket on to the next. Only a socket that is broken, has
bytes of ours undelivered, or has long been silent is hung up.

A second caller waits. If the first answers no more, the server has restarted or moved, and the
second takes over. If the first goes on answering, the two are different equipment, and the
second must never be served under the first one's name: it is turned away.
"""

from __future__ import annotations

import array
import asyncio
import contextlib
import fcntl
import logging
import socket
import termios
from dataclasses import dataclass

from translator.core.clock import now
from translator.core.errors import LinkDown, ListenError
from translator.core.journal import Throttle
from translator.core.schema import is_within
from translator.links.address import LinkSettings
from translator.links.sockets import bind
from translator.links.tcp import CONNECT_TIMEOUT_S, TcpConnection, drop_unsent

GREETING_SECONDS = 0.3
"""Many servers send a registration or their old buffer on connecting. That much is dropped."""
MAX_SILENCE_SECONDS = 60.0
BOTH_ALIVE_SECONDS = 1.0
"""Bytes from the first caller this long after the second dialled were not already on their way."""
MAX_RIVALS = 64
MAX_DISCARDED_BYTES = 1 << 20
ACCEPT_RETRY_SECONDS = 1.0
NOBODY_CALLED = "no device server has dialled in"

log = logging.getLogger("translator.links")


@dataclass
class _Caller:
    sock: socket.socket
    host: str
    dialled_at: float
    heard_at: float

    def discard_input(self) -> bool:
        """Drop what came before we asked, and say whether the socket is still open."""
        try:
            for _ in range(MAX_DISCARDED_BYTES // 65536):
                if not self.sock.recv(65536):
                    return False
        except OSError as error:
            return isinstance(error, BlockingIOError)
        return True

    def has_unsent(self) -> bool:
        unsent = array.array("i", [1])
        with contextlib.suppress(OSError):
            fcntl.ioctl(self.sock, termios.TIOCOUTQ, unsent)
        return unsent[0] > 0

    def hang_up(self) -> None:
        drop_unsent(self.sock)
        self.sock.close()


class DialInPort:
    """Our port for one link, and the callers on it: the one in use, and the newest other."""

    def __init__(self, settings: LinkSettings) -> None:
        self.settings = settings
        self._loop = asyncio.get_running_loop()
        self._listener: socket.socket | None = None
        self._closed = False
        self._current: _Caller | None = None
        self._waiting: _Caller | None = None
        self._dialled = asyncio.Event()
        self._rivals: dict[str, str] = {}
        self._turned_away: str | None = None
        self._complaints = Throttle()

    async def open(self) -> TcpConnection:
        """A connection over the caller's socket. Waits a little for one to dial."""
        self._listen()
        deadline = now() + CONNECT_TIMEOUT_S
        while True:
            self._dialled.clear()
            if caller := self._choose():
                await asyncio.sleep(caller.dialled_at + GREETING_SECONDS - now())
                if caller is self._current and caller.discard_input():
                    break
            if self._closed or now() >= deadline:
                raise LinkDown(self._turned_away or self._nobody_called())
            if caller is None:
                with contextlib.suppress(TimeoutError):
                    await asyncio.wait_for(self._dialled.wait(), deadline - now())
        try:
            _, connection = await self._loop.connect_accepted_socket(
                lambda: _DialInConnection(self), caller.sock.dup()
            )
        except OSError as error:
            raise LinkDown(f"cannot take the call from {caller.host}: {error.strerror}") from None
        return connection

    def close(self) -> None:
        """Free the port, and hang up."""
        self._closed = True
        self._dialled.set()
        if self._listener:
            self._loop.remove_reader(self._listener.fileno())
            self._listener.close()
        for caller in (self._current, self._waiting):
            if caller:
                caller.hang_up()
        self._listener = self._current = self._waiting = None

    def heard(self) -> None:
        """Bytes came from the caller in use."""
        current, other = self._current, self._waiting
        if current is None:
            return
        current.heard_at = now()
        if other and current.heard_at > other.dialled_at + BOTH_ALIVE_SECONDS:
            self._waiting = None
            if not other.discard_input():
                other.hang_up()  # it only looked whether the port is open
                return
            why = (
                f"it dialled in while {current.host} was answering. Give each device server "
                "a port of its own, and its one address in `accept_from`"
            )
            if other.host != current.host and len(self._rivals) < MAX_RIVALS:
                self._rivals[other.host] = why
            self._turn_away(other, why)

    def released(self) -> None:
        """A connection has ended. Whatever it sent must not arrive later."""
        if self._current and self._current.has_unsent():
            self._current.hang_up()
            self._current = None

    def _nobody_called(self) -> str:
        return (
            f"{NOBODY_CALLED} to {self.settings.address}: set it to TCP client "
            "mode with this machine's address and this port, and check any firewall"
        )

    def _choose(self) -> _Caller | None:
        waiting, self._waiting = self._waiting, None
        if waiting and not waiting.discard_input():
            waiting.hang_up()
            waiting = None
        if (old := self._current) and (
            waiting or now() - old.heard_at > MAX_SILENCE_SECONDS or not old.discard_input()
        ):
            old.hang_up()
            self._current = None
        if waiting:
            self._current, self._turned_away = waiting, None
        return self._current

    def _listen(self) -> None:
        if self._listener is None and not self._closed:
            try:
                endpoint = self.settings.address.endpoint
                self._listener = bind(endpoint, socket.SOCK_STREAM, "a device server")
            except ListenError as error:
                raise LinkDown(str(error)) from None
            self._watch()

    def _watch(self) -> None:
        if self._listener:
            self._loop.add_reader(self._listener.fileno(), self._accept, self._listener)

    def _accept(self, listener: socket.socket) -> None:
        try:
            sock, (host, *_) = listener.accept()
        except (BlockingIOError, ConnectionAbortedError):
            return
        except OSError:
            # Out of descriptors: the port stays readable, and would keep the loop spinning.
            self._loop.remove_reader(listener.fileno())
            self._loop.call_later(ACCEPT_RETRY_SECONDS, self._watch)
            return
        sock.setblocking(False)
        caller = _Caller(sock, host, now(), now())
        if not is_within(host, self.settings.accept_from):
            self._turn_away(caller, "add it to `accept_from` if it is the device server")
        elif host in self._rivals:
            self._turn_away(caller, self._rivals[host])
        else:
            if self._waiting:
                self._waiting.hang_up()
            self._waiting = caller
            self._dialled.set()

    def _turn_away(self, caller: _Caller, why: str) -> None:
        caller.hang_up()
        self._turned_away = f"{caller.host} was turned away from {self.settings.address}: {why}"
        if line := self._complaints.admit(None, self._turned_away):
            log.warning("%s", line)


class _DialInConnection(TcpConnection):
    def __init__(self, port: DialInPort) -> None:
        super().__init__(port.settings)
        self._port = port

    def data_received(self, data: bytes) -> None:
        self._port.heard()
        super().data_received(data)

    def _release(self) -> None:
        super()._release()
        self._port.released()
