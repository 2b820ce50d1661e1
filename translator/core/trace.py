"""A device's most recent frames."""

import logging
import time
from collections import deque
from typing import Literal, NamedTuple

from translator.core.text import printable

FRAMES_KEPT = 40

log = logging.getLogger("translator.trace")


class TracedFrame(NamedTuple):
    time: float
    direction: Literal["sent", "received"]
    frame: object

    @property
    def text(self) -> str:
        return printable(str(self.frame))


class Trace:
    """Frames become text only when shown. A frame's `str` must already mask its secrets."""

    def __init__(self, device: str) -> None:
        self._device = device
        self.frames: deque[TracedFrame] = deque(maxlen=FRAMES_KEPT)
        self.logged = False

    def sent(self, frame: object) -> None:
        self._add(TracedFrame(time.time(), "sent", frame))

    def received(self, frame: object) -> None:
        self._add(TracedFrame(time.time(), "received", frame))

    def raw_sent(self, data: bytes) -> None:
        """Every byte that goes to the device."""

    def raw_received(self, data: bytes) -> None:
        """Every byte that comes from the device, whether or not it is part of a frame."""

    def _add(self, traced: TracedFrame) -> None:
        self.frames.append(traced)
        if self.logged:
            arrow = "->" if traced.direction == "sent" else "<-"
            log.info("%s %s %s", self._device, arrow, traced.text)
