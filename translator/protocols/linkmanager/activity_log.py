"""Turns new records of the hub's activity log into events, once each."""

from collections.abc import Callable, Mapping

from translator.core.errors import BadReply
from translator.core.fields import Value
from translator.core.store import DeviceState
from translator.protocols.linkmanager.client import HubClient
from translator.protocols.linkmanager.fields import YEAR_2000, YEAR_2048
from translator.protocols.linkmanager.replies import (
    LogPosition,
    LogRecord,
    parse_log_record,
    readable_time,
)

RECORDS_PER_POLL = 10
# A day in, since the hub may take its time zone off the time that it is given.
BEGINNING = LogPosition(YEAR_2000 + 86400, 0)

_HUB_EVENTS = {
    1: "the hub started",
    6: "the setup was changed",
    13: "auto-add ran out",
    14: "the firmware was upgraded",
    15: "the hub started",
}
_SETUP_EVENTS = {7: "added", 8: "edited", 9: "deleted"}
_SETUP_ITEMS = {
    "1": "auto-add",
    "2": "clock",
    "3": "label",
    "7": "IP address",
    "11": "password",
    "12": "radio",
    "13": "sensor",
    "16": "activity log",
    "19": "time zone",
    "28": "pass-through",
    "29": "verbose mode",
}
_SENSOR_EVENTS = {
    50: "service button pressed",
    51: "gone silent",
    54: "heard again",
    57: "added by auto-add",
}


def describe(record: LogRecord, name_in_row: Callable[[int], str | None]) -> str:
    """A record in plain words."""
    event, details = record.event, record.details
    if event in _SENSOR_EVENTS and details and details[0].isdecimal() and len(details[0]) < 4:
        name = name_in_row(int(details[0]))
        sensor = f"sensor {name} in row {details[0]}" if name else f"sensor in row {details[0]}"
        what = f"{sensor}: {_SENSOR_EVENTS[event]}"
    elif event in _SETUP_EVENTS and len(details) > 1:
        what = f"setup: {_SETUP_ITEMS.get(details[1], f'item {details[1]}')} {_SETUP_EVENTS[event]}"
    else:
        what = _HUB_EVENTS.get(event) or " ".join([f"event {event}", *details])
    return f"{what} (hub time {readable_time(record.position.time)})"


class ActivityLog:
    """Follows the log from where it ended when the gateway first saw this hub."""

    def __init__(
        self, client: HubClient, state: DeviceState, name_in_row: Callable[[int], str | None]
    ) -> None:
        self._client, self._state, self._name_in_row = client, state, name_in_row
        self._last: LogPosition | None = None
        self._mac: Value | None = None

    async def read(self, hub: Mapping[str, Value | None]) -> None:
        """Announce the next few records. `hub` has the hub's own fields."""
        mac, clock = hub.get("hub.mac"), hub.get("hub.clock")
        if self._last is None or (mac and self._mac and mac != self._mac):
            self._last = await self._find_end()
        self._mac = mac or self._mac
        if isinstance(clock, int) and clock < self._last.time and await self._is_gone(self._last):
            self._last = BEGINNING  # cleared, and the clock set back
        for _ in range(RECORDS_PER_POLL if self._state.online else 0):
            if not (record := await self._after(self._last)):
                break
            self._last = record.position
            self._state.event(describe(record, self._name_in_row))

    async def _after(self, position: LogPosition) -> LogRecord | None:
        text = (await self._client.ask(f"ER{position}")).data
        record = parse_log_record(text) if text else None
        if record and record.position <= position:
            raise BadReply("the hub's activity log goes backwards")
        return record

    async def _is_gone(self, position: LogPosition) -> bool:
        before = position._replace(serial=max(position.serial - 1, 0))
        return position != BEGINNING and await self._after(before) is None

    async def _find_end(self) -> LogPosition:
        """By halving: there may be thousands of records, and the clock may disagree with them."""
        last, none_after = BEGINNING, YEAR_2048
        for _ in range(512):
            if not (record := await self._after(last)):
                return last
            last = record.position
            middle = LogPosition((last.time + none_after) // 2, 0)
            if middle > last:
                if record := await self._after(middle):
                    last = record.position
                else:
                    none_after = middle.time
        raise BadReply("the hub's activity log has no end")
