"""A field with its XID, and its value as the wire writes it."""

import functools
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from translator.core.conversion import round_half_away
from translator.core.fields import Field, Kind, Value, fill
from translator.core.text import decode_device_text
from translator.core.units import convert
from translator.protocols.base.command import in_steps
from translator.protocols.base.field_table import field

Values = dict[str, Value | None]

MAX_NUMBER_BYTES = 12
_NINES = bytes.maketrans(b"012345678", b"9" * 9)
_TOO_LONG = b"9" * (MAX_NUMBER_BYTES + 1)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Item:
    """A number travels as a whole count of its last decimal, or of degrees Fahrenheit."""

    xid: int
    field: Field
    fahrenheit: bool = False

    @property
    def group(self) -> int:
        """The number of its group."""
        return self.xid // 100

    def decode(self, token: bytes) -> Value | None:
        """None for an empty position. Raises ValueError for a number that is none."""
        if self.field.kind is Kind.TEXT:
            return decode_device_text(token).strip(" \0") if token else None
        if not token.isdigit():
            token = token.strip()
            if not token:
                return None
            if not token.lstrip(b"+-").isdigit():
                raise ValueError(f"{self.field.name} is no number")
        if len(token) > MAX_NUMBER_BYTES:
            raise ValueError(f"{self.field.name} is too long")
        if self.fahrenheit:
            return convert(int(token), "degF", "degC")
        return int(token) / 10**self.field.decimals if self.field.decimals else int(token)

    def encode(self, value: Value) -> bytes:
        """Raises ValueError or WriteError for what the wire cannot carry. Text is not quoted."""
        if isinstance(value, str):
            if not (value.isascii() and value.isprintable()):
                raise ValueError("the unit takes only printable ASCII")
            return value.encode()
        if self.fahrenheit:
            return b"%d" % round_half_away(convert(value, "degC", "degF"))
        return b"%d" % in_steps(value, self.field.decimals)


@functools.lru_cache(maxsize=256)
def _divisors(items: tuple[Item | None, ...]) -> list[tuple[int, str, int]]:
    had = [(at, item) for at, item in enumerate(items) if item]
    if any(item.fahrenheit or item.field.kind is Kind.TEXT for _, item in had):
        return []
    return [
        (at, item.field.name, item.field.decimals and 10**item.field.decimals) for at, item in had
    ]


def plain_numbers(items: tuple[Item | None, ...], data: bytes, tokens: list[bytes]) -> Values:
    """As `Item.decode` of each, but quick. Empty unless each item's token is a few digits."""
    if _TOO_LONG in (nines := data.translate(_NINES)) or nines.strip(b"9,"):
        return {}
    try:
        return {
            name: int(tokens[at]) / divisor if divisor else int(tokens[at])
            for at, name, divisor in _divisors(items)
        }
    except (IndexError, ValueError):
        return {}


def item(xid: int, name: str, description: str, *, fahrenheit: bool = False, **facts: Any) -> Item:
    """`facts` are those of `field`."""
    facts["aliases"] = (f"xid.{xid}", *facts.get("aliases", ()))
    return Item(xid=xid, field=field(name, description, **facts), fahrenheit=fahrenheit)


def series(xids: Iterable[int], family: str, description: str, **facts: Any) -> Iterator[Item]:
    """An item for each XID, with `<n>` in its name counting from 1."""
    for n, xid in enumerate(xids, 1):
        name = fill(family, {"n": n})
        # NUT names a voltage between phases by both of them.
        aliases = [name.replace("-L.", f"-L{n % 3 + 1}.")] if "-L." in name else []
        yield item(xid, name, description, **facts, aliases=aliases, family=family, index={"n": n})


def numbered(
    xids: range, name: str, description: str, first: int = 1, **facts: Any
) -> Iterator[Item]:
    """Like `series`, for values that share a type but are no rows of a table."""
    for n, xid in enumerate(xids, first):
        yield item(xid, f"{name}.{n}", f"{description} {n}", **facts)
