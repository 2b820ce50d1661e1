"""One entry of the PDU's log."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Self

from translator.core.fields import Value
from translator.protocols.racklink import replies
from translator.protocols.racklink.fields import FIELDS, LOG_CATEGORIES, OUTLETS

_ENTRY = re.compile(rb"\d+\|\d+\|(\d{1,9})\|(\d{1,9})\|([ -~]*)[\0\r\n]*")
_COLUMNS: dict[str, Callable[[bytes], Value]] = {
    "temperature": replies.celsius,
    "power": replies.number,
    "power_factor": replies.number,
    "voltage": replies.number,
    "current": replies.number,
    "thermal_load": replies.number,
    "occupancy": replies.occupancy,
    **{f"outlet.{n}.energy_state": replies.energy_state for n in OUTLETS},
}
_SHOWN = ("voltage", "current", "power", "temperature")


@dataclass(frozen=True, kw_only=True)
class LogEntry:
    """What was logged, and the readings at that time."""

    number: int
    """Its place in the log, which may change as others are added."""
    category: int
    stamp: str
    """Its time as printed."""
    columns: tuple[bytes, ...]

    @classmethod
    def parse(cls, data: bytes) -> Self:
        if not (match := _ENTRY.fullmatch(data)):
            raise ValueError("no log entry")
        stamp, *columns = match[3].split(b",")
        return cls(
            number=int(match[1]),
            category=int(match[2]),
            stamp=stamp.decode().strip(),
            columns=tuple(column.strip() for column in columns),
        )

    @property
    def time(self) -> datetime | None:
        for year in ("%y", "%Y"):
            try:
                return datetime.strptime(self.stamp, f"%m/%d/{year} %H:%M:%S")
            except ValueError:
                continue
        return None

    @property
    def occasion(self) -> tuple[int, datetime | str]:
        """The same in an alert and in the log, in whichever form each is printed."""
        return self.category, self.time or self.stamp

    def values(self) -> replies.Values:
        """Without the columns that it lacks."""
        found: replies.Values = {
            "number": self.number,
            "category": self.category if self.category in LOG_CATEGORIES else None,
            "time": str(self.time) if self.time else None,
        }
        for (name, parse), column in zip(_COLUMNS.items(), self.columns, strict=False):
            try:
                found[name] = parse(column)
            except ValueError:
                found[name] = None
        return {f"log.latest.{name}": value for name, value in found.items()}

    def __str__(self) -> str:
        reason = LOG_CATEGORIES.get(self.category, f"category {self.category}").replace("_", " ")
        values, parts = self.values(), [f"log: {reason} at {self.time or self.stamp}"]
        for field in (FIELDS[f"log.latest.{name}"] for name in _SHOWN):
            if (value := values.get(field.name)) is not None:
                parts.append(f"{field.display(value)} {field.unit}")
        return ", ".join(parts)
