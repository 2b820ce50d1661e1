"""The client for one PDU: the login, the pings, and which frame answers which request.

A reply's kind is its topic. A NACK has none, and may be about one of our answers to a ping, so it
is doubtful. So is any reply about a sequence that is not marked as a response: Rev G answers a Set
with the same bytes, and reports the end of the sequence in that form too.
"""

import asyncio
import contextlib
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, NotSent, Refused, Unsupported
from translator.protocols.base.client import NOISY_FOR_S, Client
from translator.protocols.base.login import LoginBackoff
from translator.protocols.base.transaction import NotReply, Purpose, Request, Transaction
from translator.protocols.racklink.codec import (
    PING,
    PONG,
    Command,
    Decoder,
    Frame,
    Nack,
    Sub,
    Topic,
    get,
)

FIRST_PING_WAIT_S = 3.0
MAX_REPLY_BYTES = 110
_NACK = frozenset({Command.NACK})
_FREE_TEXT = (Command.OUTLET_NAME, Command.CONTACT_NAME, Command.MODEL, Command.MAC_ADDRESS)


class DeniedInEpo(Refused):
    """The PDU refuses because emergency power off is active."""


def request_for(frame: Frame) -> Request[Frame]:
    """A Get or a Set, with the replies that it can have."""
    return Request(frame, {frame.topic}, _NACK, reply_size=MAX_REPLY_BYTES)


def error_of(code: int) -> DeviceError:
    """What a NACK means."""
    if code <= Nack.ESCAPING:
        return NotSent(Nack.words(code))
    if code <= Nack.DATA_VALUE:
        return Unsupported(Nack.words(code))
    return (DeniedInEpo if code == Nack.EPO else Refused)(Nack.words(code))


_COUNT, _NAME = get(Command.OUTLET_COUNT), get(Command.OUTLET_NAME, 1)
_PREMIUM = [get(Command.MODEL), get(Command.RMS_VOLTAGE), get(Command.MAC_ADDRESS)]
_RESYNCS_IN_EPO = [request_for(frame) for frame in (*_PREMIUM, _COUNT, _NAME)]


