"""One open byte stream to a device."""

import asyncio
from abc import ABC, abstractmethod
from collections.abc import Callable

from translator.core.capture.recorder import RECEIVED, REQUEST, What
from translator.core.errors import LinkDown
from translator.core.trace import Trace

MAX_INPUT_BYTES = 16384
"""Bytes that wait to be read; beyond it the oldest are dropped."""
INPUT_LIMIT = MAX_INPUT_BYTES  # its released name


class Connection(ABC):
    """One open byte stream. A subclass supplies `_transmit` and `_release`, and calls `feed`."""

    def __init__(self) -> None:
        self.failure: str | None = None
        """Why it is closed; None while it is open."""
        self.unanswered_since: float | None = None
        """When the first of the bytes went out that nothing at all has followed."""
        self.receiver: Callable[[bytes], None] | None = None
        """Gets the bytes as they come, in place of `receive`, and b"" when it closes."""
        self.advice: str | None = None
        """What is odd about the link, and would explain a failure of its devices."""
        self.has_heard = False
        self.trace: Trace | None = None
        """That of the device whose turn it is, or was last. It gets every byte."""
        self._loop = asyncio.get_running_loop()
        self._input = bytearray()
        self._reader: asyncio.Future[None] | None = None

    @abstractmethod
    def _transmit(self, data: bytes) -> None:
        """Send now, or `close`. Bytes must never be kept to go out later."""

    @abstractmethod
    def _release(self) -> None: ...

    async def wait_closed(self) -> None:  # noqa: B027 - most have nothing to wait for
        """Return once the port is free to be opened again."""

    def use_trace(self, trace: Trace | None) -> None:
        """From now on, the bytes are of this trace's device."""
        if trace and self.trace is None:
            trace.raw(What.OPENED)
            if self._input:
                trace.raw(What.RECEIVED, bytes(self._input))
        self.trace = trace

    def send(self, data: bytes, *, expects_reply: bool = True, preamble: bytes = b"") -> None:
        """Send the preamble and the data in one piece. Raises LinkDown."""
        if self.failure is None:
            moment = self._loop.time()
            if self.trace:
                if preamble:
                    self.trace.raw(What.TOLD, preamble)
                self.trace.raw(REQUEST if expects_reply else What.TOLD, data, moment)
            if expects_reply and self.unanswered_since is None:
                self.unanswered_since = moment
            self._transmit(preamble + data)
        if self.failure is not None:
            raise LinkDown(self.failure)

    def take_input(self) -> bytes:
        """What has arrived and not been read, without waiting."""
        if not self._input:
            return b""
        data = bytes(self._input)
        self._input.clear()
        return data

    async def receive(self, deadline: float | None = None) -> bytes:
        """The next bytes, or b"" once the loop's clock is at `deadline`. One reader at a time."""
        if not self._input and self.failure is None:
            self._reader = self._loop.create_future()
            timer = None if deadline is None else self._loop.call_at(deadline, self._wake)
            try:
                await self._reader
            finally:
                if timer:
                    timer.cancel()
        if not self._input and self.failure is not None:
            raise LinkDown(self.failure)
        data = self.take_input()
        if deadline is not None and self._loop.time() > deadline + 0.5:
            # An endless babble must not keep a driver's loop going, and what sat in a buffer
            # while the process stood still is of unknown age.
            return b""
        return data

    def close(self, reason: str = "the connection was closed") -> None:
        if self.failure is None:
            self.failure = reason
            self._release()
            self._wake()
            if receiver := self.receiver:
                self.receiver = None
                receiver(b"")

    def feed(self, data: bytes) -> None:
        """Bytes came from the device."""
        if data:
            self.unanswered_since, self.has_heard = None, True
            if self.trace:
                self.trace.raw(RECEIVED, data, self._loop.time())
            if self.receiver:
                self.receiver(data)
                return
            self._input += data
            del self._input[:-MAX_INPUT_BYTES]
            self._wake()

    def _wake(self) -> None:
        if self._reader and not self._reader.done():
            self._reader.set_result(None)
