"""Answers one master, on any byte stream.

A request is taken once the line has been quiet for the gap between frames. Its reply goes out only
while the master still waits for it: nothing else has been heard, and `reply_within` has not passed.
A later one could collide, or be taken for the reply to another request.
"""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from translator.codecs.modbus.codes import Code
from translator.codecs.modbus.frames import MIN_RTU_BYTES, Frame, TcpDecoder, rtu_gap
from translator.config.rtu_settings import RtuPort
from translator.core.clock import now
from translator.core.gate import Writer
from translator.core.stall import StallDetector
from translator.modbus import wire
from translator.modbus.clients import Clients
from translator.modbus.plan import Plan
from translator.modbus.reads import read
from translator.modbus.requests import Invalid, Outcome, WriteRegisters, WriteRequest
from translator.modbus.rtu.echo import EchoFilter
from translator.modbus.rtu.framing import BusReader
from translator.modbus.rtu.retries import Retries
from translator.modbus.units import DeviceUnit, Unit
from translator.modbus.writes import Sender, write

BROADCAST = 0
PIECE_GAP_S = 0.05
"""A USB adapter passes on what it has every 16 ms, so a shorter silence may be inside a frame."""
MAX_PIECE_GAP_S = 0.5
STALL_TICK_S = 0.1
_TIMER_STEP_S = 0.001


@dataclass
class Shared:
    """What all of a gateway's RTU ports share."""

    clients: Clients
    retries: Retries = field(default_factory=Retries)
    stalls: StallDetector = field(default_factory=lambda: StallDetector(STALL_TICK_S))


class Master(Protocol):
    """The way to one master. A reload may change what it gives."""

    @property
    def name(self) -> str: ...

    @property
    def settings(self) -> RtuPort: ...

    @property
    def units(self) -> Mapping[int, Unit]: ...

    @property
    def writer(self) -> Writer | None: ...

    def send(self, data: bytes) -> bool:
        """Say whether it went out."""


class _Asked(NamedTuple):
    frame: Frame
    since: float
    """The earliest that it may have come."""


