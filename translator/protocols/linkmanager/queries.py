"""The reads that give the hub's own fields."""

from collections.abc import Callable
from typing import NamedTuple

from translator.core.fields import Value
from translator.protocols.linkmanager.replies import (
    expect,
    parse_time,
    parse_version,
    readable_time,
)

AUTO_ADD_LETTERS = "FTS"
"""The hub's letter for each code of `hub.auto_add`."""


class Query(NamedTuple):
    """A read, and the fields that its reply gives."""

    command: str
    fields: tuple[str, ...]
    parse: Callable[[str], tuple[Value | None, ...]]
    period: float = 30.0


def _identity(text: str) -> tuple[str, str]:
    match = expect(r"((?:[0-9A-Fa-f]{2}[:-]){5}[0-9A-Fa-f]{2}),(.*)", text, "label")
    return match[1].upper(), match[2]


def _address(text: str) -> tuple[str]:
    return (expect(r"[TF],[TF],((?:\d{1,3}\.){3}\d{1,3})(?:,.*)?", text, "address")[1],)


def _counts(text: str) -> tuple[int, ...]:
    match = expect(r"[^,]*,[^,]*" + r",(\d{1,10})" * 4 + r"(?:,.*)?", text, "reset counts")
    return tuple(map(int, match.groups()))


def _log_usage(text: str) -> tuple[int, int, float | None]:
    used, size = map(int, expect(r" ?(\d{1,10})/ ?(\d{1,10})(?:,.*)?", text, "log usage").groups())
    return used, size, round(100 * used / size, 1) if size else None


def _clock(text: str) -> tuple[int, str, int | None]:
    match = expect(r"(\d{12})(?:,([TF])(?:,.*)?)?", text, "clock")
    seconds = parse_time(match[1])
    return seconds, readable_time(seconds), int(match[2] == "T") if match[2] else None


def _auto_add(text: str) -> tuple[int]:
    return (AUTO_ADD_LETTERS.index(expect(r"([FTS])U?(?:,.*)?", text, "auto-add mode")[1]),)


_RESETS = ("hub.resets.hardware", "hub.resets.software", "hub.resets.watchdog")
IDENTITY = Query("CDR", ("hub.mac", "hub.label"), _identity)
VERSION = Query("IV", ("hub.version",), lambda text: (parse_version(text),))
CLOCK = Query("CCR", ("hub.clock", "hub.clock.text", "hub.clock.synchronized"), _clock, period=0)
AUTO_ADD = Query("AR", ("hub.auto_add",), _auto_add, period=0)
QUERIES = (
    IDENTITY,
    VERSION,
    Query("IP", ("hub.address",), _address),
    Query("IC", ("hub.power_ups", *_RESETS), _counts),
    Query("EU", ("hub.log.used", "hub.log.size", "hub.log.usage"), _log_usage),
    AUTO_ADD,
    CLOCK,
)
