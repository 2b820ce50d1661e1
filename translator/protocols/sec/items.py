"""A field with its XID, and its value as the wire writes it."""

import functools
import re
from dataclasses import dataclass, replace
from typing import Any

from translator.core.conversion import round_half_away
from translator.core.fields import Field, Kind, Value, fill
from translator.core.text import decode_device_text
from translator.core.units import convert

Values = dict[str, Value | None]

MAX_NUMBER_BYTES = 12
_FEW_DIGITS = re.compile(rb"(?:\d{0,%d}+,)*+\d{0,%d}" % ((MAX_NUMBER_BYTES,) * 2)).fullmatch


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
        field = self.field
        if field.kind is Kind.TEXT:
            return decode_device_text(token).strip(" \0") if token else None
        if not token.isdigit():
            token = token.strip()
            if not token:
                return None
            if not token.lstrip(b"+-").isdigit():
                raise ValueError(f"{field.name} is no number")
        if len(token) > MAX_NUMBER_BYTES:
            raise ValueError(f"{field.name} is too long")
        if self.fahrenheit:
            return convert(int(token), "degF", "degC")
        return int(token) / 10**field.decimals if field.decimals else int(token)

    def encode(self, value: Value) -> bytes:
        """Raises ValueError for what the wire cannot carry. Text is not quoted."""
        if isinstance(value, str):
            if not (value.isascii() and value.isprintable()):
                raise ValueError("the unit takes only printable ASCII")
            return value.encode()
        if self.fahrenheit:
            return b"%d" % round_half_away(convert(value, "degC", "degF"))
        count = value * 10**self.field.decimals
        if abs(count - round(count)) > 0.001:
            raise ValueError(f"the unit takes only steps of {10**-self.field.decimals}")
        return b"%d" % round(count)


@functools.lru_cache(maxsize=256)
def _divisors(items: tuple[Item | None, ...]) -> list[tuple[int, str, int]]:
    had = [(at, item) for at, item in enumerate(items) if item]
    if any(item.fahrenheit or item.field.kind is Kind.TEXT for _, item in had):
        return []
    return [(at, item.field.name, 10**item.field.decimals) for at, item in had]


def plain_numbers(items: tuple[Item | None, ...], data: bytes, tokens: list[bytes]) -> Values:
    """As `Item.decode` of each, but quick. Empty unless each item's token is a few digits."""
    try:
        return {
            name: int(tokens[at]) / divisor if divisor > 1 else int(tokens[at])
            for at, name, divisor in (_divisors(items) if _FEW_DIGITS(data) else ())
        }
    except (IndexError, ValueError):
        return {}


def item(*, xid: int, fahrenheit: bool = False, **facts: Any) -> Item:
    """Labels make a label field, `max_length` a text, and anything else a number."""
    kind = Kind.LABEL if "labels" in facts else Kind.TEXT if "max_length" in facts else Kind.NUMBER
    facts["aliases"] = (f"xid.{xid}", *facts.get("aliases", ()))
    return Item(xid=xid, field=Field(kind=kind, **facts), fahrenheit=fahrenheit)


def series(*, xids: range | tuple[int, ...], **facts: Any) -> list[Item]:
    """An item for each XID, with `<n>` in its name counting from 1."""
    items = []
    for n, xid in enumerate(xids, 1):
        template = item(xid=xid, **facts)
        name = fill(template.field.name, {"n": n})
        # NUT names a voltage between phases by both of them.
        both_phases = [name.replace("-L.", f"-L{n % 3 + 1}.")] if "-L." in name else []
        aliases = (*template.field.aliases, *both_phases)
        field = replace(template.field, name=name, aliases=aliases, index={"n": n})
        items.append(replace(template, field=field))
    return items


def numbered(
    *, xids: range, first: int = 1, name: str, description: str, **facts: Any
) -> list[Item]:
    """Like `series`, for values that share a type but are no rows of a table."""
    return [
        item(xid=xid, name=f"{name}.{n}", description=f"{description} {n}", **facts)
        for n, xid in enumerate(xids, first)
    ]
