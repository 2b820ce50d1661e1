"""The messages of both revisions."""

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


def run_on(short: Frame | None, data: bytes, at: int) -> list[Frame]:
    """A corrupt frame, if a digit here shows that a short one was the start of a longer one."""
    return [Frame(Type.CORRUPT, short.unit)] if short and data[at : at + 1].isdigit() else []
