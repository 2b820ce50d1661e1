"""The shape of a reply: all that tells which request it answers."""

import functools
import re
from collections.abc import Iterable
from typing import NamedTuple

from translator.protocols.sec.frames import Frame, Type

NEARLY_FULL = 100
"""From this length on, a reply may have been cut short at a different place each time."""
_LETTER = re.compile(rb"[A-Za-z]")
_COMMA = ord(",")
_ONLY_COMMAS = bytes(byte if byte == _COMMA else ord("9") for byte in range(256))


class Shape(NamedTuple):
    """What the replies to one request have in common, whatever their numbers."""

    widths: tuple[int, ...]
    """Of each position. A refusal has none."""
    words: bytes
    """All of a reply that is one text."""
    nearly_full: bool
    says_little: bool
    """It is one value, or only digits that stand alone, as flags do."""

    @staticmethod
    def of(reply: Frame) -> "Shape":
        """The shape of data, or of a refusal."""
        data = reply.data
        return _shape(reply.type, data.translate(_ONLY_COMMAS) if _COMMA in data else data)

    def is_like(self, other: "Shape") -> bool:
        """Whether they could be replies to one request."""
        is_as_long = len(self.widths) == len(other.widths) and self.words == other.words
        return is_as_long or (self.nearly_full and other.nearly_full)

    def is_usual(self, usual: "Shape", others: Iterable["Shape"]) -> bool:
        """Whether it is like its request's last reply, and no more like another request's."""
        if self == usual or not self.is_like(usual) or len(self.widths) < 2:
            return self == usual
        own = self._distance(usual)
        return not any(self._distance(each) < own for each in others if self.is_like(each))

    def has_layout_of(self, other: "Shape") -> bool:
        """Whether they are alike, down to their empty positions."""
        return self.is_like(other) and not self._distance(other)[0]

    def _distance(self, other: "Shape") -> tuple[int, int]:
        # Empty positions count most: a mains failure changes all widths, by turning values to 0.
        pairs = list(zip(self.widths, other.widths, strict=False))
        return sum(bool(a) != bool(b) for a, b in pairs), sum(a != b for a, b in pairs)


@functools.lru_cache(maxsize=2048)
def _shape(kind: Type, data: bytes) -> Shape:
    widths = tuple(map(len, data.split(b","))) if kind is Type.DATA else ()
    words = data if len(widths) == 1 and _LETTER.search(data) else b""
    return Shape(widths, words, len(data) >= NEARLY_FULL, len(widths) < 2 or max(widths) < 2)
