"""A byte stream that reconnects, and that several devices can share as a bus."""

from __future__ import annotations

import asyncio
import math
from collections.abc import Awaitable, Callable
from types import TracebackType

from translator.core.clock import now
from translator.core.errors import LinkBusy, LinkDown, NoReply
from translator.core.trace import Trace
from translator.links.address import LinkSettings
from translator.links.connection import Connection
from translator.links.turns import LIVE_FOR_S, Priority, Turns

MAX_SILENCE_S = 4.0
"""A connection that has answered nothing for this long is opened afresh."""
REOPEN_BACKOFF_S = 0.5
MAX_WRITE_WAIT_S = 5.0
MAX_WRITE_CONNECT_S = 8.0
# Their released names.
LONGEST_WRITE_WAIT, SILENCE_LIMIT, REOPEN_DELAY = MAX_WRITE_WAIT_S, MAX_SILENCE_S, REOPEN_BACKOFF_S

Opener = Callable[[LinkSettings], Awaitable[Connection]]


class Link:
    """A port or a network address, with at most one open connection."""

    def __init__(self, settings: LinkSettings, opener: Opener) -> None:
        self.settings = settings
        self.turns = Turns()
        self.channels: set[Channel] = set()
        self._opener = opener
        self._connection: Connection | None = None
        self._latest: Connection | None = None
        """That of the latest try to connect, open or not."""
        self._failure = LinkDown("not opened yet")
        self._reopen_at = -math.inf

    @property
    def is_open(self) -> bool:
        return self._connection is not None and self._connection.failure is None

    def explain(self, failure: str) -> str:
        """A device's failure, with the link's own advice if it has any."""
        connection = self._latest
        if connection is None or connection.advice is None:
            return failure
        if connection.has_heard:
            failure = failure.partition(": check ")[0]  # the cable and the power are there
        return f"{connection.advice} ({failure})"

    async def connect(self) -> Connection:
        """The open connection, or a new one. Only for whoever has the turn."""
        if (old := self._connection) is not None:
            if old.unanswered_since is not None and now() - old.unanswered_since > MAX_SILENCE_S:
                old.close("the connection went silent")
            if old.failure is None:
                return old
            await self.disconnect()
        if now() < self._reopen_at:
            # Every device on a bus would otherwise sit out the same time-out in turn.
            raise type(self._failure)(str(self._failure))
        self._latest = None
        try:
            connection = await self._opener(self.settings)
        except LinkDown as failure:
            self._failure, self._reopen_at = failure, max(self._reopen_at, now() + REOPEN_BACKOFF_S)
            raise
        self._connection = self._latest = connection
        if self._reopen_at == math.inf:
            connection.close(str(self._failure))
        return connection

    async def close(self) -> None:
        """For good: a write still waiting for its turn must not open the port again."""
        self._failure, self._reopen_at = LinkDown("the link was taken out of use"), math.inf
        await self.disconnect()

    async def disconnect(self) -> None:
        if (connection := self._connection) is not None:
            connection.close()
            await connection.wait_closed()
            if self._connection is connection:
                self._connection = None


class Channel:
    """One device's use of a link."""

    def __init__(self, link: Link) -> None:
        self.link = link
        self.timeouts_in_a_row = 1
        """Starts at 1, so that a device never heard from counts as dead after one time-out."""
        self.overtime = 0.0
        """By how much its last time-out was lengthened, as it had answered late just before."""
        self.last_success = -math.inf
        self.trace: Trace | None = None
        """Gets the bytes of this device's turns."""
        link.channels.add(self)

    def turn(self, *, write: bool = False, slow: bool = False) -> Turn:
        """`async with channel.turn() as connection:` has the link alone, and open.

        Let `NoReply` leave the block: that is how the link learns which devices are dead.
        `slow` is for a write that holds the link for seconds.
        """
        return Turn(self, write, slow)


class Turn:
    """One device's hold on the link."""

    __slots__ = ("_channel", "_slow", "_write")

    def __init__(self, channel: Channel, write: bool, slow: bool = False) -> None:
        self._channel = channel
        self._write, self._slow = write, slow

    def take_at_once(self) -> Connection | None:
        """As entering the block, for a live device's poll on a free and working link. Else None."""
        channel = self._channel
        connection = channel.link._connection
        if self._write or channel.timeouts_in_a_row or connection is None:
            return None
        if connection.failure is not None or connection.unanswered_since is not None:
            return None
        if not channel.link.turns.take_if_free():
            return None
        if connection.trace is not channel.trace:
            connection.use_trace(channel.trace)
        return connection

    async def __aenter__(self) -> Connection:
        link, began = self._channel.link, now()
        if self._write:
            try:
                async with asyncio.timeout(MAX_WRITE_WAIT_S):
                    await link.turns.take(Priority.SLOW_WRITE if self._slow else Priority.WRITE)
            except TimeoutError:
                raise LinkBusy("the link is busy") from None
        else:
            await link.turns.take(self._priority())
        try:
            began = self._check_delay(began, MAX_WRITE_WAIT_S)
            connection = await link.connect()
            self._check_delay(began, MAX_WRITE_CONNECT_S)
        except BaseException:
            link.turns.give_back()
            raise
        if connection.trace is not self._channel.trace:
            connection.use_trace(self._channel.trace)
        return connection

    def _check_delay(self, since: float, limit: float) -> float:
        """Gives the time. A time-out would not count the time that the machine was suspended."""
        moment = now()
        if self._write and moment - since > limit + 0.1:
            raise LinkBusy("the write waited too long for the link")
        return moment

    async def __aexit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        self.give_back(error)

    def give_back(self, error: BaseException | None) -> None:
        """As leaving the block, with the error that ended it."""
        channel, wasted = self._channel, False
        if error is None:
            channel.timeouts_in_a_row, channel.last_success = 0, channel.link.turns.clock()
        elif isinstance(error, NoReply):
            channel.timeouts_in_a_row += 1
            wasted = self._priority() is not Priority.POLL and any(
                other.timeouts_in_a_row == 0 and now() - other.last_success < LIVE_FOR_S
                for other in channel.link.channels
            )
        channel.link.turns.give_back(wasted=wasted, overtime=channel.overtime)

    def _priority(self) -> Priority:
        timeouts = self._channel.timeouts_in_a_row
        if timeouts < 2:
            return Priority.POLL
        return Priority.RETRY if timeouts < 5 else Priority.PROBE