class Slave:
    """The gateway's side of one open port or connection."""

    def __init__(
        self, shared: Shared, master: Master, character_time: float, echo_delay: float
    ) -> None:
        """`echo_delay` is how long after a reply's last byte its echo may still come."""
        self._shared, self._clients, self._master = shared, shared.clients, master
        self._gate = shared.clients.gateway.gate
        self._counters = shared.clients.gateway.counters
        self._character_time, self._echo_delay = character_time, echo_delay
        self._gap = rtu_gap(character_time) + _TIMER_STEP_S if character_time else 0.0
        self._reader = BusReader(lambda unit: unit in master.units)
        self._echo = EchoFilter(master.settings.echo)
        self._heard_at = 0.0
        self._timer: asyncio.Handle | None = None
        self._awaited: _Asked | None = None
        """The request whose reply the master waits for."""

    @property
    def is_writing(self) -> bool:
        """Whether the master waits for a write."""
        return self._awaited is not None

    def received(self, data: bytes) -> None:
        """These bytes came from the line."""
        self.stop()
        age = self._shared.stalls.possible_age()
        if now() - age - self._heard_at > MAX_PIECE_GAP_S:
            self._reader.forget()
        self._heard_at = now()
        data = self._echo.filter(data, age)
        if frame := self._reader.feed(data):
            if len(data) == len(frame.data) + MIN_RTU_BYTES:
                self._echo.request_followed()
            self._later(self._gap, lambda: self._take(_Asked(frame, self._heard_at - age)))
        elif self._reader.has_unread:
            self._later(max(self._gap, PIECE_GAP_S), lambda: self._at_silence(age))

    def stop(self) -> None:
        """Answer nothing that has been asked so far. Writes that are under way go on."""
        if self._timer:
            self._timer.cancel()
        self._timer = self._awaited = None

    def _later(self, delay: float, step: Callable[[], None]) -> None:
        loop = asyncio.get_running_loop()

        def run() -> None:
            try:
                step()
            except Exception:
                self._clients.report_fault()

        def when_due() -> None:
            # If the loop was held up, bytes may be waiting, and they must be read first.
            is_late = now() > due + max(delay, 5 * _TIMER_STEP_S)
            self._timer = loop.call_later(_TIMER_STEP_S, run) if is_late else loop.call_soon(run)

        due = now() + delay
        self._timer = loop.call_later(delay, when_due)

    def _at_silence(self, age: float) -> None:
        if frame := self._reader.silence():
            self._take(_Asked(frame, self._heard_at - age))
        else:
            self._clients.complain(
                "modbus_bad_frames",
                f"{self._master.name} sent bytes that are no RTU frame: check the wiring, the "
                "baud rate and the parity, and that the master is set to RTU",
            )

    def _take(self, asked: _Asked) -> None:
        frame, who = asked.frame, self._master.name
        unit = self._master.units.get(frame.unit)
        if unit is None and frame.unit != BROADCAST:
            return
        if self._echo.is_echo(frame.as_rtu(), asked.since):
            return
        decoded = wire.next_frame(frame.as_tcp(), 0)
        assert decoded is not None
        request = decoded.request
        what = f"unit {frame.unit} function {frame.function}"
        if unit is None:
            if isinstance(request, WriteRequest):
                self._gate.note(None, who, what, "?", "refused, a broadcast")
            return
        self._awaited = asked
        if isinstance(request, WriteRequest):
            self._write(asked, decoded, unit, request)
        elif isinstance(request, Invalid):
            if request.is_write:
                self._gate.note(None, who, what, "?", "refused, malformed")
            self._reply(asked, decoded, request.code)
        else:
            self._reply(asked, decoded, read(unit, request))

    def _write(self, asked: _Asked, decoded: wire.Frame, unit: Unit, request: WriteRequest) -> None:
        frame, master, retries = asked.frame, self._master, self._shared.retries
        plan = Plan(self._gate, unit, request) if isinstance(unit, DeviceUnit) else None
        task = retries.earlier(master.name, frame)
        if task is None:
            self._counters["modbus_writes"] += 1
            task = asyncio.create_task(self._carry_out(asked, request))
            fields = [each.name for each in plan.fields] if plan else []
            has_action = bool(plan and any(each.field.action for each in plan.writes))
            retries.begin(master.name, frame, task, fields, has_action=has_action)
            self._clients.track(task)
        elif isinstance(unit, DeviceUnit) and plan and master.writer:
            self._gate.repeats.still_holds(unit.device.name, master.writer, plan.writes)
            for entry, value in plan.writes:
                result = "a retry, not sent"
                self._gate.note(unit.device.name, master.name, entry.name, str(value), result)
        task.add_done_callback(lambda done: self._written(asked, decoded, done))

    async def _carry_out(self, asked: _Asked, request: WriteRequest) -> Code | None:
        master, number = self._master, asked.frame.unit
        sender = Sender(
            master.name,
            master.writer,
            waited=now() - asked.since,
            predates_reload=asked.since < self._clients.configured_at,
        )
        try:
            return await write(self._gate, sender, number, master.units.get(number), request)
        except Exception:
            self._clients.report_fault()
            return Code.DEVICE_FAILURE

    def _written(self, asked: _Asked, decoded: wire.Frame, done: asyncio.Task[Code | None]) -> None:
        unit, request = self._master.units.get(asked.frame.unit), decoded.request
        if done.cancelled() or unit is None:
            return
        outcome: Outcome = done.result() or b""
        if not outcome and isinstance(request, WriteRegisters) and request.then_read:
            outcome = read(unit, request.then_read)
        if self._reply(asked, decoded, outcome):
            self._shared.retries.answered(self._master.name, asked.frame)

    def _reply(self, asked: _Asked, decoded: wire.Frame, outcome: Outcome) -> bool:
        """Say whether it went out."""
        self._counters["modbus_requests"] += 1
        is_awaited, limit = self._awaited is asked, self._master.settings.reply_within
        if is_awaited:
            self._awaited = None
        if not is_awaited or now() - asked.since > limit:
            cause = f"it took over {limit:g} s" if is_awaited else "the master had moved on"
            self._clients.complain(
                "modbus_late_replies",
                f"dropped a reply to {self._master.name}, as {cause}: if this is common, raise "
                "the master's timeout, then `reply_within`",
            )
            return False
        (frame,) = TcpDecoder().feed(decoded.reply(outcome))
        data = frame.as_rtu()
        if isinstance(outcome, Code):
            self._counters["modbus_exceptions"] += 1
        within = len(data) * self._character_time + self._echo_delay
        self._echo.sent(data, is_a_copy=frame == asked.frame, within=within)
        return self._master.send(data)
