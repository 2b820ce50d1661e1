"""Revision 3.0: `>`, unit, type, length, data, checksum."""

import functools
import re
from collections.abc import Sequence

from translator.protocols.sec.frames import DATA, Frame, Type, run_on

BROADCAST = 0
MAX_DATA_BYTES = 117
MAX_LENGTH_BYTES = 250
"""A longer length is taken as noise. It is also the bound of the decoder's buffer."""
MAX_KNOWN_BYTES = 12
"""Most replies are an ACK or the status, which are decoded only once."""
NOT_READ_AS_GROUP = frozenset({1, 10, 11, 12, 13})
LIST_GROUPS = b"XG??"

_SHORT = {b"0": Type.NAK, b"1": Type.ACK, b"2": Type.CHECKSUM_ERROR}
_LONG = {b"Q": Type.QUERY, b"G": Type.GET, b"X": Type.SET, b"A": Type.DATA}
_LETTERS = {kind: letter for letter, kind in (_SHORT | _LONG).items()}
_HEAD = re.compile(rb">(\d\d)(?:([012])|([QGXA])(\d\d\d))")
_WHOLE_DATA = re.compile(rb">(\d\d)A(\d\d\d)(.{0,200})([0-9A-F]{4})").fullmatch
_UNFINISHED_HEAD = re.compile(rb">(?:\d(?:\d(?:[QGXA]\d{0,2})?)?)?\Z")
_TOKEN = re.compile(rb' *"(.*?)" *(,|\Z)|([^,]*)(,|\Z)', re.DOTALL)


def list_group(group: int) -> bytes:
    """What asks which XIDs of a group the unit has."""
    return b"XA%02d" % group


def whole_group(group: int) -> bytes:
    """What names all of a group."""
    return b"GR%02d" % group


def one_xid(xid: int) -> bytes:
    """What names one XID."""
    return b"%04d" % xid


def quote(text: bytes) -> bytes:
    """Text as a Set carries it. Raises ValueError for what would end it early."""
    if b'"' in text or b">" in text:
        raise ValueError('text for the unit cannot hold " or >')
    return b'"%b"' % text


def set_group(unit: int, group: int, tokens: Sequence[bytes]) -> Frame:
    """An empty token leaves its value as it is. `unit` may be BROADCAST."""
    if group in NOT_READ_AS_GROUP:
        raise ValueError(f"group {group} is set one XID at a time")
    return Frame(Type.SET, unit, whole_group(group) + b",".join(tokens).rstrip(b","))


def encode(frame: Frame) -> bytes:
    """A frame's bytes. Raises ValueError for one that the revision cannot carry."""
    if frame.unit is None or not 0 <= frame.unit <= 99:
        raise ValueError("a unit is 0 to 99")
    if frame.unit == BROADCAST and frame.type is not Type.SET:
        raise ValueError("only a Set can be broadcast")
    if len(frame.data) > MAX_DATA_BYTES:
        raise ValueError(f"a frame holds at most {MAX_DATA_BYTES} characters")
    letter = _LETTERS[frame.type]
    if letter in _SHORT:
        return b">%02d%b" % (frame.unit, letter)
    body = b">%02d%b%03d%b" % (frame.unit, letter, len(frame.data) + 4, frame.data)
    return b"%b%04X" % (body, 0 if frame.waived_checksum else sum(body))


def split(data: bytes) -> list[bytes]:
    """The positions of a reply, without quotes. A null string is a space, as empty is unknown."""
    if b'"' not in data:
        return data.split(b",")
    tokens = []
    for match in _TOKEN.finditer(data):
        if match[1] is not None:
            tokens.append(match[1] or b" ")
        elif match[3].lstrip().startswith(b'"'):
            # Cut off inside a string: the commas that follow are no separators.
            return [*tokens, b""]
        else:
            tokens.append(match[3])
        if not (match[2] or match[4]):
            break
    return tokens


def numbers_in(data: bytes | None) -> set[int]:
    """The numbers in a list of groups."""
    return {int(token) for token in split(data or b"") if token.strip().isdigit()}


class Decoder:
    """Frames by length, and skips whatever lies between frames."""

    def __init__(self) -> None:
        self._held = b""
        self._short: Frame | None = None

    def feed(self, data: bytes) -> list[Frame]:
        """The frames that these bytes complete. Digits after a short frame give a corrupt one."""
        if len(data) <= MAX_KNOWN_BYTES and not (self._held or self._short):
            frames, self._held, self._short = _decode_short(data)
            return frames.copy()
        if not (self._held or self._short) and (whole := _WHOLE_DATA(data)):  # as most come
            unit, length, text, checksum = whole.groups()
            if int(length) == len(text) + 4 and int(checksum, 16) == sum(data[:-4]):
                return [Frame(DATA, int(unit), text)]
        return self._decode(data)

    def _decode(self, data: bytes) -> list[Frame]:
        data, self._held = self._held + data, b""
        frames, at = run_on(self._short, data, 0) if self._short else [], 0
        self._short = None
        while at < len(data) and (head := _HEAD.search(data, at)):
            unit, at = int(head[1]), head.end()
            if head[2]:
                short = Frame(_SHORT[head[2]], unit)
                frames += [short, *run_on(short, data, at)]
                self._short = short if at == len(data) else None
                continue
            length = int(head[4])
            if not 4 <= length <= MAX_LENGTH_BYTES:
                frames.append(Frame(Type.CORRUPT, unit, head[0]))
                continue
            start, end = head.start(), at + length
            if end > len(data):
                self._held = data[start:]
                return frames
            checksum = data[end - 4 : end].upper()
            waived = checksum == b"0000"
            if waived or checksum == b"%04X" % sum(data[start : end - 4]):
                frames.append(Frame(_LONG[head[3]], unit, data[at : end - 4], waived))
            else:
                frames.append(Frame(Type.CORRUPT, unit, data[start:end]))
                # It may have lost bytes and swallowed the next frame's start. But inside
                # quotes, what looks like a frame is text.
                end = _next_unquoted_header(data, at, end)
            at = end
        if at < len(data) and (unfinished := _UNFINISHED_HEAD.search(data, at)):
            self._held = unfinished[0]
        return frames


@functools.lru_cache(maxsize=256)
def _decode_short(data: bytes) -> tuple[list[Frame], bytes, Frame | None]:
    decoder = Decoder()
    return decoder._decode(data), decoder._held, decoder._short


def _next_unquoted_header(data: bytes, start: int, end: int) -> int:
    at = data.find(b">", start, end)
    while at >= 0 and data.count(b'"', start, at) % 2:
        at = data.find(b">", at + 1, end)
    return end if at < 0 else at
