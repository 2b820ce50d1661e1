"""The client: sends one request at a time, and gives each the reply that is surely its own.

Theory of operation

Most of these protocols do not number their frames. A reply shows at most its *kind*: the command
that it answers, or merely that it is data and no ACK. A wire may lose a frame, repeat it, or
deliver it late by any time, and a two-wire adapter hands our own request back. But a wire keeps
bytes in order, and a device answers in order. All else follows from that.

The *backlog* lists the kinds of reply that may still come, oldest first. A reply shows that
everything before the first entry that it fits is past. A request may go when no entry could have a
reply of its kinds. Until then the client *resyncs*: it sends harmless reads whose kinds come as
late in the backlog as possible, or not at all, and so works the backlog off. A reply to a resync
is never used as a value or as an acknowledgement.

A frame that fits no entry was not asked for by us: another client is on the link, or a device
server has kept it from an earlier connection. The reply of the transaction that it fell into is
withheld, and the client resyncs. So it does on every new connection.

Some replies prove little by themselves: an acknowledgement that has the same bytes as its
command may be an echo, and a "checksum error" may be about noise before the request. Such a reply
is *doubtful*. The client resyncs after it, which flushes out the real reply if there is one.

Bytes are decoded as they arrive, also between transactions, so that pushed frames are handled at
once and a late reply tells how late it was. A protocol subclasses `Client`, and says how to encode
and decode frames, what kind each is, and which reads will do for a resync.
"""

import asyncio
import contextlib
import math
import weakref
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from contextlib import AbstractAsyncContextManager
from typing import Any, Generic, Protocol, Self, TypeVar

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkBusy, LinkDown, NoReply, NotSent
from translator.core.stall import StallDetector
from translator.core.store import DeviceState
from translator.core.trace import Trace
from translator.links.connection import Connection
from translator.links.link import Channel, Turn
from translator.links.turns import Priority
from translator.protocols.base.backlog import MAX_ENTRIES, Backlog, Entry
from translator.protocols.base.bus import bus_of
from translator.protocols.base.timing import Gap, ResponseTime
from translator.protocols.base.transaction import F, NotReply, Purpose, Request, Transaction

READ_TRIES = 3
"""For a read whose reply is withheld."""
MAX_REPLIES = 8
"""Kept for one request, to find the real one among doubtful ones."""
MAX_HEARD_BYTES = 256
WAIT_AFTER_DAMAGE_S = 0.1
MAX_ARRIVAL_S = 15.0
"""How far beyond its time-out a reply that is still arriving is waited for."""
HELD_UP_S = 0.5
"""Bytes that are read this long after a deadline waited while the process stood still."""
UNASKED_TO_WARN = 3
UNASKED_PERIOD_S = 60.0
UNASKED = (
    "replies come that the gateway did not ask for: another client is on this link. "
    "Stop it, or let the device server take one connection only"
)

F_co = TypeVar("F_co", covariant=True)


class Decoder(Protocol[F_co]):
    """Turns bytes into frames, with a bounded buffer."""

    def feed(self, data: bytes) -> Iterable[F_co]: ...


