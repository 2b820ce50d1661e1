"""What the hub's replies mean. Each parser gets the text after the echoed command."""

import re
import time
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import NamedTuple

from translator.core.errors import BadReply
from translator.protocols.linkmanager.fields import MAX_SENSORS, Status
from translator.protocols.linkmanager.sensor_types import (
    SENSOR_TYPES,
    UNKNOWN_TYPE,
    PointSetup,
    SensorSetup,
    parse_serial,
)

NEVER = 65535
NO_METER = "200"
DECIMAL = r"[-+]?(?:\d{1,12}(?:\.\d{0,12})?|\.\d{1,12})(?:[eE][-+]?\d{1,2})?"


def expect(pattern: str, text: str, what: str) -> re.Match[str]:
    """The match of the whole text. Raises BadReply if there is none."""
    if match := re.fullmatch(pattern, text, re.ASCII | re.DOTALL):
        return match
    raise BadReply(f"cannot read the hub's {what}: {text[:60]!r}")


def parse_time(stamp: str) -> int:
    """mmddyyhhnnss as seconds since 1970."""
    parts = expect(r"(\d\d)" * 6, stamp, "time").groups()
    month, day, year, hour, minute, second = map(int, parts)
    try:
        return int(datetime(2000 + year, month, day, hour, minute, second, tzinfo=UTC).timestamp())
    except ValueError:
        raise BadReply(f"the hub gives a time that cannot be: {stamp}") from None


def format_time(seconds: float) -> str:
    """Seconds since 1970 as mmddyyhhnnss."""
    return time.strftime("%m%d%y%H%M%S", time.gmtime(seconds))


def readable_time(seconds: float) -> str:
    """Seconds since 1970 as a date and time."""
    return time.strftime("%Y-%m-%d %H:%M:%S", time.gmtime(seconds))


class TableState(NamedTuple):
    """The hub's status. Differs after any change to the sensor table."""

    rows: int
    changed: str


def parse_status(text: str) -> TableState:
    """The reply to S."""
    match = expect(r"(\d{1,3}),([^,]*)(?:,.*)?", text, "status")
    if int(match[1]) > MAX_SENSORS:
        raise BadReply(f"the hub reports {match[1]} sensors, and can hold {MAX_SENSORS}")
    return TableState(int(match[1]), match[2])


def parse_setup(text: str) -> SensorSetup:
    """The reply to CSR."""
    match = expect(r"(\d{1,3}),([0-9A-Fa-f]{1,20}),(.*)", text, "sensor setup")
    kind, rest = int(match[1]), match[3].rstrip()
    points: list[PointSetup] = []
    # From the right, since a name may hold brackets too.
    while len(points) < SENSOR_TYPES.get(kind, UNKNOWN_TYPE).points:
        last = re.fullmatch(r"(.*)\(([^()]*)\)((?:,[^()]*)?)", rest, re.DOTALL)
        if not last or not (point := _parse_point(last[2])):
            break
        points.insert(0, point)
        rest = last[1].rstrip()
    return SensorSetup(serial=parse_serial(match[2]), type=kind, name=rest, points=tuple(points))


def _parse_point(text: str) -> PointSetup | None:
    if re.fullmatch(r"D[TFYNA](,.*)?", text):
        return PointSetup(kind="data")
    if text.startswith("S") and "," in text:
        return PointSetup(kind="state", states=tuple(name.strip() for name in text[1:].split(",")))
    # The manual has "%,RH" for a unit, so one may hold a comma.
    pattern = rf"([AI])({DECIMAL}),({DECIMAL}),([^,]*(?:,[^,\d]+)?),(\d)(?:,(\d{{1,3}}))?(?:,.*)?"
    match = re.fullmatch(pattern, text, re.ASCII)
    return match and PointSetup(
        kind="analog" if match[1] == "A" else "integer",
        scale=float(match[2]),
        offset=float(match[3]),
        unit=match[4].replace(",", "").strip(),
        decimals=int(match[5]),
        corrected=match[1] == "A" and int(match[6] or 0) != 0,
    )


@dataclass(frozen=True, kw_only=True)
class DataRow:
    """One sensor's part of the reply to D."""

    status: Status = Status.OK
    type: int | None = None
    age: int | None = None
    service: bool = False
    battery: int | None = None
    odd_battery: str | None = None
    """A battery figure that is no percentage."""
    points: str = ""
    """Each point's flag and value, with a bar between."""


def parse_data_row(text: str) -> DataRow:
    """One row of the reply to D."""
    if status := _lack_of_data(text):
        return DataRow(status=status)
    pattern = r"[TF]?(\d\d)(\d{5})[TF]([TF])(?:<(.{3})>|([^A-Za-z]..))?([A-Za-z].*)"
    match = expect(pattern, text, "readings")
    age, battery = int(match[2]), match[4] or match[5] or NO_METER
    is_percent = re.fullmatch(r"0[0-9][0-9]|100", battery)
    status = _lack_of_data(match[6])
    if age == NEVER:
        return DataRow(status=status or Status.NEVER_HEARD)
    return DataRow(
        status=status or Status.OK,
        type=int(match[1]),
        age=None if status is Status.NEVER_HEARD else age,
        service=match[3] == "T",
        battery=int(battery) if is_percent else None,
        odd_battery=None if is_percent or battery == NO_METER else battery,
        points=match[6],
    )


def _lack_of_data(text: str) -> Status | None:
    if re.fullmatch(r"[TF]?na", text):
        return Status.NEVER_HEARD
    return Status.BAD_CONFIG if re.fullmatch(r"[TF]?bad cfg", text, re.IGNORECASE) else None


class LogPosition(NamedTuple):
    """A record's place in the activity log."""

    time: int
    serial: int
    """Tells apart the records of one second, from 1."""

    def __str__(self) -> str:
        return f"{format_time(self.time)}{self.serial:02X}"


class LogRecord(NamedTuple):
    """One entry of the activity log."""

    position: LogPosition
    event: int
    details: tuple[str, ...]


def parse_log_record(text: str) -> LogRecord:
    """The reply to ER."""
    match = expect(r"(\d{12})([0-9A-Fa-f]{2}) ?(\d{1,3})(?:,(.*))?", text, "activity log")
    details = (match[4] or "").split(",")[:-1]  # the last is an alarm flag that no hub sets
    position = LogPosition(parse_time(match[1]), int(match[2], 16))
    return LogRecord(position, int(match[3]), tuple(details))
