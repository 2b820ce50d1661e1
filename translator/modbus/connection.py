"""One client. Its requests are answered in order, a few at each turn of the loop."""

import asyncio
import socket
from typing import cast

from translator.codecs.modbus.codes import Code
from translator.codecs.modbus.frames import MAX_RTU_BYTES, rtu_frame, rtu_size
from translator.modbus import fast
from translator.modbus.clients import Clients, Port
from translator.modbus.reads import read
from translator.modbus.requests import Invalid, Outcome, WriteRegisters, WriteRequest
from translator.modbus.units import Unit
from translator.modbus.wire import Frame, NotModbus, next_frame
from translator.modbus.writes import Sender, write

MAX_UNREAD_BYTES = 16384
"""Bytes of requests held, and of replies not yet taken, before the client is made to wait."""
MIN_RTU_REQUEST_BYTES = 8
EFFORT_PER_TURN = 128
EFFORT_OF_FULL_PATH = 16
CATCHING_UP = 1.0

_SOCKET_OPTIONS = (
    (socket.SOL_SOCKET, "SO_KEEPALIVE", 1),
    (socket.IPPROTO_TCP, "TCP_KEEPIDLE", 60),
    (socket.IPPROTO_TCP, "TCP_KEEPINTVL", 10),
    (socket.IPPROTO_TCP, "TCP_KEEPCNT", 3),
    # Keep-alive does not run while a reply waits to be acknowledged.
    (socket.IPPROTO_TCP, "TCP_USER_TIMEOUT", 90_000),
)


def keep_alive(transport: asyncio.BaseTransport) -> None:
    """Have the kernel notice a client that has vanished."""
    sock = transport.get_extra_info("socket")
    for level, name, value in _SOCKET_OPTIONS:
        if sock is not None and hasattr(socket, name):
            sock.setsockopt(level, getattr(socket, name), value)


