"""Names for other programs and for people, made from those of mappings and fields.

Clients keep their history under these names, so a rule here must never change its result.
"""

import re
import zlib
from collections.abc import Iterable

COUNTER = re.compile(r"<(\w+)>")
LONGEST_SLUG = 24

_SLUG = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_CAPITALS = {"ac", "adc", "dac", "dc", "epo", "id", "io", "ip", "mac", "rf", "rms", "sku"}


def words(text: str) -> list[str]:
    return re.findall(r"[A-Za-z0-9]+", COUNTER.sub("", text))


def slug(name: str) -> str:
    """A mapping's name as it is, if every client can take it; else one that no other gives."""
    if _SLUG.fullmatch(name) and len(name) <= LONGEST_SLUG:
        return name
    readable = "-".join(words(name)).lower().lstrip("0123456789-")[: LONGEST_SLUG - 9].rstrip("-")
    return f"{readable or 'mapping'}-{checksum(name):08x}"


def checksum(name: str) -> int:
    return zlib.crc32(name.encode(errors="surrogateescape"))


def camel(*texts: str) -> str:
    first, *others = [word for text in texts for word in words(text)] or ["x"]
    joined = first[0].lower() + first[1:] + "".join(map(_capitalized, others))
    return joined if joined[0].isalpha() else f"x{joined}"


def title(name: str) -> str:
    """`Input L<n>-N voltage` for `input.L<n>-N.voltage`."""
    parts = re.findall(r"(?:<\w+>|[A-Za-z0-9-])+", name)
    text = " ".join(part.upper() if part in _CAPITALS else part for part in parts)
    # At the end, as in `power_ups`, it is an ordinary word.
    return _capitalized(re.sub(r"\bups ", "UPS ", text))


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


class Names:
    """Hands out names that differ in more than their case, by numbering the later ones."""

    def __init__(self, longest: int, taken: Iterable[str] = (), separator: str = "") -> None:
        self._longest, self._separator = longest, separator
        self._taken = {name.lower() for name in taken}

    def claim(self, wanted: str) -> str:
        name, number = wanted[: self._longest], 1
        while name.lower() in self._taken:
            number += 1
            ending = f"{self._separator}{number}"
            name = wanted[: self._longest - len(ending)] + ending
        self._taken.add(name.lower())
        return name
