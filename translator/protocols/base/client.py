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

The class is built in layers: hooks.py has what a protocol says, receiver.py matches frames to the
backlog, sender.py runs one transaction, and this file has turns, reads, commands and resyncs.
"""

import asyncio
import contextlib
from collections.abc import AsyncIterator, Callable, Hashable, Set
from typing import Any, Self

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkBusy, NoReply
from translator.core.giving_way import turnstile_of
from translator.core.store import DeviceState
from translator.links.connection import Connection
from translator.links.link import Channel, Turn
from translator.links.turns import Priority
from translator.protocols.base.backlog import MAX_ENTRIES
from translator.protocols.base.sender import Sender
from translator.protocols.base.transaction import (
    COMMAND,
    GREETING,
    READ,
    RESYNC,
    F,
    Request,
    Transaction,
)
from translator.protocols.driver import DriverContext

NOISY_FOR_S = 60.0
"""For so long after a frame was harmed, a reply may just as well vanish whole."""
READS_TO_AGREE = 3
_READ_TRIES = range(3)
"""For a read whose reply is withheld."""


class Client(Sender[F]):
    """One device's side of a link. It outlasts connections, and so does what it has learned."""

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState | None = None, gap: float = 0.0
    ) -> None:
        """`state` is None for discovery."""
        super().__init__(channel, timeout, state, gap)
        self.on_reconnect: Callable[[], None] = lambda: None
        self._holder: object = None
        self._held: Turn | None = None
        self._depth = 0
        """How often the holder has taken the turn again."""
        self._is_greeted = False
        self._paused_until = 0.0
        self._poll_turn, self._turnstile = channel.turn(), turnstile_of(self._loop)
        self._failed_resyncs: list[Request[F]] = []
        self._rotation = 0

    @classmethod
    def of(cls, context: DriverContext, **own: Any) -> Self:
        """The client of a driver. `own` are the further arguments of a protocol's class."""
        settings = context.settings
        return cls(context.channel, settings.timeout, context.state, settings.gap, **own)

    # What a driver does

    @property
    def has_turn(self) -> bool:
        """Whether the running task has the link."""
        return self._holder is not None and self._holder is asyncio.current_task(self._loop)

    def turn(
        self, *, write: bool = False, slow: bool = False
    ) -> contextlib.AbstractAsyncContextManager[None]:
        """Have the link alone, open and greeted. The task that has it may take it again."""
        return self._write_turn(slow) if write else self  # a poll takes a dozen turns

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
        async with self:
            return await self.read_in_turn(request)

    async def read_in_turn(self, request: Request[F]) -> F:
        """As `read`, for a caller that has the turn."""
        for _ in _READ_TRIES:
            if self.must_resync or not self.backlog.is_clear_of(request.kinds):
                await self.resync(request.kinds)
            if self.bus.echoes:
                await self._learn_echo(request)
            transaction = await self._run(request, READ)
            reply = transaction.replies[0]
            if transaction.is_doubtful:
                reply = await self._confirmed(transaction)
            if not self.must_resync:
                return reply
        raise BadReply(self._doubt)

    async def read_agreed(
        self, request: Request[F], is_sure: Callable[[F], bool], previous: F | None = None
    ) -> F:
        """As `read`, under a weak checksum: a reply that is not sure must come twice in a row."""
        async with self.turn():
            for _ in range(READS_TO_AGREE):
                if (reply := await self.read(request)) == previous or is_sure(reply):
                    return reply
                previous = reply
        raise BadReply(f"the replies to {request.frame} differ: check for noise on the line")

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
        reply = await self._confirmed(await self._run(command, COMMAND))
        if self.must_resync:
            raise BadReply(self._doubt)
        return reply

    def may_have_taken_echo(self, command: Request[F]) -> bool:
        """Whether a wire that loses replies may just have given its echo twice, as if for a yes."""
        is_noisy = now() - self.missed_at < NOISY_FOR_S
        return is_noisy and self.bus.echoes and self._answers_itself(command)

    async def resync(self, kinds: Set[Hashable] = frozenset(), *, force: bool = False) -> None:
        """Return once no reply of these kinds can be on its way. Needs the turn."""
        for _ in range(2 * MAX_ENTRIES):
            if not (force or self.must_resync) and self.backlog.is_clear_of(kinds):
                return
            request, force = self._next_resync(kinds), False
            try:
                await self._run(request, RESYNC)
            except (NoReply, BadReply):
                self._failed_resyncs = [*self._failed_resyncs[-1:], request]
                raise
            self._failed_resyncs = []
        del self.backlog.entries[:-1]  # so many replies cannot all have been old ones
        raise BadReply(self._doubt)

    async def transact(self, request: Request[F]) -> F:
        """The first frame that fits the request, with no resync: for a login. Needs the turn."""
        return (await self._run(request, GREETING)).replies[0]

    # Turns

    async def __aenter__(self, for_write: Turn | None = None) -> None:
        task = asyncio.current_task(self._loop)
        if self._holder is task:
            self._depth += 1
            return
        turn = for_write or self._poll_turn
        while True:
            if self._paused_until and (paused_for := self._paused_until - now()) > 0:
                if for_write:
                    raise LinkBusy("the device is restarting")
                await asyncio.sleep(paused_for + 0.001)
            if not for_write and (crowded := self._turnstile.enter(self._loop)):
                await crowded
            connection = turn.take_at_once() or await turn.__aenter__()
            if not self._paused_until or now() >= self._paused_until:
                break
            turn.give_back(None)  # a restart went ahead of us
        self._held, self._holder = turn, task
        try:
            if connection is not self.connection or connection.receiver != self._receive:
                self._attach(connection)
            if not self._is_greeted:
                await self._greet()
        except BaseException as error:
            await self.__aexit__(type(error), error, None)
            raise

    async def __aexit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        if self._depth:
            self._depth -= 1
        elif turn := self._held:
            self._held = self._holder = None
            turn.give_back(error)

    @contextlib.asynccontextmanager
    async def _write_turn(self, slow: bool) -> AsyncIterator[None]:
        async with contextlib.AsyncExitStack() as stack:
            await self.__aenter__(self.channel.turn(write=True, slow=slow))
            stack.push_async_exit(self)
            yield

    # Greeting and resyncing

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
