"""Finds a Link Manager's passwords in raw bytes, so that a capture can do without them."""

import re
from collections.abc import Iterator

from translator.core.capture.rules import STAND_IN, CaptureRules, Login
from translator.protocols.linkmanager.codec import reflected_crc16

# The hub repeats a command in its reply and in its error. CPD and CPC set the passwords.
_LOGIN = re.compile(
    rb"(?P<start>[\x01\x02]?\x07[0-9]{1,3},|[\x01\x02])(?P<command>LI|CP[DC])"
    rb"(?P<rest>[^\x01\x02\x07\r]*)(?P<end>\r?)",
    re.IGNORECASE,
)
_CRC_DIGITS = 4


class LinkManagerRules(CaptureRules):
    """The hub's reply to a login holds the password too, and both may have a CRC."""

    knows_logins = True

    def logins(self, stream: bytes) -> Iterator[Login]:
        for match in _LOGIN.finditer(stream):
            yield Login(*match.span(), _with_password(match, STAND_IN))

    def answer(self, reply: bytes, captured: bytes, request: bytes) -> bytes:
        if (login := _LOGIN.search(request)) is None:
            return reply
        return _LOGIN.sub(lambda match: _with_password(match, _parts(login)[0]), reply)


def _parts(match: re.Match[bytes]) -> tuple[bytes, bytes, bytes | None]:
    """The password, the level that follows it, and what precedes the command under the CRC."""
    start, rest, covered = match["start"], match["rest"], None
    text, crc = match["command"] + rest[:-_CRC_DIGITS], rest[-_CRC_DIGITS:]
    # The manual does not say whether an error has a CRC, or what that covers.
    for before in (start.lstrip(b"\x01"), start.lstrip(b"\x01\x07")):
        if not start.startswith(b"\x02") and crc == b"%04X" % reflected_crc16(before + text):
            rest, covered = rest[:-_CRC_DIGITS], before
            break
    level = rest[-2:] if re.search(rb",[0-9]\Z", rest) else b""
    return rest.removesuffix(level), level, covered


def _with_password(match: re.Match[bytes], password: bytes) -> bytes:
    _, level, covered = _parts(match)
    text = match["command"] + password + level
    crc = b"" if covered is None else b"%04X" % reflected_crc16(covered + text)
    return match["start"] + text + crc + match["end"]
