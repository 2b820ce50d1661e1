"""Names for other programs and for people, made from those of mappings and fields.

Clients keep their history under these names, so a rule here must never change its result.
"""

import re
import zlib
from collections.abc import Iterable

COUNTER = re.compile(r"<(\w+)>")
MAX_SLUG_CHARS = 24

_SLUG = re.compile(r"[a-z][a-z0-9]*(-[a-z0-9]+)*")
_CAPITALS = {"ac", "adc", "dac", "dc", "epo", "id", "io", "ip", "mac", "rf", "rms", "sku"}


def words(text: str) -> list[str]:
    """The words of a name, without its counters."""
    return re.findall(r"[A-Za-z0-9]+", COUNTER.sub("", text))


def slug(name: str) -> str:
    """A name for files and templates: the mapping's own, if every client can take it."""
    if _SLUG.fullmatch(name) and len(name) <= MAX_SLUG_CHARS:
        return name
    readable = "-".join(words(name)).lower().lstrip("0123456789-")[: MAX_SLUG_CHARS - 9].rstrip("-")
    return f"{readable or 'mapping'}-{checksum(name):08x}"


def checksum(name: str) -> int:
    """A number that tells names apart."""
    return zlib.crc32(name.encode(errors="surrogateescape"))


def camel(*texts: str) -> str:
    """The words in camel case, as a MIB wants them."""
    first, *others = [word for text in texts for word in words(text)] or ["x"]
    joined = first[0].lower() + first[1:] + "".join(map(_capitalized, others))
    return joined if joined[0].isalpha() else f"x{joined}"


def title(name: str) -> str:
    """A name for people: `Input L<n>-N voltage` for `input.L<n>-N.voltage`."""
    parts = re.findall(r"(?:<\w+>|[A-Za-z0-9-])+", name)
    text = " ".join(part.upper() if part in _CAPITALS else part for part in parts)
    # At the end, as in `power_ups`, it is an ordinary word.
    return _capitalized(re.sub(r"\bups ", "UPS ", text))


def _capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


class Names:
    """Hands out names that differ in more than their case, by numbering the later ones."""

    def __init__(self, max_chars: int, taken: Iterable[str] = (), separator: str = "") -> None:
        self._max_chars, self._separator = max_chars, separator
        self._taken = {name.lower() for name in taken}

    def claim(self, wanted: str) -> str:
        """The wanted name, or a numbered one if it is taken."""
        name, number = wanted[: self._max_chars], 1
        while name.lower() in self._taken:
            number += 1
            ending = f"{self._separator}{number}"
            name = wanted[: self._max_chars - len(ending)] + ending
        self._taken.add(name.lower())
        return name