class Client(ABC, Generic[F]):
    """One device's side of a link. It outlasts connections, and so does what it has learned."""

    address_keys = "`address`"
    """The device keys to doubt when nothing answers."""
    line_keys = "`baud` and `parity`"
    """The device keys to doubt when bytes come that make no frame."""
    bus_timeout = math.inf
    """A shorter time-out for reads on a shared link, until the device is seen to need more."""
    may_be_very_slow = False
    """A device that is alone on its link, and has not been prompt, gets a long wait at times."""
    has_pushed_frames = False
    """Frames may be under way at any time, so half of one is kept when a request is sent."""

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState | None = None, gap: float = 0.0
    ) -> None:
        """`state` is None for discovery."""
        self.channel, self.state = channel, state
        self.trace = state.trace if state else Trace("discover")
        self.bus = bus_of(channel.link)
        self.bus.clients[channel] = weakref.ref(self)
        self.backlog = Backlog()
        self.response_time, self.gap = ResponseTime(timeout), Gap(gap)
        self.connection: Connection | None = None
        self.on_reconnect: Callable[[], None] = lambda: None
        self.must_resync = True
        self.lateness = 0.0
        """By how much the last reply passed the site file's time-out."""
        self._loop = asyncio.get_running_loop()
        self._decoder = self.decoder()
        self._stalls = StallDetector()
        self._holder: object = None
        self._timer: asyncio.TimerHandle | None = None
        self._transaction: Transaction[F] | None = None
        self._latest: Transaction[F] | None = None
        """The last transaction that was no resync."""
        self._bus_gap, self._replied_at = gap, -math.inf
        self._is_greeted = self._has_failed = False
        self._doubt = UNASKED
        self._paused_until = -math.inf
        self._failed_resyncs: list[Request[F]] = []
        self._rotation = 0
        self._unasked, self._unasked_at = 0, -math.inf

    # What a protocol says

    @abstractmethod
    def encode(self, frame: F) -> bytes: ...

    @abstractmethod
    def decoder(self) -> Decoder[F]: ...

    @abstractmethod
    def kind_of(self, frame: F) -> Hashable:
        """What the frame shows of the request that it answers, or a `NotReply`."""

    @abstractmethod
    def resync_requests(self) -> Sequence[Request[F]]:
        """Harmless reads of at least two kinds. Every unit answers the first."""

    def is_foreign(self, frame: F) -> bool:
        """Whether the frame is of another device on the bus."""
        return False

    def is_doubtful(self, request: Request[F], reply: F) -> bool:
        """Whether the real reply may yet follow this one."""
        return reply == request.frame

    def choose(self, request: Request[F], doubtful: Sequence[F]) -> F:
        """The real reply, once a resync has shown that there is none but these doubtful ones."""
        if len(set(doubtful)) != 1:
            raise BadReply(f"the reply to {request.frame} cannot be told from an echo or noise")
        return doubtful[0]

    def is_also_pushed(self, frame: F) -> bool:
        """Whether the device also sends such a reply by itself, so that it is never unasked."""
        return False

    def is_arriving(self, decoder: Decoder[F]) -> bool:
        """Whether part of a reply is in, for replies whose size cannot be told beforehand."""
        return False

    def listen_on(self, request: Request[F], reply: F, *, after_failure: bool) -> float:
        """Seconds to wait for what may follow this reply, and be a reason to `withhold` it."""
        return 0.0

    def explain(self, heard: bytes) -> str | None:
        """What these bytes, which came in place of a reply, show to be wrong, and the cure."""
        return None

    def preamble(self, unanswered: bytes) -> bytes:
        """Bytes that spoil whatever a device may still hold of this earlier request."""
        return b""

    async def greet(self) -> None:
        """Whatever must come first on a connection, such as a login. It has the turn."""

    def on_frame(self, frame: F, waiting: Transaction[F] | None) -> None:
        """See each frame as it arrives, before it is matched: to answer a ping, or to `abort`."""

    def on_push(self, frame: F) -> None:
        """Take a pushed frame. Replies that came before it have been reported by now."""

    def on_stale_push(self, frame: F) -> None:
        """In place of `on_push`, for a frame of unknown age: the process has just stood still."""

    # What a driver does

    @property
    def neighbours(self) -> list[Self]:
        """The clients of the link's other devices."""
        others = (self.bus.clients.get(channel) for channel in self.channel.link.channels)
        clients = (reference() for reference in others if reference)
        return [client for client in clients if client is not self and type(client) is type(self)]

    @property
    def has_turn(self) -> bool:
        """Whether the running task has the link."""
        return self._holder is not None and self._holder is asyncio.current_task()

    def turn(self, *, write: bool = False, slow: bool = False) -> AbstractAsyncContextManager[None]:
        """Have the link alone, open and greeted. The task that has it may take it again."""
        return _Turn(self, write, slow)

    def pause(self, seconds: float) -> None:
        """Leave the device alone for this long, as it is restarting."""
        self._paused_until = now() + seconds

    def greet_again(self) -> None:
        """The device has ended the session: the next turn begins with `greet`."""
        self._is_greeted = False

    def close(self) -> None:
        """Stop listening. The connection stays open for whoever has the link next."""
        if self.connection and self.connection.receiver == self._receive:
            self.connection.receiver = None
        self.connection = None
        self._stalls.stop()

    async def hang_up(self) -> None:
        """Close the connection, once nobody has the turn. The next turn opens another."""
        link = self.channel.link
        await link.turns.take(Priority.POLL)  # a turn of the channel's would connect first
        try:
            await link.disconnect()
        finally:
            link.turns.give_back()

    async def probe(self) -> None:
        """Return if the device is there."""
        async with self.turn():
            await self.resync(force=True)

    async def read(self, request: Request[F]) -> F:
        """The reply to a request that changes nothing, and so may be sent again."""
        if not self.has_turn:
            async with self.turn():
                return await Client.read(self, request)
        for _ in range(READ_TRIES):
            if self.must_resync or not self.backlog.is_clear_of(request.kinds):
                await self.resync(request.kinds)
            if self.bus.echoes:
                await self._learn_echo(request)
            transaction = await self._run(request, Purpose.READ)
            if self.is_doubtful(request, reply := transaction.replies[0]):
                reply = await self._confirmed(transaction)
            if not self.must_resync:
                return reply
        raise BadReply(self._doubt)

    async def prepare(self, command: Request[F]) -> None:
        """Make sure that the device is there, and that nothing can pass for the command's reply."""
        try:
            await self.resync(command.kinds, force=True)
        except DeviceError:
            if self._is_greeted:
                raise
            await self._greet()  # the resync found that the session had ended
            await self.resync(command.kinds, force=True)
        await self._learn_echo(command)

    async def _learn_echo(self, request: Request[F]) -> None:
        """An adapter that echoed lately, but not just now, may or may not echo this request."""
        while self.bus.since_echo and self.bus.echoes and self._answers_itself(request):
            await self.resync(request.kinds, force=True)

    async def command(self, command: Request[F]) -> F:
        """After `prepare`, in the same turn: send it once, and give its reply."""
        reply = await self._confirmed(await self._run(command, Purpose.COMMAND))
        if self.must_resync:
            raise BadReply(self._doubt)
        return reply

    async def resync(self, kinds: Set[Hashable] = frozenset(), *, force: bool = False) -> None:
        """Return once no reply of these kinds can be on its way. Needs the turn."""
        for _ in range(2 * MAX_ENTRIES):
            if not (force or self.must_resync) and self.backlog.is_clear_of(kinds):
                return
            request, force = self._next_resync(kinds), False
            try:
                await self._run(request, Purpose.RESYNC)
            except (NoReply, BadReply):
                self._failed_resyncs = [*self._failed_resyncs[-1:], request]
                raise
            self._failed_resyncs = []
        del self.backlog.entries[:-1]  # so many replies cannot all have been old ones
        raise BadReply(self._doubt)

    async def transact(self, request: Request[F]) -> F:
        """The first frame that fits the request, with no resync: for a login. Needs the turn."""
        return (await self._run(request, Purpose.GREETING)).replies[0]

    def tell(self, frame: F) -> None:
        """Send a frame that has no reply, such as the answer to a ping. Needs no turn."""
        if self.connection and self.connection.failure is None:
            with contextlib.suppress(LinkDown):
                self.trace.sent(frame)
                self.connection.send(self.encode(frame), expects_reply=False)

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

    # Sending

    async def _greet(self) -> None:
        await self.greet()
        self._is_greeted = True

    def _attach(self, connection: Connection) -> None:
        if connection is not self.connection:
            self.connection, self._decoder = connection, self.decoder()
            self.must_resync, self._is_greeted = True, False
            if self.has_pushed_frames and self.state:
                self._stalls.start()
            self.on_reconnect()
        connection.receiver = self._receive
        connection.take_input()  # of unknown age, so of no use

    async def _run(self, request: Request[F], purpose: Purpose) -> Transaction[F]:
        """Send the request and wait. The transaction that is returned has a reply."""
        bus, frame = self.bus, request.frame
        not_before = max(
            bus.last_byte_at + self._bus_gap, self._replied_at + self.gap.before(frame)
        )
        if not_before > (sent_at := self._loop.time()):
            await asyncio.sleep(not_before - sent_at)
            sent_at = self._loop.time()
        if (connection := self.connection) is None:
            raise NotSent("the device was taken out of use")
        if connection.failure:
            raise NotSent(connection.failure) if purpose is Purpose.COMMAND else self._link_down()
        data = self.encode(frame)
        preamble = b"" if bus.unanswered is None else self.preamble(bus.unanswered)
        size = len(preamble) + len(data)
        least = self._least_timeout(request, purpose)
        on_the_wire = self.channel.link.settings.wire_time(size + request.reply_size)
        quiet = sent_at - self._replied_at
        transaction = Transaction(
            request,
            purpose,
            sent=size,
            done=self._loop.create_future(),
            is_clear=self.backlog.is_clear_of(request.kinds),
            deadline=sent_at + self.response_time.timeout_for(frame, least) + on_the_wire,
        )
        self.backlog.add(Entry(request.kinds, frame, sent_at, waiting=True))
        if not self.has_pushed_frames:
            self._decoder = self.decoder()
        if purpose is not Purpose.RESYNC:
            self._latest = transaction
        self._transaction, bus.unanswered = transaction, data
        try:
            self.trace.sent(frame)
            connection.send(data, preamble=preamble)
            after_failure, self._has_failed = self._has_failed, True
            await self._wait(transaction)
        finally:
            self._transaction = None
        if transaction.failure:
            raise transaction.failure
        if not transaction.replies:
            is_alone = len(self.channel.link.channels) == 1
            self.response_time.may_wait_long = self.may_be_very_slow and is_alone
            self.response_time.missed()
            self.gap.missed(frame, quiet)
            if cause := self.explain(transaction.heard):
                raise NoReply(f"no reply to {frame}; {cause}")
            raise transaction.why_unanswered(self.address_keys, self.line_keys)
        self.gap.answered(frame, quiet)
        self._learn(transaction, self._loop.time() - sent_at, least, on_the_wire)
        if wait := self.listen_on(request, transaction.replies[0], after_failure=after_failure):
            await asyncio.sleep(wait)
        self._has_failed = False
        return transaction

    def _learn(self, transaction: Transaction[F], took: float, least: float, wire: float) -> None:
        request, reply, bus = transaction.request, transaction.replies[0], self.bus
        if reply != request.frame and not transaction.echoed:
            bus.since_echo += 1
        if transaction.is_clear:
            self.lateness = max(0.0, took - wire - self.response_time.timeout)
            if not request.timeout:
                # Not the allowance for the longest reply, which would hide a device's slowness.
                used = self.channel.link.settings.wire_time(transaction.sent + transaction.received)
                self.response_time.answered(request.frame, took, least, min(used, wire))
            if not self.is_doubtful(request, reply):
                bus.unanswered = None
        if self._unasked and now() - self._unasked_at > UNASKED_PERIOD_S:
            self._count_unasked(0)

    def _link_down(self) -> LinkDown:
        return LinkDown(self.connection and self.connection.failure)

    def _least_timeout(self, request: Request[F], purpose: Purpose) -> float:
        timeout = self.response_time.timeout
        if request.timeout:
            return max(timeout, request.timeout)
        # Waiting for a dead device keeps all the others waiting.
        if purpose is not Purpose.COMMAND and len(self.channel.link.channels) > 1:
            return min(timeout, self.bus_timeout)
        return timeout

    async def _wait(self, transaction: Transaction[F]) -> None:
        last_deadline = transaction.deadline + MAX_ARRIVAL_S
        while True:
            if self._timer is None or self._timer.when() > transaction.deadline:
                self._set_timer(transaction.deadline)
            await transaction.done
            if transaction.replies or transaction.failure:
                return
            if not transaction.damaged and self.is_arriving(self._decoder):
                more = min(self.bus.last_byte_at + self.response_time.timeout, last_deadline)
                transaction.deadline = max(transaction.deadline, more)
            if transaction.deadline <= now() + 0.001:  # a timer may fire a hair early
                return
            transaction.done = self._loop.create_future()

    def _set_timer(self, moment: float) -> None:
        """One timer serves many transactions: most are over long before their deadlines."""
        if self._timer:
            self._timer.cancel()
        self._timer = self._loop.call_at(moment, self._on_timer)

    def _on_timer(self) -> None:
        self._timer = None
        if transaction := self._transaction:
            transaction.wake()  # it sets the timer again if it has time left

    def _next_resync(self, upcoming: Set[Hashable]) -> Request[F]:
        requests, failed = self.resync_requests(), self._failed_resyncs
        # To a dead device, anything else only lengthens the backlog. But with just two kinds of
        # resync, a backlog that alternates between them could never be worked off.
        seems_dead = len(failed) > 1 or (failed and failed[0] == requests[0])
        if seems_dead and len({frozenset(request.replies) for request in requests}) > 2:
            return requests[0]

        def merit(request: Request[F]) -> tuple[int, bool]:
            return self.backlog.position(request.replies), upcoming.isdisjoint(request.replies)

        best = max(map(merit, requests))
        equals = [request for request in requests if merit(request) == best]
        self._rotation += len(failed)  # the unit may ignore one of them
        return equals[0 if equals[0] == requests[0] else self._rotation % len(equals)]

    def _answers_itself(self, request: Request[F]) -> bool:
        return self.kind_of(request.frame) in request.kinds

    async def _confirmed(self, transaction: Transaction[F]) -> F:
        """The real reply, which is the first one unless that is doubtful."""
        request, replies = transaction.request, transaction.replies
        if not self.is_doubtful(request, replies[0]):
            return replies[0]
        was_in_doubt = self.must_resync
        try:
            await self.resync(force=True)
        except (NoReply, BadReply):
            if replies != [request.frame] or self.bus.echoes:
                raise
        finally:
            self.must_resync |= was_in_doubt
        if replies[0] == request.frame and self.bus.echoes and not transaction.echoed:
            del replies[0]  # the adapter has begun to echo
        sure = next((each for each in replies if not self.is_doubtful(request, each)), None)
        return self.choose(request, replies) if sure is None else sure

    # Receiving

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
                self._take(frame)
        except Exception as error:
            self._decoder, self.must_resync = self.decoder(), True
            self.abort(error)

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
            transaction.echoed, self.bus.since_echo = True, 0
            transaction.received -= transaction.sent
            return True
        if not is_reply:
            if self.is_foreign(frame):
                transaction.foreign = frame
            elif kind is NotReply.PUSHED:
                transaction.pushed = True
            elif kind is NotReply.DAMAGED:
                transaction.damaged = True
                if transaction.purpose is not Purpose.COMMAND:
                    transaction.deadline = min(transaction.deadline, now() + WAIT_AFTER_DAMAGE_S)
                    transaction.wake()
            return False
        is_named, is_resync = kind in request.replies, transaction.purpose is Purpose.RESYNC
        if is_resync and not (is_named or transaction.is_clear or self.backlog.position({kind})):
            return False  # a refusal that may well be the oldest request's shows nothing
        is_final = is_named and not self.is_doubtful(request, frame)
        if entry := self.backlog.arrived(kind, final=frame if is_final else None):
            entry.waiting = False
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
                entry.waiting = False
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


class _Turn:
    """A class and no generator, as each poll takes a dozen turns."""

    __slots__ = ("_client", "_held", "_slow", "_write")

    def __init__(self, client: Client[Any], write: bool, slow: bool) -> None:
        self._client, self._write, self._slow = client, write, slow
        self._held: Turn | None = None

    async def __aenter__(self) -> None:
        client, task = self._client, asyncio.current_task()
        while client._holder is not task:
            if (paused_for := client._paused_until - client._loop.time()) > 0:
                if self._write:
                    raise LinkBusy("the device is restarting")
                await asyncio.sleep(paused_for + 0.001)
            turn = client.channel.turn(write=self._write, slow=self._slow)
            connection = await turn.__aenter__()
            if client._loop.time() < client._paused_until:  # a restart went ahead of us
                await turn.__aexit__(None, None, None)
                continue
            self._held, client._holder = turn, task
            try:
                client._attach(connection)
                if not client._is_greeted:
                    await client._greet()
            except BaseException as error:
                await self.__aexit__(type(error), error, error.__traceback__)
                raise

    async def __aexit__(self, *failure: Any) -> None:
        if self._held:
            self._client._holder = None
            await self._held.__aexit__(*failure)
