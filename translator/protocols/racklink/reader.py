"""The task that listens to one connection for as long as it is ours."""

import asyncio
import contextlib
from collections.abc import Callable, Iterator

from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.core.trace import Trace
from translator.links.connection import Connection
from translator.protocols.racklink.codec import PING, PONG, Command, Damaged, Decoder, Frame, Sub
from translator.protocols.racklink.exchange import Exchange


class Reader:
    """Answers pings at once, and hands on status changes, log alerts and replies in their order."""

    def __init__(
        self, connection: Connection, trace: Trace, on_news: Callable[[Frame], None], timeout: float
    ) -> None:
        self.connection = connection
        self.pings = 0
        self.echoes = False
        """Our own frames have been seen to come back."""
        self._trace, self._on_news = trace, on_news
        self._exchange: Exchange | None = None
        self._last_sent: Frame | None = None
        self._arrived = asyncio.Event()
        self._failure: Exception | None = None
        connection.take_input()  # of unknown age
        self._task = asyncio.create_task(self._listen(timeout))

    async def stop(self) -> None:
        self._task.cancel()
        await asyncio.wait([self._task])

    @contextlib.contextmanager
    def following(self, exchange: Exchange) -> Iterator[None]:
        self._exchange = exchange
        try:
            yield
        finally:
            self._exchange = None

    def send(self, frame: Frame) -> None:
        self._last_sent = frame
        self._trace.sent(frame)
        self.connection.send(frame.encode())

    async def wait(self, condition: Callable[[], bool], seconds: float) -> None:
        """Return when the condition holds, or the time is up."""
        with contextlib.suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                while not condition():
                    if self._failure:
                        raise self._failure
                    self._arrived.clear()
                    await self._arrived.wait()

    async def _listen(self, timeout: float) -> None:
        decoder = Decoder()
        try:
            while True:
                # The deadline makes the connection drop what aged while the process stood still.
                for event in decoder.feed(await self.connection.receive(now() + timeout)):
                    self._take(event)
                self._arrived.set()
        except Exception as error:
            self._failure = error
            if not isinstance(error, LinkDown):
                self.connection.close()
            self._arrived.set()

    def _take(self, event: Frame | Damaged) -> None:
        self._trace.received(event)
        if event == PING:
            self.pings += 1
            self._trace.sent(PONG)
            self.connection.send(PONG.encode(), expects_reply=False)
            return
        if isinstance(event, Frame):
            if event.sub in (Sub.STATUS_CHANGE, Sub.LOG_ALERT):
                self._on_news(event)
            elif event == self._last_sent and event.command != Command.SEQUENCE:
                self.echoes = True
        if self._exchange:
            self._exchange.take(event)
