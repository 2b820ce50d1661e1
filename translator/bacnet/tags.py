"""BACnet's tagged values, to and from bytes, by way of bacpypes3."""

import functools
import struct

from bacpypes3.apdu import RejectReason
from bacpypes3.basetypes import ErrorClass, ErrorCode
from bacpypes3.pdu import PDUData
from bacpypes3.primitivedata import (
    BitString,
    Boolean,
    CharacterString,
    Double,
    Enumerated,
    Integer,
    OctetString,
    Real,
    Tag,
    TagClass,
    TagList,
    TagNumber,
    Unsigned,
)

_READERS = {
    TagNumber.unsigned: Unsigned,
    TagNumber.integer: Integer,
    TagNumber.real: Real,
    TagNumber.double: Double,
    TagNumber.enumerated: Enumerated,
}
_CHARACTER_SETS = {0: "utf-8", 3: "utf-32-be", 4: "utf-16-be", 5: "latin-1"}
_MAX_NUMBER_BYTES = 4
INSTANCES = 0x3FFFFF
"""The bits of an object identifier that hold its instance. All set, they mean "any"."""


class Rejected(Exception):
    """A request that is not well formed."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = int(RejectReason(reason))


class Failed(Exception):
    """A request that cannot be done, with BACnet's names for its error class and code."""

    def __init__(self, error_class: str, code: str) -> None:
        super().__init__(code)
        self.encoded = enumerated(ErrorClass(error_class)) + enumerated(ErrorCode(code))


def _encoded(value: Tag | TagList) -> bytes:
    return bytes(value.encode().pduData)


def _tagged(data: bytes, application: int, context: int | None) -> bytes:
    return _head(len(data), application, context) + data


@functools.cache
def _head(size: int, application: int, context: int | None) -> bytes:
    """Building a bacpypes3 object for each value would take most of a read's time."""
    if context is None:
        return _encoded(Tag(TagClass.application, application, size))
    return _encoded(Tag(TagClass.context, context, size))


def _shortest(number: int) -> bytes:
    return int(number).to_bytes((number.bit_length() + 7) // 8 or 1)


def unsigned(number: int, context: int | None = None) -> bytes:
    """An Unsigned with its tag.

    With a context tag, this is an enumerated value and a boolean too.
    """
    return _tagged(_shortest(number), TagNumber.unsigned, context)


def enumerated(number: int) -> bytes:
    """An Enumerated with its tag."""
    return _tagged(_shortest(number), TagNumber.enumerated, None)


def identifier(number: int, context: int | None = None) -> bytes:
    """An object identifier with its application or context tag."""
    return _tagged(number.to_bytes(4), TagNumber.objectIdentifier, context)


def real(number: float) -> bytes:
    """A Real with its tag. Raises OverflowError."""
    return _tagged(struct.pack(">f", number), TagNumber.real, None)


def boolean(truth: bool) -> bytes:
    """A Boolean with its tag."""
    return _encoded(Boolean(truth).encode())


def text(words: str) -> bytes:
    """A CharacterString in UTF-8, with its tag."""
    return _encoded(CharacterString(words.encode(errors="replace").decode()).encode())


def octets(data: bytes) -> bytes:
    """An OctetString with its tag."""
    return _encoded(OctetString(data).encode())


def bits(*values: bool) -> bytes:
    """A BitString with its tag."""
    return _encoded(BitString([int(value) for value in values]).encode())


_BRACKETS = [
    (_encoded(Tag(TagClass.opening, number)), _encoded(Tag(TagClass.closing, number)))
    for number in range(6)
]


def within(context: int, data: bytes) -> bytes:
    """The data between an opening and a closing tag."""
    opening, closing = _BRACKETS[context]
    return opening + data + closing


def number_of(tag: Tag) -> int | float:
    """What an application tag of a numeric type holds. Raises Rejected."""
    try:
        number = _READERS[tag.tag_number].decode(TagList([tag]))
    except Exception:  # bacpypes3 raises much besides its own errors on junk
        raise Rejected("invalidTag") from None
    return float(number) if isinstance(number, float) else int(number)


def text_of(tag: Tag) -> str:
    """What a character string holds. Raises Failed."""
    data = bytes(tag.tag_data)
    try:
        return data[1:].decode(_CHARACTER_SETS[data[0]])
    except (LookupError, UnicodeDecodeError):
        raise Failed("property", "characterSetNotSupported") from None


class Parameters:
    """A request's tags, read in order. Every method raises Rejected for what is out of place."""

    def __init__(self, data: bytes) -> None:
        try:
            self._tags: list[Tag] = TagList.decode(PDUData(data)).tagList[::-1]
        except Exception:
            raise Rejected("invalidTag") from None

    def __bool__(self) -> bool:
        return bool(self._tags)

    def take(self, context: int, kind: int = TagClass.context) -> Tag | None:
        """The next tag, if it is this one."""
        tags = self._tags
        is_next = tags and tags[-1].tag_number == context and tags[-1].tag_class == kind
        return tags.pop() if is_next else None

    def optional(self, context: int) -> int | None:
        """A number, a boolean or an object identifier, if it comes next."""
        tag = self.take(context)
        if tag is not None and not 0 < len(tag.tag_data) <= _MAX_NUMBER_BYTES:
            raise Rejected("parameterOutOfRange")
        return None if tag is None else int.from_bytes(tag.tag_data)

    def number(self, context: int) -> int:
        number = self.optional(context)
        if number is None:
            raise self._missing()
        return number

    def identifier(self, context: int) -> int:
        tag = self.take(context)
        if tag is None or len(tag.tag_data) != 4:
            raise self._missing()
        return int.from_bytes(tag.tag_data)

    def open(self, context: int) -> None:
        if self.take(context, TagClass.opening) is None:
            raise self._missing()

    def closes(self, context: int) -> bool:
        """Pass the closing tag, if it comes next."""
        return self.take(context, TagClass.closing) is not None

    def enclosed(self, context: int) -> list[Tag]:
        """All between an opening tag and its closing tag."""
        self.open(context)
        found, depth = [], 0
        while depth or not self.closes(context):
            if not self._tags:
                raise self._missing()
            found.append(self._tags.pop())
            depth += {TagClass.opening: 1, TagClass.closing: -1}.get(found[-1].tag_class, 0)
        return found

    def end(self) -> None:
        if self._tags:
            raise Rejected("tooManyArguments")

    def _missing(self) -> Rejected:
        return Rejected("invalidTag" if self._tags else "missingRequiredParameter")
