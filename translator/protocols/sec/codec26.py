"""Revision 2.6: `^`, type, length, data. It has no address and no checksum."""

import itertools
import re

from translator.protocols.sec.frames import Frame, FrameFinder, Type

MAX_DATA_BYTES = 128
MAX_LENGTH_BYTES = 250
LAST_OF_FIRST_LIST = 46
LISTS = {b"AP1": range(1, LAST_OF_FIRST_LIST + 1), b"AP2": range(LAST_OF_FIRST_LIST + 1, 90)}

POLLS: dict[bytes, tuple[int, ...]] = {
    b"MAN": (101,),
    b"MOD": (102,),
    b"VER": (103,),
    b"UID": (104,),
    b"ST1": tuple(range(201, 210)),
    b"ST2": (301, 302, *range(304, 308), *range(310, 314), *range(316, 320)),
    b"ST3": (401, 402, 403, *range(405, 409), *range(411, 415), *range(417, 421)),
    b"ST4": tuple(range(501, 512)),
    b"ST5": tuple(range(617, 632)),
    b"STR": (701, 702),
    b"SDA": (801,),
    b"ATR": (805,),
    b"NOM": tuple(range(901, 913)),
    b"UBR": (3003,),
}
"""The XID that stands for each position of a poll's reply."""
SETS: dict[bytes, tuple[int, ...]] = {
    **{command: POLLS[command] for command in (b"UID", b"SDA", b"ATR", b"NOM", b"UBR")},
    b"TST": (703,),
    b"PSD": (802,),
    b"STD": (803,),
    b"RWD": (804,),
}
# fmt: off
PARAMETERS = dict(enumerate((
    629, 621, 624, 626, 627, 628, 618, 619, 622, 620,
    631, 630, 625, 617, 623, 908, 805, 203, 201, 208,
    911, 202, 209, 207, 504, 507, 510, 501, 502, 505,
    508, 511, 503, 506, 509, 206, 205, 910, 104, 306,
    312, 318, 304, 310, 316, 301, 302, 307, 313, 319,
    305, 311, 317, 909, 101, 102, 912, 902, 901, 907,
    904, 906, 903, 905, 406, 412, 418, 402, 408, 414,
    420, 403, 407, 413, 419, 401, 405, 411, 417, 804,
    204, 801, 802, 103, 803, 702, 701, 703, 3003,
), 1))
"""The XID that stands for each number in the lists AP1 and AP2."""
# fmt: on

_SHORT = {b"0": Type.NAK, b"1": Type.ACK}
_LONG = {b"P": Type.GET, b"S": Type.SET, b"D": Type.DATA, b"*": Type.UNSOLICITED}
_LETTERS = {kind: letter for letter, kind in (_SHORT | _LONG).items()}
_BREAK = re.compile(rb"[\r\n]|\^(?:[PSD*]\d|[01]?\Z)")
_MORE_DATA = re.compile(rb"[\d,]")


def encode(frame: Frame) -> bytes:
    """A frame's bytes. Raises ValueError for one that is too long."""
    if len(frame.data) > MAX_DATA_BYTES:
        raise ValueError(f"a frame holds at most {MAX_DATA_BYTES} characters")
    letter = _LETTERS[frame.type]
    if letter in _SHORT:
        return b"^" + letter
    return b"^%b%03d%b" % (letter, len(frame.data), frame.data)


def parameter_numbers(data: bytes) -> list[int] | None:
    """The numbers in a reply to AP1 or AP2; None if it is no such list."""
    tokens = [token.strip() for token in data.strip(b", ").split(b",")]
    if not all(token.isdigit() for token in tokens):
        return None
    numbers = [int(token) for token in tokens]
    return numbers if min(numbers) > 0 and len(set(numbers)) == len(numbers) else None


def is_first_list(data: bytes) -> bool:
    """Whether this is the reply to AP1, which looks like that to no other poll."""
    numbers = parameter_numbers(data)
    if not numbers or len(numbers) < 2:
        return False
    # Values that follow empty positions may well rise too, as in ",,,,25,80".
    is_positional = data.lstrip().startswith(b",")
    rising = not is_positional and all(one < other for one, other in itertools.pairwise(numbers))
    in_range = min(numbers) <= LAST_OF_FIRST_LIST and 5 < max(numbers) <= len(PARAMETERS)
    is_no_battery = len(numbers) > len(POLLS[b"ST1"]) or (not is_positional and numbers[1] > 9)
    return in_range and (rising or is_no_battery)


class Decoder(FrameFinder):
    """Turns bytes into frames."""

    head = re.compile(rb"\^()(?:([01])|([PSD*])(\d\d\d))")
    unfinished_head = re.compile(rb"\^(?:[PSD*]\d{0,2})?\Z")
    lengths = range(MAX_LENGTH_BYTES + 1)

    def long_frame(self, head: re.Match[bytes], end: int) -> tuple[Frame, int]:
        data, (start, text) = head.string, head.span()
        # With no checksum, only a frame's ends can show that it lost or gained bytes.
        if _BREAK.search(data, text, end) or _MORE_DATA.match(data, end):
            return Frame(Type.CORRUPT, None, data[start:end]), text
        return Frame(_LONG[head[3]], None, data[text:end]), end
