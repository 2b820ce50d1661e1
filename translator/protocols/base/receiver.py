"""Gives each frame to the request that it answers. The theory of operation is in client.py."""

import asyncio
import math
import weakref
from collections.abc import Hashable
from typing import Self

from translator.core.clock import now
from translator.core.errors import LinkDown
from translator.core.stall import StallDetector
from translator.core.store import DeviceState
from translator.core.trace import Trace
from translator.links.connection import Connection
from translator.links.link import Channel
from translator.protocols.base.backlog import Backlog, Entry
from translator.protocols.base.bus import bus_of
from translator.protocols.base.hooks import Hooks
from translator.protocols.base.timing import ResponseTime
from translator.protocols.base.transaction import RESYNC, Damaged, F, NotReply, Transaction

MAX_REPLIES = 8
"""Kept for one request, to find the real one among doubtful ones."""
MAX_HEARD_BYTES = 256
HELD_UP_S = 0.5
"""Bytes that are read this long after a deadline waited while the process stood still."""
UNASKED_TO_WARN = 3
UNASKED_PERIOD_S = 60.0
UNASKED = (
    "replies come that the gateway did not ask for: another client is on this link. "
    "Stop it, or let the device server take one connection only"
)


class Receiver(Hooks[F]):
    """The part of a client that decodes bytes, and keeps the backlog by the frames."""

    # Python is slower with an object that has more than 30 attributes in its dictionary.
    __slots__ = (
        *("__weakref__", "channel", "state", "trace", "bus", "backlog", "response_time"),
        *("connection", "must_resync", "_loop", "_decoder", "_stalls", "_transaction", "_latest"),
        *("_replied_at", "_doubt", "_unasked", "_unasked_at", "damaged_at"),
    )

    def __init__(self, channel: Channel, timeout: float, state: DeviceState | None) -> None:
        self.channel, self.state = channel, state
        self.trace = state.trace if state else Trace("discover")
        self.bus = bus_of(channel.link)
        self.bus.clients[channel] = weakref.ref(self)
        self.backlog = Backlog()
        self.response_time = ResponseTime(timeout)
        self.connection: Connection | None = None
        self.must_resync = True
        self.damaged_at = -math.inf
        """When the decoder last gave a `Damaged`."""
        self._loop = asyncio.get_running_loop()
        self._decoder = self.decoder()
        self._stalls = StallDetector()
        self._transaction: Transaction[F] | None = None
        self._latest: Transaction[F] | None = None
        """The last transaction that was no resync."""
        self._replied_at = -math.inf
        self._doubt = UNASKED
        self._unasked, self._unasked_at = 0, -math.inf

    @property
    def neighbours(self) -> list[Self]:
        """The clients of the link's other devices."""
        others = (self.bus.clients.get(channel) for channel in self.channel.link.channels)
        clients = (reference() for reference in others if reference)
        return [client for client in clients if client is not self and type(client) is type(self)]

    def abort(self, error: Exception) -> None:
        """End the transaction that is waiting, if any, with this error."""
        if self._transaction and not self._transaction.replies:
            self._transaction.failure = error
            self._transaction.wake()

    def withhold(self, reason: str) -> None:
        """Do not believe the reply of the present transaction, and resync before the next."""
        self.must_resync, self._doubt = True, reason

    def note_unasked(self) -> None:
        """A reply came that cannot be to any request of ours."""
        self.withhold(UNASKED)
        is_recent = now() - self._unasked_at <= UNASKED_PERIOD_S
        self._count_unasked(self._unasked + 1 if is_recent else 1)

    def _link_down(self) -> LinkDown:
        return LinkDown(self.connection and self.connection.failure)

    def _receive(self, data: bytes) -> None:
        """Takes the connection's bytes as they come, and b"" when it closes."""
        if not data:
            self.abort(self._link_down())
            return
        self.bus.last_byte_at = moment = self._loop.time()
        if transaction := self._transaction:
            if moment > transaction.deadline + HELD_UP_S:
                self._transaction = None
                transaction.wake()
            transaction.received += len(data)
            if len(transaction.heard) < MAX_HEARD_BYTES:
                transaction.heard += data
        try:
            for frame in self._decoder.feed(data):
                self.trace.received(frame)
                if isinstance(frame, Damaged):
                    self._take_damaged(frame)
                else:
                    self._take(frame)
        except Exception as error:
            self._decoder, self.must_resync = self.decoder(), True
            self.abort(error)

    def _take_damaged(self, damaged: Damaged) -> None:
        self.damaged_at, waiting = now(), self._transaction
        if waiting and not waiting.replies:
            if damaged.frame is not None and self.is_foreign(damaged.frame):
                waiting.foreign = damaged
            else:
                waiting.spoil(now())

    def _take(self, frame: F) -> None:
        kind, waiting = self.kind_of(frame), self._transaction
        if waiting and waiting.replies:
            waiting = None
        self.on_frame(frame, waiting)
        if waiting and self._offer(waiting, frame, kind):
            return
        if self.is_foreign(frame):
            for neighbour in self.neighbours:
                if not neighbour.is_foreign(frame):
                    neighbour._take_stray(frame, neighbour.kind_of(frame))
        else:
            self._take_stray(frame, kind)

    def _offer(self, transaction: Transaction[F], frame: F, kind: Hashable) -> bool:
        """Whether the frame is the waiting request's echo or reply."""
        request = transaction.request
        is_reply = kind in request.kinds
        if frame == request.frame and (
            not is_reply or (self.bus.echoes and not transaction.echoed)
        ):
            transaction.echoed = True
            self.bus.note_echo(True)
            transaction.received -= transaction.sent
            return True
        if not is_reply:
            if self.is_foreign(frame):
                transaction.foreign = frame
            elif kind is NotReply.PUSHED:
                transaction.pushed = True
            elif kind is NotReply.DAMAGED:
                transaction.spoil(now())
            return False
        is_named, is_resync = kind in request.replies, transaction.purpose is RESYNC
        if is_resync and not (is_named or transaction.is_clear or self.backlog.position({kind})):
            return False  # a refusal that may well be the oldest request's shows nothing
        transaction.is_doubtful = is_doubtful = self.is_doubtful(request, frame)
        entry = self.backlog.arrived(kind, frame if is_named and not is_doubtful else None)
        if entry and entry.waiting:
            entry.waiting -= 1
        if is_resync:
            self.must_resync = False
        self._replied_at = self.bus.last_byte_at
        transaction.replies.append(frame)
        transaction.wake()
        return True

    def _take_stray(self, frame: F, kind: Hashable) -> None:
        if is_pushed := kind is NotReply.PUSHED or self.is_also_pushed(frame):
            take = self.on_stale_push if self._stalls.possible_age() else self.on_push
            # Behind the wake-up of a transaction that has just had its reply.
            self._loop.call_soon(take, frame)
        if isinstance(kind, NotReply):
            return
        if entry := self.backlog.arrived(kind):
            if entry.waiting:
                entry.waiting -= 1
                self.response_time.came_late(entry.request, now() - entry.sent_at)
            latest = self._latest
            if latest and kind in latest.request.kinds and 0 < len(latest.replies) < MAX_REPLIES:
                latest.replies.append(frame)
        elif not is_pushed:
            self.backlog.add(Entry({kind}))
            self.note_unasked()

    def _count_unasked(self, count: int) -> None:
        self._unasked, self._unasked_at = count, now()
        if self.state:
            self.state.warn("unasked", UNASKED if count >= UNASKED_TO_WARN else None)
