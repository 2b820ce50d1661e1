"""A logged-in conversation, in which each answer is surely that of its own request.

A NACK names no request, and a reply only its topic. But the PDU answers in order. So wherever
there is doubt we send a marker: a Get on a topic that nothing outstanding has. Once its reply is
in, all that was sent before it has been answered or never will be.
"""

import contextlib
from collections.abc import AsyncIterator, Callable, Collection

from translator.core.errors import BadReply, DeviceError, LinkBusy, LinkDown, NoReply, Refused
from translator.core.gate import Reason, WriteError
from translator.links.connection import Connection
from translator.links.tcp import ConnectTimeout
from translator.links.turns import Priority
from translator.protocols.driver import DriverContext
from translator.protocols.racklink.codec import Command, Frame, Nack, Topic, get, nack_words
from translator.protocols.racklink.exchange import Accept, Exchange
from translator.protocols.racklink.login import Login
from translator.protocols.racklink.reader import Reader

FIRST_PING_WAIT = 3.0


class Unanswered(NoReply):
    """This request alone: the PDU may well answer others."""


class Garbled(BadReply):
    """This request alone."""


class Nacked(Refused):
    def __init__(self, code: int) -> None:
        super().__init__(nack_words(code))
        self.code = code


class LoggedOut(Refused):
    def __init__(self) -> None:
        super().__init__(f"the PDU ended the session, and {nack_words(Nack.CREDENTIALS)}")


