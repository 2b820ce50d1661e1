"""What a conversation needs to know of each revision."""

from collections.abc import Callable
from dataclasses import dataclass

from translator.protocols.sec import codec, codec26
from translator.protocols.sec.frames import Frame, Type


@dataclass(frozen=True, slots=True, kw_only=True)
class Dialect:
    unit: int | None
    encode: Callable[[Frame], bytes]
    decoder: Callable[[], codec.Decoder | codec26.Decoder]
    longest_reply: int
    fence: Frame
    ends_fence: Callable[[Frame], bool]
    answers_get: Callable[[Frame], bool]
    """Never true of a frame that ends a fence."""
    harmless_gets: tuple[bytes, ...]
    to_check: str
    """The device keys to doubt when nothing answers."""


def _is_answer(frame: Frame) -> bool:
    return frame.type is Type.DATA or frame.type is Type.NAK


def _is_first_list(frame: Frame) -> bool:
    return frame.type is Type.DATA and codec26.is_first_list(frame.data)


def revision_30(unit: int) -> Dialect:
    return Dialect(
        unit=unit,
        encode=codec.encode,
        decoder=codec.Decoder,
        longest_reply=codec.LONGEST_DATA + 11,
        fence=Frame(Type.QUERY, unit),
        ends_fence=lambda frame: frame.type is Type.ACK,
        answers_get=_is_answer,
        harmless_gets=(codec.LIST_GROUPS, codec.one_xid(102), codec.one_xid(1002)),
        to_check=f"the address ({unit}), or try revision: 2.6",
    )


REVISION_26 = Dialect(
    unit=None,
    encode=codec26.encode,
    decoder=codec26.Decoder,
    longest_reply=codec26.LONGEST_DATA + 7,
    fence=Frame(Type.GET, None, b"AP1"),
    ends_fence=_is_first_list,
    answers_get=lambda frame: _is_answer(frame) and not _is_first_list(frame),
    harmless_gets=(b"ST3", b"MOD"),
    to_check="the revision",
)
