"""Commands and their replies on the command port: login, echo, and keeping in step."""

import statistics
from collections import deque
from typing import NamedTuple

from translator.core.clock import now
from translator.core.errors import BadReply, LoginRefused, NoReply, Refused
from translator.core.trace import Trace
from translator.links.address import wire_time
from translator.links.connection import Connection
from translator.protocols.linkmanager.codec import (
    NOT_LOGGED_IN,
    WRONG_PASSWORD,
    Damaged,
    Decoder,
    Frame,
    error_words,
)
from translator.protocols.linkmanager.replies import parse_version

USUAL_REPLY = 100
EXCHANGES_TIMED = 25
LONGEST_REPLY_TIME = 15.0
"""A reply that is still arriving is waited for, up to this much beyond the time-out."""
WRONG_PASSWORD_REST = 30.0
NO_PASSWORD_REST = 5.0


class HubError(Refused):
    def __init__(self, command: str, code: int) -> None:
        super().__init__(f"the hub refuses {Frame(command)}: {error_words(code)}")
        self.code = code


class Reply(NamedTuple):
    data: str
    """What follows the echoed command and its comma."""
    asked_at: float


def can_carry(text: str) -> bool:
    """Whether the hub takes all of it for text, and none for syntax."""
    return text.isascii() and text.isprintable() and not set(text) & set(",|:")


class Session:
    """Whoever calls has the link's turn."""

    def __init__(
        self, *, checked: bool, timeout: float, baud: int, trace: Trace, password: str | None = None
    ) -> None:
        self._checked, self._timeout, self._baud = checked, timeout, baud
        self._trace, self._password = trace, password
        self._echoed: deque[bool] = deque(maxlen=3)
        self._in_step = False
        self._times: deque[float] = deque(maxlen=EXCHANGES_TIMED)

    @property
    def pace(self) -> float:
        """Seconds that an exchange usually takes. A few late replies must not prolong values."""
        return statistics.median(self._times or [0.0])

    async def hello(self, connection: Connection) -> str:
        """The hub's version. Replies come in order, so none to another command can follow it."""
        try:
            version = parse_version((await self._exchange(connection, "IV")).data)
        except HubError:
            version = ""  # a refusal names its command too
        self._in_step = True
        return version

    async def begin(self, connection: Connection) -> None:
        """Log in, and stop the text that the hub sends unasked. No setting changes."""
        await self._try(connection, "VE")
        await self.log_in(connection)
        await self._try(connection, "UQ")

    async def log_in(self, connection: Connection) -> None:
        if self._password is None:
            return
        if not can_carry(self._password):
            raise LoginRefused(
                "no hub can have this `password`: it takes ASCII without commas, bars or colons",
                WRONG_PASSWORD_REST,
            )
        try:
            await self.send(connection, f"LI{self._password}", returns_data=True)
        except HubError as error:
            if error.code != WRONG_PASSWORD:
                raise
            raise LoginRefused(
                "the hub refuses the password: check `password` and its letter case",
                WRONG_PASSWORD_REST,
            ) from None

    async def ask(self, connection: Connection, command: str, size: int = USUAL_REPLY) -> Reply:
        """For reads, which may be sent twice. `size` is about how long the reply can be."""
        # With no further record, the log's reply is the bare command.
        returns_data = not command.startswith("ER")
        try:
            return await self.send(connection, command, returns_data=returns_data, size=size)
        except HubError as error:
            if error.code != NOT_LOGGED_IN:
                raise
        if self._password is None:
            raise LoginRefused("the hub wants a login: give its `password`", NO_PASSWORD_REST)
        await self.begin(connection)
        return await self.send(connection, command, returns_data=returns_data, size=size)

    async def send(
        self, connection: Connection, command: str, *, returns_data: bool, size: int = USUAL_REPLY
    ) -> Reply:
        if not self._in_step:
            await self.hello(connection)
        self._in_step = False
        try:
            reply = await self._exchange(connection, command, returns_data, size)
        except HubError:
            self._in_step = True
            raise
        self._in_step = True
        return reply

    async def _try(self, connection: Connection, command: str) -> None:
        try:
            await self.send(connection, command, returns_data=False)
        except (HubError, NoReply):
            # Unframed lines are skipped in any case. And where the adapter echoed until lately,
            # the answer to these is taken for an echo.
            return

    async def _exchange(
        self,
        connection: Connection,
        command: str,
        returns_data: bool = True,
        size: int = USUAL_REPLY,
    ) -> Reply:
        request, decoder = Frame(command, self._checked), Decoder()
        connection.take_input()
        self._trace.sent(request)
        connection.send(request.encode())
        asked_at = now()
        deadline = asked_at + self._timeout + wire_time(size, self._baud)
        last_deadline = deadline + LONGEST_REPLY_TIME
        echoed = damaged = False
        while data := await connection.receive(deadline):
            for frame in decoder.feed(data):
                if isinstance(frame, Damaged):
                    self._trace.received(frame)
                    damaged = True
                elif frame == request and (returns_data or (any(self._echoed) and not echoed)):
                    echoed = True
                elif (answer := self._answer(command, frame)) is not None:
                    self._trace.received(frame)
                    if frame.error is not None:
                        raise HubError(command, frame.error)
                    if returns_data:
                        self._echoed.append(echoed)
                    self._times.append(now() - asked_at)
                    return Reply(answer, asked_at)
                else:
                    self._trace.received(f"a stray frame of {len(frame.text)} characters")
            if decoder.in_frame:
                deadline = min(max(deadline, now() + self._timeout), last_deadline)
        if damaged:
            raise BadReply(f"a damaged reply to {request}: check the cable and the baud rate")
        raise NoReply(
            f"no reply to {request}: check the hub's power, the cable, `baud` and `framing`"
        )

    def _answer(self, command: str, frame: Frame) -> str | None:
        """The frame's data if it answers the command."""
        if frame.error is not None:
            return "" if frame.text == command or frame.text == command[:2] == "LI" else None
        if frame.checked != self._checked:
            return None
        echo, _, data = frame.text.partition(",")
        if echo == command or (command, echo) == ("IP", "ip"):
            return data
        # The manual's example answers AR with the command that sets the mode.
        is_mode = command == "AR" and echo in ("AF", "AT", "ATU", "AS", "ASU")
        return echo[1:] if is_mode else None
