"""Revision 3.0: `>`, unit, type, length, data, checksum."""

import re

from translator.protocols.sec.frames import DATA, SHORT, Frame, FrameFinder, Type

BROADCAST = 0
MAX_DATA_BYTES = 117
MAX_LENGTH_BYTES = 250
NOT_READ_AS_GROUP = frozenset({1, 10, 11, 12, 13})
LIST_GROUPS = b"XG??"

_LONG = {b"Q": Type.QUERY, b"G": Type.GET, b"X": Type.SET, b"A": Type.DATA}
_LETTERS = {kind: letter for letter, kind in (SHORT | _LONG).items()}
_WHOLE_DATA = re.compile(rb">(\d\d)A(\d\d\d)(.{0,200})([0-9A-F]{4})").fullmatch
_QUOTE = ord('"')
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


def encode(frame: Frame) -> bytes:
    """A frame's bytes. Raises ValueError for one that the revision cannot carry."""
    if frame.unit is None or not 0 <= frame.unit <= 99:
        raise ValueError("a unit is 0 to 99")
    if frame.unit == BROADCAST and frame.type is not Type.SET:
        raise ValueError("only a Set can be broadcast")
    if len(frame.data) > MAX_DATA_BYTES:
        raise ValueError(f"a frame holds at most {MAX_DATA_BYTES} characters")
    letter = _LETTERS[frame.type]
    if letter in SHORT:
        return b">%02d%b" % (frame.unit, letter)
    body = b">%02d%b%03d%b" % (frame.unit, letter, len(frame.data) + 4, frame.data)
    return b"%b%04X" % (body, 0 if frame.waived_checksum else sum(body))


def split(data: bytes) -> list[bytes]:
    """The positions of a reply, without quotes. A null string is a space, as empty is unknown."""
    if _QUOTE not in data:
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


class Decoder(FrameFinder):
    """Turns bytes into frames."""

    head = re.compile(rb">(\d\d)(?:([012])|([QGXA])(\d\d\d))")
    unfinished_head = re.compile(rb">(?:\d(?:\d(?:[QGXA]\d{0,2})?)?)?\Z")
    lengths = range(4, MAX_LENGTH_BYTES + 1)

    def feed(self, data: bytes) -> list[Frame]:
        if not (self.held or self.short) and (whole := _WHOLE_DATA(data)):  # as most come
            unit, length, text, checksum = whole.groups()
            if int(length) == len(text) + 4 and int(checksum, 16) == sum(data[:-4]):
                return [Frame(DATA, int(unit), text)]
        return super().feed(data)

    def long_frame(self, head: re.Match[bytes], end: int) -> tuple[Frame, int]:
        data, unit, (start, text) = head.string, int(head[1]), head.span()
        checksum = data[end - 4 : end].upper()
        if (waived := checksum == b"0000") or checksum == b"%04X" % sum(data[start : end - 4]):
            return Frame(_LONG[head[3]], unit, data[text : end - 4], waived), end
        # It may have lost bytes and swallowed the next frame's start. But inside quotes, what
        # looks like a frame is text.
        at = data.find(b">", text, end)
        while at >= 0 and data.count(b'"', text, at) % 2:
            at = data.find(b">", at + 1, end)
        return Frame(Type.CORRUPT, unit, data[start:end]), end if at < 0 else at
