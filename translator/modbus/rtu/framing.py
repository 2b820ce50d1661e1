"""Finds the master's requests among all that a shared bus carries. No I/O, and no clock.

Theory of operation

RTU marks the end of a frame by silence alone, and USB adapters and networks both hide silences
and add their own. So frames are found by size and CRC. But trying every offset would sooner or
later find a "request" in the data of another slave's reply, and switch something.

While *in step*, each frame starts where the last one ended, and other slaves' replies are passed
over whole. Noise ends that. Then nothing is believed until the line has gone quiet, and only a
request that ends right at the silence counts, as a master waits after it has asked.

The same holds in step: a request that more bytes follow has been given up by its master.
"""

from collections.abc import Callable

from translator.codecs.modbus.frames import (
    EXCEPTION,
    MAX_RTU_BYTES,
    MIN_RTU_BYTES,
    Frame,
    rtu_frame,
    rtu_size,
)


class BusReader:
    """Holds at most two frames' worth of bytes."""

    def __init__(self, is_ours: Callable[[int], bool]) -> None:
        self._is_ours = is_ours
        self._unread = b""
        """Since the last frame or silence."""
        self._earlier = b""
        """What made no frame before the last silence. It may be a first piece."""
        self._is_in_step = True
        self._asked: Frame | None = None
        """The request to another slave whose reply comes next."""

    @property
    def has_unread(self) -> bool:
        """Whether `silence` has anything to decide."""
        return bool(self._unread)

    def feed(self, data: bytes) -> Frame | None:
        """The request, to any unit, with which these bytes end."""
        self._unread += data
        request = None
        while self._is_in_step and (found := self._first_frame()):
            frame, is_request = found
            self._unread, self._earlier = self._unread[len(frame.data) + MIN_RTU_BYTES :], b""
            request = self._asked = frame if is_request else None
        if len(self._unread) > MAX_RTU_BYTES:
            self._unread, self._is_in_step = self._unread[-MAX_RTU_BYTES:], False
        return None if self._unread else request

    def silence(self) -> Frame | None:
        """The line has gone quiet. Gives a request that came after noise, or in slow pieces."""
        whole = self._unread if self._is_in_step else b""
        data = (self._earlier + self._unread)[-MAX_RTU_BYTES:]
        request = _odd_request(whole) or self._last_request(data)
        self._unread, self._earlier, self._is_in_step = b"", b"" if request else data, True
        self._asked = request or self._asked
        return request

    def forget(self) -> None:
        """The silence has lasted too long for anything before it to be continued."""
        self._earlier, self._asked = b"", None

    def _first_frame(self) -> tuple[Frame, bool] | None:
        data = self._unread
        if len(data) < MIN_RTU_BYTES:
            return None
        if self._is_ours(data[0]):
            kinds = [True]
        else:
            kinds = [False, True] if self._starts_awaited_reply(data) else [True, False]
        for is_request in kinds:
            if is_request and data[1] & EXCEPTION:
                continue
            size = rtu_size(data[:MAX_RTU_BYTES], is_request=is_request)
            if size and size <= len(data) and (frame := rtu_frame(data[:size])):
                return frame, is_request
        return None

    def _starts_awaited_reply(self, data: bytes) -> bool:
        asked = self._asked
        if asked is None or self._is_ours(asked.unit):
            return False
        return data[:2] == bytes([asked.unit, asked.function])

    def _last_request(self, data: bytes) -> Frame | None:
        inside_reply = 0
        if self._starts_awaited_reply(data):
            inside_reply = rtu_size(data, is_request=False) or 0
        for at in range(len(data) - MIN_RTU_BYTES + 1):
            if at < inside_reply or not self._is_ours(data[at]) or data[at + 1] & EXCEPTION:
                continue
            is_whole = rtu_size(data[at:], is_request=True) == len(data) - at
            if is_whole and (frame := rtu_frame(data[at:])):
                return frame
        return None


def _odd_request(data: bytes) -> Frame | None:
    """A sound frame of a size that no function has. It deserves an exception, unless a reply."""
    frame = rtu_frame(data)
    if frame is None or frame.function & EXCEPTION:
        return None
    return None if rtu_size(data, is_request=False) == len(data) else frame
