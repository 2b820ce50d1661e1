"""A request, and all that is heard while it waits for its reply."""

import asyncio
import re
from collections.abc import Hashable, Set
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Generic, TypeVar

from translator.core.errors import BadReply, DeviceError, NoReply

WAIT_AFTER_DAMAGE_S = 0.1
_WORDS = re.compile(rb"\s*[A-Za-z]{4,}[ :][ -~\s]*")
"""A banner or a prompt. Noise from a wrong baud rate does not look like this."""

F = TypeVar("F", bound=Hashable)
"""A protocol's frame. Its `str` masks its secrets."""


class NotReply(Enum):
    """What `Client.kind_of` gives for a frame that answers no request."""

    DAMAGED = auto()
    """It began as a frame from this device, but cannot be trusted."""
    PUSHED = auto()
    """The device sends it by itself. It goes to `Client.on_push`."""
    IGNORED = auto()
    """Such as the late echo of a request."""


@dataclass(frozen=True, slots=True)
class Damaged:
    """What a decoder gives for a frame that fails its checks. The hooks never see it.

    Its bytes are not kept, as they may be those of a login.
    """

    fault: str
    frame: Any = None
    """What it seems to be, on a bus where that shows whose it is."""

    def __str__(self) -> str:
        return f"damaged frame ({self.fault})"


class CutShort(NoReply):
    """Bytes came, but no whole reply. So the device did not simply ignore the request."""


class Purpose(Enum):
    """Why a request is sent."""

    GREETING = auto()
    READ = auto()
    RESYNC = auto()
    COMMAND = auto()


GREETING, READ, RESYNC, COMMAND = Purpose  # an enum's members are slow to look up


@dataclass(frozen=True, slots=True)
class Request(Generic[F]):
    """A frame to send, and how to know its reply."""

    frame: F
    replies: Set[Hashable]
    """The kinds of reply that it can have, as `Client.kind_of` gives them."""
    refusals: Set[Hashable] = frozenset()
    """Further kinds, which any request can have: a NAK that names nothing."""
    reply_size: int = 0
    """The bytes of its longest reply, whose time on the wire is added to the time-out."""
    timeout: float | None = None
    """Seconds to wait at least, for a request that the device is known to be slow with."""
    kinds: Set[Hashable] = field(init=False)

    def __post_init__(self) -> None:
        kinds = self.replies | self.refusals if self.refusals else self.replies
        object.__setattr__(self, "kinds", kinds)


@dataclass(slots=True, eq=False)
class Transaction(Generic[F]):
    """One sending of a request."""

    request: Request[F]
    purpose: Purpose
    sent: int
    """Bytes."""
    done: asyncio.Future[None]
    is_clear: bool
    """No earlier request could still have a reply of its kinds."""
    deadline: float
    replies: list[F]
    """The first frame that fits, then any that follow it."""
    is_doubtful: bool = False
    """Of the first of them."""
    failure: Exception | None = None
    received: int = 0
    """Bytes, without those of the echo."""
    heard: bytes = b""
    """The first of all the bytes that came."""
    echoed: bool = False
    damaged: bool = False
    pushed: bool = False
    foreign: object = None
    """A sound frame of another device's."""

    def wake(self) -> None:
        if not self.done.done():
            self.done.set_result(None)

    def spoil(self, moment: float) -> None:
        """A damaged frame came, which may have been the reply. Only a command waits on for it."""
        self.damaged = True
        if self.purpose is not COMMAND:
            self.deadline = min(self.deadline, moment + WAIT_AFTER_DAMAGE_S)
            self.wake()

    def why_unanswered(self, address_keys: str, line_keys: str) -> DeviceError:
        """Says what was seen, and blames cable or power only if nothing was."""
        asked = self.request.frame
        if self.damaged:
            return BadReply(
                f"a damaged reply to {asked}: check for noise on the line, for {line_keys}, "
                "and that no two devices answer"
            )
        if self.purpose in (READ, COMMAND) and (self.received <= 1 or self.pushed):
            return NoReply(f"no reply to {asked}")  # the resync that follows tells more
        if self.foreign is not None:
            seen = f"only frames of other devices came: check {address_keys}"
        elif self.pushed:
            seen = "only frames came that the device sends by itself: check the wire to it"
        elif _WORDS.fullmatch(self.heard):  # not quoted, as it might repeat a password
            seen = (
                "plain text came, so the line works: a device server may be busy or want a login, "
                "or this is another kind of device. `--trace` shows the text"
            )
            return CutShort(f"no reply to {asked}; {seen}")
        elif self.received > 1:  # one byte may be the tail of the last reply
            seen = f"{self.received} bytes came, but no reply among them: check {line_keys}"
            return CutShort(f"no reply to {asked}; {seen}")
        elif self.echoed:
            seen = f"only the adapter's echo came: check the power, the cable and {address_keys}"
        else:
            seen = f"nothing came: check the power, the cable, `baud` and {address_keys}"
        return NoReply(f"no reply to {asked}; {seen}")
