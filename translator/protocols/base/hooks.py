"""What a protocol tells the client. The theory of operation is in client.py."""

import math
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Generic, Protocol, TypeVar, cast

from translator.core.errors import BadReply
from translator.protocols.base.transaction import Damaged, F, Request, Transaction

F_co = TypeVar("F_co", covariant=True)


class Decoder(Protocol[F_co]):
    """Turns bytes into frames, with a bounded buffer."""

    def feed(self, data: bytes) -> Iterable[F_co | Damaged]: ...


class Hooks(ABC, Generic[F]):
    """All that a protocol's client must or may override."""

    __slots__ = ()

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

    @abstractmethod
    def decoder(self) -> Decoder[F]:
        """A new one. The class of a decoder that takes no arguments will do for this method."""

    @abstractmethod
    def kind_of(self, frame: F) -> Hashable:
        """What the frame shows of the request that it answers, or a `NotReply`."""

    @abstractmethod
    def resync_requests(self) -> Sequence[Request[F]]:
        """Harmless reads of at least two kinds. Every unit answers the first."""

    def encode(self, frame: F) -> bytes:
        """The frame's bytes. Default: what its own `encode` gives."""
        return cast(bytes, cast(Any, frame).encode())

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
