"""translatorAlarmTable: the alarms that stand on a device."""

import zlib
from collections.abc import Callable, Mapping

from translator.core.alarms import DeviceAlarms
from translator.core.text import printable

MAX_INDEX = 2**31 - 1
MAX_TIME = 2**32 - 1

ALARM_VALUES: Mapping[str, Callable[[DeviceAlarms, str], int | str]] = {
    "field": lambda alarms, name: printable(name),
    "text": lambda alarms, name: printable(alarms.current(name).text),
    "severity": lambda alarms, name: alarms.standing[name].severity,
    "since": lambda alarms, name: min(max(int(alarms.standing[name].since), 0), MAX_TIME),
    "state": lambda alarms, name: "active" if name in alarms.active else "unknown",
}
"""By the keys of `objects.ALARM_COLUMNS`."""


class AlarmRows:
    """Numbers the rows by their fields' names, so an alarm has the same index after a restart."""

    def __init__(self, alarms: DeviceAlarms) -> None:
        self._alarms = alarms
        self._names: set[str] = set()
        self._by_index: dict[int, str] = {}
        self._indexes: list[int] = []

    def indexes(self) -> list[int]:
        """In ascending order."""
        if self._alarms.standing.keys() != self._names:
            self._names, self._by_index = set(self._alarms.standing), {}
            for name in sorted(self._names):
                index = zlib.crc32(name.encode(errors="replace")) % MAX_INDEX + 1
                while index in self._by_index:
                    index = index % MAX_INDEX + 1
                self._by_index[index] = name
            self._indexes = sorted(self._by_index)
        return self._indexes

    def cell(self, key: str, index: int) -> int | str:
        """One column of a row that `indexes` has just given."""
        return ALARM_VALUES[key](self._alarms, self._by_index[index])
