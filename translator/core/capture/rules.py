"""What capture and replay need to know of a protocol. Most protocols need no subclass."""

from collections.abc import Iterable
from typing import NamedTuple

STAND_IN = b"*******"
"""Takes a password's place in a login."""


class Login(NamedTuple):
    """A frame in a stream of bytes that holds a secret, or the part of it that is there."""

    start: int
    end: int
    masked: bytes
    """The frame with `STAND_IN` for its secret, and a checksum to match: a checksum tells too."""


class CaptureRules:
    """The rules for a protocol whose requests are always the same bytes."""

    knows_logins = False
    """`logins` finds every secret that the gateway sends. If not, they are found by their text."""

    def logins(self, stream: bytes) -> Iterable[Login]:
        """The frames that hold a secret, in order, whoever sent them and whether whole or not."""
        return ()

    def key(self, request: bytes) -> bytes:
        """The request without what changes each time, such as a password or a serial number."""
        if logins := self.logins(request):
            for login in reversed(list(logins)):
                request = request[: login.start] + login.masked + request[login.end :]
        return request

    def answer(self, reply: bytes, captured: bytes, request: bytes) -> bytes:
        """The reply to `request`, from the reply to the captured request that has its key."""
        return reply.replace(captured, request)  # an adapter's echo