def _is_rtu(data: bytes) -> bool:
    """Whether the bytes are one RTU request, sent once or several times."""
    if len(data) < MIN_RTU_REQUEST_BYTES:  # the start of a TCP frame can have a right checksum
        return False
    size = rtu_size(data[:MAX_RTU_BYTES], is_request=True)
    return bool(size and data == data[:size] * (len(data) // size) and rtu_frame(data[:size]))


class Connection(asyncio.Protocol):
    """One Modbus TCP client."""

    def __init__(self, clients: Clients, port: Port) -> None:
        self.port = port
        self.host = ""
        self.is_writing = self.has_asked = False
        self._clients = clients
        self._counters = clients.gateway.counters
        self._loop = asyncio.get_running_loop()
        self.last_request = self._waiting_since = self._loop.time()
        self._transport: asyncio.Transport
        self._unread = b""
        self._is_behind = False
        """Whether `_unread` may hold a whole request."""
        self._behind_until = 0.0
        self._next_turn: asyncio.Handle | None = None
        self._is_paused = self._is_choked = self._has_ended = self._is_closed = False

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast(asyncio.Transport, transport)
        peer = transport.get_extra_info("peername")
        self.host = peer[0] if peer else ""
        if not peer or self.port.units is None or not self._clients.admit(self):
            self.drop()
            return
        self._transport.set_write_buffer_limits(MAX_UNREAD_BYTES)
        keep_alive(transport)

    def connection_lost(self, exc: Exception | None) -> None:
        self._is_closed, self._unread = True, b""
        self._clients.connections.discard(self)

    def drop(self) -> None:
        self.connection_lost(None)
        self._transport.abort()

    def data_received(self, data: bytes) -> None:
        moment = self._loop.time()
        is_waiting = self._unread or self.is_writing or self._is_choked or self._is_closed
        if len(data) == fast.READ_SIZE and not is_waiting:
            # The usual case: one whole read, and nothing before it.
            try:
                reply = self._clients.recent_reads.answer(self.port.units or {}, data)
            except Exception:
                self._fail()
                return
            if reply:
                self._transport.write(reply)
                self.last_request, self.has_asked = moment, True
                self._counters["modbus_requests"] += 1
                return
        if not self._is_behind and moment >= self._behind_until:
            self._waiting_since = moment
        self._unread += data
        self._is_behind = True
        self._serve()

    def eof_received(self) -> bool:
        self._has_ended = True
        self._serve()
        return True

    def pause_writing(self) -> None:
        self._is_choked = True

    def resume_writing(self) -> None:
        self._is_choked = False
        self._serve_soon()

    def _serve_soon(self) -> None:
        self._next_turn = self._next_turn or self._loop.call_soon(self._take_turn)

    def _take_turn(self) -> None:
        self._next_turn = None
        self._serve()

    def _serve(self) -> None:
        if self._is_closed or self._transport.is_closing():
            return
        if not (self.is_writing or self._is_choked or self._next_turn):
            try:
                self._answer_some()
            except Exception:
                self._fail()
                return
        if self._has_ended:
            if not (self._is_behind or self.is_writing):
                self._transport.close()
        elif self._is_paused is not (len(self._unread) > MAX_UNREAD_BYTES):
            self._is_paused = not self._is_paused
            if self._is_paused:
                self._transport.pause_reading()
            else:
                # What comes next has been waiting in the kernel.
                self._behind_until = self._loop.time() + CATCHING_UP
                self._transport.resume_reading()

    def _answer_some(self) -> None:
        data, units = self._unread, self.port.units or {}
        at = effort = 0
        replies = []
        while at < len(data) and not self.is_writing:
            if effort >= EFFORT_PER_TURN:
                self._serve_soon()
                break
            if reply := fast.answer_read(units, data, at):
                at += fast.READ_SIZE
                effort += 1
            elif frame := self._frame_at(data, at):
                at += frame.size
                effort += EFFORT_OF_FULL_PATH
                reply = self._answer(frame, units.get(frame.unit))
            else:
                self._is_behind = False
                break
            if reply:
                replies.append(reply)
        self._unread = data[at:] if self._is_behind or not self._has_ended else b""
        if not self._unread:
            self._is_behind = False
        if replies:
            self._send(replies)

    def _frame_at(self, data: bytes, at: int) -> Frame | None:
        try:
            # An RTU read from address 0 also looks like the start of a TCP frame.
            if not (self.has_asked or at) and _is_rtu(data):
                raise NotModbus
            return next_frame(data, at)
        except NotModbus:
            self._clients.complain(
                "modbus_bad_frames",
                f"closed a connection from {self.host}, which does not speak Modbus TCP"
                " (is the client set to RTU over TCP?)",
            )
            self._has_ended = True
            self._transport.pause_reading()
            return None

    def _answer(self, frame: Frame, unit: Unit | None) -> bytes | None:
        """None for a write, which is answered when it is done."""
        request = frame.request
        if isinstance(request, WriteRequest):
            self.is_writing = True
            task = self._loop.create_task(self._write(frame, request, self._waiting_since))
            self._clients.track(task)
            return None
        if not isinstance(request, Invalid):
            return frame.reply(Code.NO_SUCH_UNIT if unit is None else read(unit, request))
        if request.is_write:
            what = f"unit {frame.unit} function {frame.function}"
            self._clients.gateway.gate.note(None, self._who, what, "?", "refused, malformed")
        return frame.reply(Code.NO_SUCH_UNIT if unit is None else request.code)

    async def _write(self, frame: Frame, request: WriteRequest, arrived: float) -> None:
        self._counters["modbus_writes"] += 1
        try:
            sender = Sender(
                self._who,
                self._clients.writer_at(self.host),
                waited=self._loop.time() - arrived,
                predates_reload=arrived < self._clients.configured_at,
            )
            gate = self._clients.gateway.gate
            outcome: Outcome = (
                await write(gate, sender, frame.unit, self._unit(frame), request) or b""
            )
            if not outcome and isinstance(request, WriteRegisters) and request.then_read:
                unit = self._unit(frame)  # a reload may have replaced it
                outcome = Code.NO_SUCH_UNIT if unit is None else read(unit, request.then_read)
            if not self._transport.is_closing():
                self._send([frame.reply(outcome)])
        except Exception:
            self._fail()
        self.is_writing = False
        self._serve()

    def _send(self, replies: list[bytes]) -> None:
        self.last_request, self.has_asked = self._loop.time(), True
        self._counters["modbus_requests"] += len(replies)
        for reply in replies:
            if reply[7] & 0x80:
                self._counters["modbus_exceptions"] += 1
        self._transport.write(b"".join(replies))

    def _unit(self, frame: Frame) -> Unit | None:
        return (self.port.units or {}).get(frame.unit)

    @property
    def _who(self) -> str:
        return f"Modbus {self.host}"

    def _fail(self) -> None:
        self._clients.report_fault()
        self.drop()
