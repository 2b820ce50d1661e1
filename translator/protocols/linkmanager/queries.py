"""The reads that give the hub's own fields."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from translator.core.errors import BadReply
from translator.core.fields import Value
from translator.protocols.linkmanager.replies import parse_time, readable_time

AUTO_ADD_LETTERS = "FTS"
"""The hub's letter for each code of `hub.auto_add`."""


class Item(NamedTuple):
    """Where a field is in a reply."""

    position: int
    """Among the parts between commas."""
    pattern: str
    convert: Callable[..., Value | None] = str
    """Gets the pattern's groups."""


class Query(NamedTuple):
    """A read, and the fields that its reply gives."""

    command: str
    items: Mapping[str, Item]
    period: float = 30.0

    def parse(self, text: str) -> dict[str, Value | None]:
        """The fields that can be read. One that cannot is left out, and spares the others."""
        parts, values = text.split(","), {}
        for name, (position, pattern, convert) in self.items.items():
            part = parts[position] if position < len(parts) else ""
            if match := re.fullmatch(pattern, part, re.ASCII | re.DOTALL):
                try:
                    values[name] = convert(*match.groups())
                except BadReply:
                    continue
        return values


def _percent(used: str, size: str) -> float | None:
    return round(100 * int(used) / int(size), 1) if int(size) else None


_COUNT, _TIME = r" ?(\d{1,10})", r"(\d{12})"
IDENTITY = Query(
    "CDR",
    {
        "hub.mac": Item(0, r"((?:[0-9A-Fa-f]{2}[:-]){5}[0-9A-Fa-f]{2})", str.upper),
        "hub.label": Item(1, r"(.*)"),
    },
)
VERSION = Query("IV", {"hub.version": Item(0, r" *([^|]+?) *(?:\|.*)?")})
CLOCK = Query(
    "CCR",
    {
        "hub.clock": Item(0, _TIME, parse_time),
        "hub.clock.text": Item(0, _TIME, lambda stamp: readable_time(parse_time(stamp))),
        "hub.clock.synchronized": Item(1, r"([TF]?)", {"T": 1, "F": 0}.get),
    },
    period=0,
)
AUTO_ADD = Query("AR", {"hub.auto_add": Item(0, r"([FTS])U?", AUTO_ADD_LETTERS.index)}, period=0)
QUERIES = (
    IDENTITY,
    VERSION,
    Query("IP", {"hub.address": Item(2, r"((?:\d{1,3}\.){3}\d{1,3})")}),
    Query(
        "IC",
        {
            "hub.power_ups": Item(2, _COUNT, int),
            "hub.resets.hardware": Item(3, _COUNT, int),
            "hub.resets.software": Item(4, _COUNT, int),
            "hub.resets.watchdog": Item(5, _COUNT, int),
        },
    ),
    Query(
        "EU",
        {
            "hub.log.used": Item(0, rf"{_COUNT}/.*", int),
            "hub.log.size": Item(0, rf".*/{_COUNT}", int),
            "hub.log.usage": Item(0, f"{_COUNT}/{_COUNT}", _percent),
        },
    ),
    AUTO_ADD,
    CLOCK,
)
