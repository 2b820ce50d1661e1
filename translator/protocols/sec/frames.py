"""The messages of both revisions."""

import re
from abc import ABC, abstractmethod
from enum import Enum
from typing import NamedTuple


class Type(Enum):
    """What a frame is."""

    __hash__ = object.__hash__  # Enum's own is slow, and each frame is hashed several times

    QUERY = "query"
    GET = "get"
    SET = "set"
    DATA = "data"
    ACK = "accepted"
    NAK = "refused"
    CHECKSUM_ERROR = "checksum error"
    UNSOLICITED = "unsolicited"
    CORRUPT = "corrupt"
    """Began as a frame, but cannot be trusted. Its data is all of its bytes."""


DATA, ACK, NAK, SET = Type.DATA, Type.ACK, Type.NAK, Type.SET  # members are slow to look up
SHORT = {b"0": NAK, b"1": ACK, b"2": Type.CHECKSUM_ERROR}
"""The frames that are only a digit. Revision 2.6 has the first two."""


class Frame(NamedTuple):
    """One message."""

    type: Type
    unit: int | None = None
    """None in revision 2.6."""
    data: bytes = b""
    waived_checksum: bool = False
    """It has 0000 for a checksum, which revision 3.0 always takes as right."""

    def __str__(self) -> str:
        unit = "" if self.unit is None else f"unit {self.unit} "
        return f"{unit}{self.type.value} {self.data.decode('latin-1')}".rstrip()


class FrameFinder(ABC):
    """Finds frames by their lengths, and skips whatever lies between, such as a line ending."""

    head: re.Pattern[bytes]
    """Its groups: the unit, the digit of a short frame, or else the letter and the length."""
    unfinished_head: re.Pattern[bytes]
    lengths: range
    """Any other is taken as noise. This also bounds the buffer."""
    held = b""
    short: Frame | None = None

    @abstractmethod
    def long_frame(self, head: re.Match[bytes], end: int) -> tuple[Frame, int]:
        """The frame that ends there, and where to look for the next."""

    def feed(self, data: bytes) -> list[Frame]:
        """The frames that these bytes complete. Digits after a short frame give a corrupt one."""
        data, self.held = self.held + data, b""
        frames, at, self.short = _run_on(self.short, data, 0), 0, None
        while head := self.head.search(data, at):
            unit, at = int(head[1]) if head[1] else None, head.end()
            if head[2]:
                short = Frame(SHORT[head[2]], unit)
                frames += [short, *_run_on(short, data, at)]
                self.short = short if at == len(data) else None
            elif int(head[4]) not in self.lengths:
                frames.append(Frame(Type.CORRUPT, unit, head[0]))
            elif (end := at + int(head[4])) > len(data):
                self.held = data[head.start() :]
                return frames
            else:
                frame, at = self.long_frame(head, end)
                frames.append(frame)
        if unfinished := self.unfinished_head.search(data, at):
            self.held = unfinished[0]
        return frames


def _run_on(short: Frame | None, data: bytes, at: int) -> list[Frame]:
    """A corrupt frame, if a digit here shows that a short one was the start of a longer one."""
    return [Frame(Type.CORRUPT, short.unit)] if short and data[at : at + 1].isdigit() else []
