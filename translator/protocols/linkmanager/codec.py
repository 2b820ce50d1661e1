"""The command port's two framings."""

import re
from dataclasses import dataclass

from translator.core.text import decode_device_text
from translator.protocols.base.transaction import Damaged

SOH, STX, BEL, CR = b"\x01", b"\x02", b"\x07", b"\r"
MAX_FRAME_BYTES = 2048
UNKNOWN_COMMAND = 1
NO_SUCH_ROW = 2
NOT_LOGGED_IN = 9
WRONG_PASSWORD = 17

_ERRORS = {
    UNKNOWN_COMMAND: "it does not know the command",
    NO_SUCH_ROW: "no such row or range",
    3: "it cannot parse the command",
    4: "an I/O point's setup is malformed",
    5: "no such type",
    6: "the sensor cannot have this type",
    7: "its table is full",
    8: "the command does not suit its configuration",
    NOT_LOGGED_IN: "the login does not allow it; changes need the hub's Configure password",
    10: "it is not set up for this",
    13: "a parameter is not allowed",
    14: "a sample is malformed",
    15: "a sample's type cannot change",
    16: "its activity log holds later records; clear the log on the hub first",
    WRONG_PASSWORD: "wrong password",
    20: "it cannot write its flash memory",
    22: "it has no such correction table",
    23: "it is out of memory",
    24: "it has no such port",
    25: "an internal error",
    26: "the serial number is already in its table",
    28: "a correction is out of range",
    36: "it cannot set its clock back that far",
    37: "it is still adjusting its clock; try again later",
    38: "the time is too near a daylight-saving change; try again in two hours",
}
_DELIMITER = re.compile(b"([\x01\x02\x07\r])")
_KNOWN = re.compile(r"(D|CSR)[\d-]+|(CDS|CCS|ER).*|A[RFTS]U?|S|I[VPC]|CDR|CCR|EU|VE|UQ").fullmatch


def can_carry(text: str) -> bool:
    """Whether the hub takes all of it for text, and none for syntax."""
    return text.isascii() and text.isprintable() and not set(text) & set(",|:")


def error_words(code: int) -> str:
    """What an error code means."""
    return f"{_ERRORS.get(code, 'an undocumented error')} (error {code})"


def reflected_crc16(data: bytes) -> int:
    """CRC-16/ARC."""
    crc = 0
    for byte in data:
        crc = (crc >> 8) ^ _CRC_TABLE[(crc ^ byte) & 0xFF]
    return crc


def _crc_of_byte(crc: int) -> int:
    for _ in range(8):
        crc = (crc >> 1) ^ (0xA001 if crc & 1 else 0)
    return crc


_CRC_TABLE = [_crc_of_byte(byte) for byte in range(256)]


@dataclass(frozen=True)
class Frame:
    """A command or a reply. With `error`, the text is the command that failed."""

    text: str
    checked: bool = False
    error: int | None = None

    @property
    def command(self) -> str:
        """The command that it is or answers, without any password."""
        head = self.text.partition(",")[0]
        return "LI" if head.startswith("LI") else "IP" if head == "ip" else head

    def encode(self) -> bytes:
        body = self.text.encode()
        if self.error is not None:
            body = b"%s%02d,%s" % (BEL, self.error, body)
        if self.checked:
            return b"%s%s%04X%s" % (SOH, body, reflected_crc16(body), CR)
        return (STX if self.error is None else b"") + body + CR

    def __str__(self) -> str:
        text = "LI***" if self.command == "LI" else self.text
        if self.command != "LI" and not _KNOWN(self.command):  # it may be a damaged login
            text = f"a stray frame of {len(text)} characters"
        return text if self.error is None else f"{text}: {error_words(self.error)}"


class Decoder:
    """Turns bytes into frames. It skips verbose lines and packets that are passed through."""

    def __init__(self) -> None:
        self._start: bytes | None = None
        self._body = b""

    @property
    def in_frame(self) -> bool:
        return self._start is not None

    def feed(self, data: bytes) -> list[Frame | Damaged]:
        frames: list[Frame | Damaged] = []
        for piece in _DELIMITER.split(data):
            if piece == BEL:
                if self._start is None or self._body:
                    self._start = BEL
                self._body = BEL
            elif piece in (SOH, STX):
                self._start, self._body = piece, b""
            elif self._start is None:
                continue
            elif piece == CR:
                frames.append(_decode(self._start, self._body))
                self._start = None
            elif len(self._body) + len(piece) > MAX_FRAME_BYTES:
                frames.append(Damaged("too long"))
                self._start = None
            else:
                self._body += piece
        return frames


def _has_crc(body: bytes) -> bool:
    return body[-4:] == b"%04X" % reflected_crc16(body[:-4])


def _decode(start: bytes, body: bytes) -> Frame | Damaged:
    # The manual does not say whether an error has a start byte or a CRC, or what that covers.
    is_error = body.startswith(BEL)
    checked = start != STX and (_has_crc(body) or (is_error and _has_crc(body[1:])))
    if start == SOH and not checked:
        return Damaged(f"CRC, {len(body)} bytes")
    text = decode_device_text(body[:-4] if checked else body)
    if not is_error:
        return Frame(text, checked)
    match = re.fullmatch(r"\a([0-9]{1,3}),(.*)", text)
    return Frame(match[2], checked, int(match[1])) if match else Damaged("no error code")
