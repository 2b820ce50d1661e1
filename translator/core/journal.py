"""Recent events and writes: a log line each, and the latest kept for the status page."""

import logging
import time
from collections import deque
from typing import Literal, NamedTuple

from translator.core.clock import now
from translator.core.text import printable

ENTRIES_KEPT = 500
MAX_ALARM_ENTRIES = 2000
MAX_DEVICE_ALARM_ENTRIES = 100
MAX_ENTRY_CHARACTERS = 500
QUIET_PERIOD = 60.0
TOPICS_REMEMBERED = 1024

EntryKind = Literal["status", "alarm", "warning", "event", "write", "reload"]


class Entry(NamedTuple):
    """One event, with its time of day."""

    time: float
    kind: EntryKind
    device: str | None
    text: str


class Journal:
    """Logs each event, and keeps the latest for the status page."""

    def __init__(self) -> None:
        self.entries: deque[Entry] = deque(maxlen=ENTRIES_KEPT)
        self.alarms: dict[str | None, deque[Entry]] = {}
        """The entries about alarms again, by device, where other events cannot push them out."""
        self._alarm_count = 0

    def add(
        self, kind: EntryKind, device: str | None, text: str, level: int = logging.INFO
    ) -> None:
        text = printable(text)[:MAX_ENTRY_CHARACTERS]
        self.entries.append(Entry(time.time(), kind, device, text))
        if kind == "alarm":
            self._keep_alarm(self.entries[-1])
        logger = logging.getLogger("translator.audit" if kind == "write" else "translator")
        logger.log(level, "%s", f"{device}: {text}" if device else text)

    def _keep_alarm(self, entry: Entry) -> None:
        """When all are too many, the device whose latest entry is oldest gives one up."""
        kept = self.alarms.pop(entry.device, None) or deque(maxlen=MAX_DEVICE_ALARM_ENTRIES)
        self.alarms[entry.device] = kept
        self._alarm_count += len(kept) < MAX_DEVICE_ALARM_ENTRIES
        kept.append(entry)
        if self._alarm_count > MAX_ALARM_ENTRIES:
            device, oldest = next(iter(self.alarms.items()))
            oldest.popleft()
            self._alarm_count -= 1
            if not oldest:
                del self.alarms[device]


class Throttle:
    """Lets each topic through once a period, so that a repeated complaint floods no log."""

    def __init__(self, period: float = QUIET_PERIOD) -> None:
        self._period = period
        self._topics: dict[object, tuple[float, int]] = {}

    def admit(self, topic: object, text: str) -> str | None:
        """The line to log, with a count of those held back before it, or None."""
        moment = now()
        quiet_until, held_back = self._topics.get(topic, (moment, 0))
        if moment < quiet_until:
            self._topics[topic] = (quiet_until, held_back + 1)
            return None
        self._topics.pop(topic, None)
        self._topics[topic] = (moment + self._period, 0)
        if len(self._topics) > TOPICS_REMEMBERED:
            del self._topics[next(iter(self._topics))]
        return f"{text} (and {held_back} more like it)" if held_back else text