class Session:
    """Connects and logs in whenever a request finds that it must."""

    def __init__(
        self, context: DriverContext, on_news: Callable[[Frame], None], *, per_poll: bool
    ) -> None:
        self.active = False
        """Between the driver's `start` and `stop`: at other times nothing is sent."""
        self.logins = 0
        self.outlets: Collection[int] = (1,)
        self._channel, self._timeout = context.channel, context.settings.timeout
        self._trace = context.state.trace
        self._login = Login(context.settings)
        self._on_news, self._per_poll = on_news, per_poll
        self._reader: Reader | None = None
        self._logged_in = False
        self._visitors = 0
        self._outstanding: set[Topic] = set()
        self._last_answered: Topic | None = None

    @contextlib.asynccontextmanager
    async def visit(self) -> AsyncIterator[None]:
        """With `connection: per-poll`, the last to leave hangs up."""
        self._visitors += 1
        try:
            yield
        finally:
            self._visitors -= 1
            if self._per_poll and not self._visitors:
                await self._leave(hang_up=True)

    async def end(self, *, hang_up: bool) -> None:
        self.active = False
        await self._leave(hang_up=hang_up or self._per_poll)

    async def open(self) -> None:
        async with self._turn():
            pass

    async def probe(self) -> None:
        async with self._turn() as reader:
            await self._mark(reader, Exchange())

    async def read(self, request: Frame, accept: Accept) -> None:
        """`accept` gets the reply as it arrives, so that nothing newer can get in ahead of it."""
        async with self._turn() as reader:
            # The line may repeat the last reply.
            if self._outstanding or request.topic == self._last_answered:
                await self._mark(reader, Exchange(), request)
            await self._ask(reader, request, accept)

    async def command(self, request: Frame, accept: Accept) -> None:
        """Sends it once at most. WriteError and LinkBusy mean that it was not sent."""
        sent = False
        try:
            async with self.visit(), self._turn(write=True) as reader:
                try:
                    await self._mark(reader, Exchange(), request)
                except LoggedOut:
                    await self._log_in(reader)
                    await self._mark(reader, Exchange(), request)
                sent = True
                await self._ask(reader, request, accept)
        except DeviceError as error:
            if sent and isinstance(error, LoggedOut):
                raise NoReply(str(error)) from None  # the NACK may be only the marker's
            if sent or isinstance(error, LinkBusy):
                raise
            raise WriteError(Reason.OFFLINE, f"not sent, as {error}") from None

    @contextlib.asynccontextmanager
    async def _turn(self, *, write: bool = False) -> AsyncIterator[Reader]:
        self._login.check()
        try:
            async with self._channel.turn(write=write) as connection:
                reader = await self._reader_of(connection)
                if not self._logged_in:
                    await self._log_in(reader)
                yield reader
        except ConnectTimeout as error:
            raise ConnectTimeout(
                f"{error}. A RackLink's control port can also lock up while a client holds it: "
                "close other controllers, restart the PDU, and try `connection: per-poll`"
            ) from None

    async def _reader_of(self, connection: Connection) -> Reader:
        if not self.active:
            raise LinkDown("the session has ended")
        if self._reader is None or self._reader.connection is not connection:
            await self._stop_reading()
            self._reader = Reader(connection, self._trace, self._on_news, self._timeout)
        return self._reader

    async def _stop_reading(self) -> None:
        reader, self._reader, self._logged_in = self._reader, None, False
        if reader:
            await reader.stop()

    async def _leave(self, *, hang_up: bool) -> None:
        # Not `channel.turn()`, which would connect first.
        link = self._channel.link
        await link.turns.take(Priority.POLL)
        try:
            if not (self.active and self._visitors):
                await self._stop_reading()
                if hang_up:
                    await link.disconnect()
        finally:
            link.turns.give_back()

    async def _log_in(self, reader: Reader) -> None:
        replies: list[tuple[bytes, int]] = []
        request = self._login.request()
        exchange = Exchange(request, lambda reply: replies.append((reply.data, reader.pings)))
        with reader.following(exchange):
            reader.send(request)
            await reader.wait(lambda: exchange.answered, self._timeout)
        verdict, pings_before = replies[0] if replies else (None, 0)
        if verdict == b"\x00" or (verdict is None and Nack.CREDENTIALS in exchange.nacks):
            raise self._login.rejected()
        if verdict is None and not exchange.nacks:
            raise NoReply(
                "no answer to the login: check the cable or address, and that the control "
                "protocol is enabled on the PDU's web page"
            )
        if verdict != b"\x01":
            cause = nack_words(exchange.nacks[-1]) if exchange.nacks else "its answer is garbled"
            raise BadReply(f"cannot log in, as {cause}")
        self._login.accepted()
        # It takes no command until its first ping is answered, but not every model sends one.
        await reader.wait(lambda: reader.pings > pings_before, FIRST_PING_WAIT)
        self._outstanding.clear()
        self._logged_in = True
        self.logins += 1

    async def _ask(self, reader: Reader, request: Frame, accept: Accept) -> None:
        exchange = Exchange(request, accept, echoes=reader.echoes)
        self._outstanding.add(request.topic)
        with reader.following(exchange):
            reader.send(request)
            await reader.wait(lambda: exchange.answered or exchange.in_doubt, self._timeout)
            if exchange.in_doubt and not exchange.answered:
                await self._mark(reader, exchange)
        if exchange.answered:
            self._outstanding.discard(request.topic)
            if exchange.marker is None:
                self._last_answered = request.topic
        if isinstance(exchange.failure, ValueError):
            raise Garbled(f"an unreadable reply to {request} ({exchange.failure})")
        if exchange.failure:
            raise exchange.failure
        if exchange.answered:
            return
        if not exchange.in_doubt:
            raise Unanswered(f"no reply to {request}: check the cable or the network")
        if len(set(exchange.nacks)) != 1:
            raise Garbled(f"the reply to {request} was damaged: check the cable")
        code = exchange.nacks[0]
        if code <= Nack.ESCAPING:
            # What was damaged may have been one of our answers to a ping.
            raise Garbled(f"no reply to {request}; {nack_words(code)}")
        raise Nacked(code)

    async def _mark(
        self, reader: Reader, exchange: Exchange, upcoming: Frame | None = None
    ) -> None:
        """Send a marker, and return once it is back."""
        taken = {*self._outstanding, self._last_answered, upcoming and upcoming.topic}
        marker = next((frame for frame in self._markers() if frame.topic not in taken), None)
        if marker is None:
            self._logged_in = False
            raise NoReply("too many requests went unanswered: check the cable or the network")
        self._outstanding.add(marker.topic)
        exchange.expect(marker)
        with reader.following(exchange):
            reader.send(marker)
            await reader.wait(lambda: exchange.marked or exchange.logged_out, self._timeout)
        if exchange.marked:
            self._outstanding.clear()
            self._last_answered = marker.topic
        elif exchange.logged_out:
            self._logged_in = False
        if exchange.marked or exchange.answered:
            return
        if exchange.logged_out:
            raise LoggedOut
        if exchange.nacks:
            raise BadReply(f"the PDU refuses even a plain Get: {nack_words(exchange.nacks[-1])}")
        raise NoReply("the PDU has stopped answering: check its power, and the cable or network")

    def _markers(self) -> list[Frame]:
        """Gets that every model answers."""
        numbered = (Command.OUTLET, Command.OUTLET_NAME)
        return [
            get(Command.OUTLET_COUNT),
            *(get(command, number) for command in numbered for number in self.outlets),
        ]
