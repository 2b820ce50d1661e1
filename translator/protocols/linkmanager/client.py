"""The client for a hub's command port."""

import contextlib
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from translator.core.clock import now
from translator.core.errors import BadReply, LoginRefused, NoReply, Refused, Unsupported
from translator.protocols.base.client import Client
from translator.protocols.base.transaction import NotReply, Request
from translator.protocols.linkmanager.codec import (
    NO_SUCH_ROW,
    NOT_LOGGED_IN,
    UNKNOWN_COMMAND,
    WRONG_PASSWORD,
    Decoder,
    Frame,
    can_carry,
    error_words,
)

USUAL_REPLY_BYTES = 100
WRONG_PASSWORD_BACKOFF_S = 30.0
NO_PASSWORD_BACKOFF_S = 5.0
_AUTO_ADD_MODES = ("AF", "AT", "ATU", "AS", "ASU")
_COMMANDS = (*_AUTO_ADD_MODES, "CDS", "CCS")
_ANSWERED_BARE = (*_COMMANDS, "VE", "UQ", "ER")
"""Their reply is the request itself: for ER, if the log has no further record."""


class NoSuchRow(Refused):
    """The hub's table ends before the row that was asked for."""


_REFUSALS = {UNKNOWN_COMMAND: Unsupported, NO_SUCH_ROW: NoSuchRow}


class Reply(NamedTuple):
    """The answer to a read."""

    data: str
    """What follows the echoed command and its comma."""
    asked_at: float


def check_accepted(reply: Frame) -> None:
    """Raise Refused if the reply is an error."""
    if reply.error is not None:
        refusal = _REFUSALS.get(reply.error, Refused)
        raise refusal(f"the hub refuses {Frame(reply.text)}: {error_words(reply.error)}")


class HubClient(Client[Frame]):
    """A reply, and an error too, begins with the command that it answers."""

    address_keys = "`framing`"
    decoder = Decoder
    line_keys = "`baud`, `parity` and `framing`"

    def __init__(self, *usual: Any, checked: bool, password: str | None = None) -> None:
        super().__init__(*usual)
        self._checked, self._password = checked, password
        self._resyncs = [self.request(command) for command in ("IV", "CDR", "S", "CCR")]

    def request(self, command: str, size: int = USUAL_REPLY_BYTES) -> Request[Frame]:
        """`size` is about how long the reply can be."""
        frame = Frame(command, self._checked)
        # The manual's example answers AR with the command that sets the mode.
        replies = {"AR", *_AUTO_ADD_MODES} if command == "AR" else {frame.command}
        return Request(frame, replies, reply_size=size)

    async def ask(self, command: str, size: int = USUAL_REPLY_BYTES) -> Reply:
        """Read, and log in again if the login has expired."""
        request = self.request(command, size)
        async with self.turn():
            asked_at, reply = now(), await self.read(request)
            if reply.error == NOT_LOGGED_IN and self._password is not None:
                await self.greet()
                asked_at, reply = now(), await self.read(request)
        if reply.error == NOT_LOGGED_IN and command == "S" and self._password is None:
            raise LoginRefused("the hub wants a login: give its `password`", NO_PASSWORD_BACKOFF_S)
        check_accepted(reply)
        if self.state:
            self.state.heard()
        is_mode = reply.text in _AUTO_ADD_MODES
        return Reply(reply.text[1:] if is_mode else reply.text.partition(",")[2], asked_at)

    async def probe(self) -> None:
        try:
            await super().probe()
        except (NoReply, BadReply):
            # It may be just this read that the hub ignores.
            self._resyncs[:2] = reversed(self._resyncs[:2])
            raise

    async def greet(self) -> None:
        """Log in, and stop the text that the hub sends unasked. No setting changes."""
        if self.state:
            await self.resync()
            await self._quieten("VE")
            await self.log_in()
            await self._quieten("UQ")

    async def log_in(self) -> None:
        """Send the password, if there is one."""
        if self._password is None:
            return
        if not can_carry(self._password):
            why = "no hub can have this `password`: it takes ASCII without commas, bars or colons"
        elif (await self.read(self.request(f"LI{self._password}"))).error == WRONG_PASSWORD:
            why = "the hub refuses the password: check `password` and its letter case"
        else:
            return
        raise LoginRefused(why, WRONG_PASSWORD_BACKOFF_S)

    async def _quieten(self, command: str) -> None:
        with contextlib.suppress(NoReply, BadReply):  # unframed lines are skipped in any case
            await self.read(self.request(command))

    def kind_of(self, frame: Frame) -> Hashable:
        is_reply = "," in frame.text or frame.text.startswith(_ANSWERED_BARE)
        if frame.error is not None or (is_reply and frame.checked == self._checked):
            return frame.command
        return NotReply.IGNORED

    def is_doubtful(self, request: Request[Frame], reply: Frame) -> bool:
        # An echo that passes for the reply to VE, UQ or ER does no harm.
        return reply == request.frame and str(reply).startswith(_COMMANDS)

    def is_arriving(self, decoder: object) -> bool:
        return isinstance(decoder, Decoder) and decoder.in_frame

    def resync_requests(self) -> Sequence[Request[Frame]]:
        return self._resyncs

    def preamble(self, unanswered: bytes) -> bytes:
        """A hub that missed a frame's end might join two reads: CS(R1) and D1 delete a sensor.

        A bar is part of no command. It has no CR, which could complete what the hub holds.
        """
        return b"|"
