"""A protocol's numbers for commands and errors, with the words that messages use for them."""

from enum import IntEnum
from typing import Self


class Codes(IntEnum):
    """A member is `NAME = number, "words"`. Without words, its name stands for them."""

    meaning: str

    def __new__(cls, number: int, meaning: str = "") -> Self:
        """As `IntEnum` makes its members."""
        member = int.__new__(cls, number)
        member._value_, member.meaning = number, meaning
        return member

    @classmethod
    def words(cls, number: int) -> str:
        """For any number that a device may send."""
        if (member := cls._value2member_map_.get(number)) is None:
            return f"undocumented {cls.__name__.lower()} 0x{number:02X}"
        return getattr(member, "meaning", "") or member.name.lower().replace("_", " ")
