"""Finds a RackLink's login in raw bytes, so that a capture can do without it."""

import re
from collections.abc import Iterator

from translator.core.capture.rules import STAND_IN, CaptureRules, Login
from translator.protocols.racklink.codec import Command, Frame, Sub

# Header, length, address, command and subcommand, then all up to the tail or the next header.
# An echo passes the checksum even with its top bits flipped.
_LOGIN = re.compile(
    rb"\xfe(?:\xfd.|[^\xfe\xff])[\x00\x80][\x02\x82][\x01\x81][^\xfe\xff]*(\xff?)", re.S
)
_MASKED = Frame(Command.LOGIN, Sub.SET, b"user|" + STAND_IN).encode()


class RackLinkRules(CaptureRules):
    """The user's name goes with the password."""

    knows_logins = True

    def logins(self, stream: bytes) -> Iterator[Login]:
        for match in _LOGIN.finditer(stream):
            yield Login(*match.span(), _MASKED if match[1] else _MASKED[:-2])