class RackLinkClient(Client[Frame]):
    """Logs in on each connection, and again when the PDU has ended the session."""

    address_keys = "`link`, and that the control protocol is enabled on the PDU's web page"
    decoder = Decoder
    line_keys = "`baud`, and that `link` is the PDU's control port (60000)"
    has_pushed_frames = True

    def __init__(self, *usual: Any, login: Frame | None = None) -> None:
        """Discovery has no `login`."""
        super().__init__(*usual)
        self.on_login: Callable[[], None] = lambda: None
        self.on_news: Callable[[Frame, bool], None] = lambda frame, is_fresh: None
        self.answers: dict[Topic, bytes] = {}
        """What each Get has given since the login. Empty where it was refused."""
        self._login = login
        self._backoff = LoginBackoff(
            "the PDU rejected the password: check `username` and `password`, "
            "and that the account may use the control protocol"
        )
        self._login_nacks: set[int] | None = None
        """None except during a login."""
        self._pinged = asyncio.Event()
        self._texts: dict[Topic, Frame] = {}
        self._denied: set[Hashable] = set()
        """The topics that the PDU denies during emergency power off."""
        self._command: Frame | None = None
        self.resync_with([1])

    def resync_with(self, outlets: Sequence[int]) -> None:
        """Say which outlets exist. Every model answers Gets of those."""
        numbered = (get(c, n) for n in outlets for c in (Command.OUTLET, Command.OUTLET_NAME))
        self._resyncs = [request_for(frame) for frame in (_COUNT, *numbered)]

    async def get(self, frame: Frame) -> Frame:
        """The reply to a request that changes nothing.

        The checksum misses a flipped top bit, so new text, or a refusal, must come twice.
        """
        topic, is_text = frame.topic, frame.command in _FREE_TEXT
        reply = await self.read_agreed(
            request_for(frame),
            lambda reply: not is_text if reply.nack is None else reply.nack == Nack.EPO,
            self._texts.get(topic),
        )
        if reply.nack is not None:
            if isinstance(error := error_of(reply.nack), Unsupported):
                self.answers.setdefault(topic, b"")
            raise error
        self.answers[topic] = reply.data
        if is_text:
            self._texts[topic] = reply
        return reply

    async def greet(self) -> None:
        if self._login is None:
            return
        self._backoff.check()
        nacks = self._login_nacks = set()
        try:
            reply = await self.transact(Request(self._login, {self._login.topic}))
        except DeviceError:
            if Nack.CREDENTIALS in nacks:
                raise self._backoff.rejected() from None
            if nacks:
                raise BadReply(f"cannot log in, as {Nack.words(max(nacks))}") from None
            raise
        finally:
            self._login_nacks = None
        if reply.data == b"\x00":
            raise self._backoff.rejected()
        if reply.data != b"\x01":
            raise BadReply(f"the answer to the login makes no sense: check {self.line_keys}")
        self._backoff.accepted()
        # It takes no command until its first ping is answered, but not every model sends one.
        with contextlib.suppress(TimeoutError):
            await asyncio.wait_for(self._pinged.wait(), FIRST_PING_WAIT_S)
        self.answers, self._denied = {}, set()
        self.on_login()

    async def prepare(self, command: Request[Frame]) -> None:
        self._command, self._pinged = command.frame, asyncio.Event()
        await super().prepare(command)

    def kind_of(self, frame: Frame) -> Hashable:
        if not frame.is_plausible:
            return NotReply.DAMAGED
        if frame.nack is not None:
            # Before the login's reply, it may be left over from an earlier session.
            return Command.NACK if self._login_nacks is None else NotReply.IGNORED
        if frame.is_response or self.is_also_pushed(frame):
            return frame.topic
        is_pushed = frame == PING or frame.sub in (Sub.STATUS_CHANGE, Sub.LOG_ALERT)
        return NotReply.PUSHED if is_pushed else NotReply.IGNORED

    def is_also_pushed(self, frame: Frame) -> bool:
        return frame.command == Command.SEQUENCE and frame.sub in (Sub.SET, Sub.STATUS_CHANGE)

    def is_doubtful(self, request: Request[Frame], reply: Frame) -> bool:
        return not reply.is_response

    def choose(self, request: Request[Frame], doubtful: Sequence[Frame]) -> Frame:
        nacks = [each for each in doubtful if each.nack is not None]
        if not nacks:
            return super().choose(request, doubtful[-1:])
        if nacks[0].data[0] <= Nack.ESCAPING:
            # The request may have been carried out, and its reply lost.
            has_other_cause = self._pinged.is_set() or now() - self.damaged_at < NOISY_FOR_S
            if request.frame != self._command or has_other_cause or len(nacks) < len(doubtful):
                raise BadReply(f"no reply to {request.frame}; {Nack.words(nacks[0].data[0])}")
        return super().choose(request, nacks)

    def resync_requests(self) -> Sequence[Request[Frame]]:
        if not self._denied:
            return self._resyncs
        left = [r for r in _RESYNCS_IN_EPO if self._denied.isdisjoint(r.replies)]
        return left if len(left) > 1 else _RESYNCS_IN_EPO

    def on_frame(self, frame: Frame, waiting: Transaction[Frame] | None) -> None:
        if frame == PING and self._login:
            self.tell(PONG)
            self._pinged.set()
        elif frame.nack is None:
            if frame.is_response:
                self._denied.discard(frame.topic)
            if frame.is_response and frame.command == Command.LOGIN:
                self._pinged.clear()
        elif self._login_nacks is not None:
            self._login_nacks.add(frame.nack)
        elif waiting and frame.nack == Nack.EPO and waiting.purpose is not Purpose.COMMAND:
            self._denied.update(waiting.request.replies)
        elif waiting and frame.nack == Nack.CREDENTIALS and waiting.purpose is Purpose.RESYNC:
            self.greet_again()
            self.abort(BadReply(f"the PDU ended the session: {Nack.words(frame.nack)}"))

    def on_push(self, frame: Frame, is_fresh: bool = True) -> None:
        if frame not in (PING, self._command):  # nor its late echo
            self.on_news(frame, is_fresh)

    def on_stale_push(self, frame: Frame) -> None:
        self.on_push(frame, is_fresh=False)
