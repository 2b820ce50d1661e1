"""What went between the gateway and one device: its latest frames, and its raw bytes."""

import asyncio
import logging
import math
import time
from collections import deque
from typing import Any, Literal, NamedTuple

from translator.core.capture.file import show
from translator.core.capture.masking import Masker
from translator.core.capture.recorder import Event, Recorder, What, joined
from translator.core.text import printable

MAX_FRAMES = 40
FRAMES_KEPT = MAX_FRAMES  # its released name
LOG_DELAY_SECONDS = 0.5
"""Bytes that make no frame are logged together, so that a secret among them is seen whole."""
MAX_UNLOGGED_BYTES = 4096
MAX_CONTEXT_EVENTS = 8

_LOGGED_AS = {
    What.OPENED: "connected",
    What.REQUEST: "-> bytes",
    What.TOLD: "-> bytes",
    What.RECEIVED: "<- bytes",
    What.DATAGRAM: "<- datagram",
    What.HUNG_UP: "hung up",
}

log = logging.getLogger("translator.trace")


class TracedFrame(NamedTuple):
    """A decoded frame, at a time of day."""

    time: float
    direction: Literal["sent", "received"]
    frame: object

    @property
    def text(self) -> str:
        return printable(str(self.frame))


class Trace:
    """Frames become text only when shown. A frame's `str` must already mask its secrets.

    A link records its own raw bytes here. They are masked when they are shown.
    """

    def __init__(self, device: str) -> None:
        self._device = device
        self._frames: deque[Any] = deque(maxlen=len(TracedFrame._fields) * MAX_FRAMES)
        """Their parts in a row: an object for each would keep the garbage collector busy."""
        self.logged = False
        self.recorder = Recorder()
        self.masker = Masker()
        self._context: list[Event] = []
        self._unlogged = bytearray()
        self._timer: asyncio.TimerHandle | None = None

    @property
    def frames(self) -> list[TracedFrame]:
        """The latest frames, oldest first."""
        parts = iter(self._frames)
        return list(map(TracedFrame, parts, parts, parts))

    def use_masker(self, masker: Masker) -> None:
        """Say what the device's secrets are, before any byte is recorded."""
        self.masker, self.recorder.key = masker, masker.rules.key

    def sent(self, frame: object) -> None:
        """A frame is going to the device."""
        self._frames += time.time(), "sent", frame
        if self.logged:
            self._log_frame("->", frame)

    def received(self, frame: object) -> None:
        """A frame has come."""
        self._frames += time.time(), "received", frame
        if self.logged:
            self._log_frame("<-", frame)

    def raw(self, what: What, data: bytes = b"", moment: float | None = None) -> None:
        """Record an event. Only a driver that has a socket of its own needs to call this."""
        self.recorder.add(what, data, moment)
        if not self.logged:
            return
        if what is not What.RECEIVED:
            self._log_received()
            self._log_event(Event(0, what, data))
            return
        self._unlogged += data
        if len(self._unlogged) > MAX_UNLOGGED_BYTES:
            self._log_received()
        elif self._timer is None:
            loop = asyncio.get_running_loop()
            self._timer = loop.call_later(LOG_DELAY_SECONDS, self._log_received)

    def raw_received(self, datagram: bytes) -> None:
        """Record a datagram that the device sent unasked."""
        self.raw(What.DATAGRAM, datagram)

    def _log_frame(self, arrow: str, frame: object) -> None:
        self._log_received()
        log.info("%s %s %s", self._device, arrow, printable(str(frame)))

    def _log_received(self) -> None:
        if self._timer:
            self._timer.cancel()
            self._timer = None
        if self._unlogged:
            self._log_event(Event(0, What.RECEIVED, bytes(self._unlogged)))
            self._unlogged.clear()

    def _log_event(self, event: Event) -> None:
        shown = show(self.masker.events([*self._context, event])[-1].data)
        if event.data and not shown:
            shown = "(the rest of a login)"
        log.info("%s", f"{self._device} {_LOGGED_AS[event.what]} {shown}".rstrip())
        context = joined([*self._context, event], math.inf)[-MAX_CONTEXT_EVENTS:]
        self._context = [each._replace(data=each.data[-MAX_UNLOGGED_BYTES:]) for each in context]
