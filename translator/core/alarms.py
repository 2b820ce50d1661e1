"""The only owner of whether an alarm is active, normal or unknown.

Theory of operation

An alarm is a field with alarm labels. It is *active* while a fresh reading has one of them,
*normal* while a fresh reading has another label, and *unknown* otherwise: the device is offline,
the value expired or could not be read, or its code has no label. Counts, coils and metrics serve
these three states.

An alarm *stands* from the reading that raised it until a reading says that it is normal. While it
is unknown it still stands, with the text and time that it had. Notifications, the log and the
lists of alarms follow what stands, so a refusal, a reconnect or a vanished row announces nothing.
Three things end an alarm without a reading, and the announcement says which: another unit took
the device's place, the user ignores it, or the site no longer defines it.

The store calls `update` before it tells the servers of a change, and `announce` after, so a trap
never overtakes the values that it speaks of. An alarm that flaps is announced at a slower pace,
and its last state always gets out.

A reload that replaces a device's state, and a restart, carry `memory()` to `restore()`. It holds
what stands, and also what has ended but is not yet announced as cleared. All of it comes back
standing and unknown, so the first reading either confirms an alarm or clears it aloud.
"""

from __future__ import annotations

import asyncio
import time
import weakref
from collections.abc import Callable, Collection, Iterable
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

from translator.core.alarm_text import alarm_text, cleared_text
from translator.core.clock import now
from translator.core.fields import Severity
from translator.core.pacing import Damper

if TYPE_CHECKING:
    from translator.core.store import DeviceState

REPLACED = "another unit has taken its place"
IGNORED = "it is now ignored"
UNDEFINED = "the site no longer defines it"


class AlarmState(StrEnum):
    """What is known of an alarm just now."""

    ACTIVE = "active"
    NORMAL = "normal"
    UNKNOWN = "unknown"


class Alarm(NamedTuple):
    """An alarm that stands."""

    field: str
    label: str
    severity: Severity
    text: str
    since: float
    """When it was raised, in seconds since 1970."""


class AlarmNews(NamedTuple):
    """The announcement that an alarm was raised or cleared."""

    raised: bool
    field: str
    label: str
    """What the field reads now. Empty if the alarm ended without a reading."""
    severity: Severity
    text: str


class Memory(NamedTuple):
    """What one device's alarms carry over a reload or a restart."""

    unit: str | None
    """The identity of the unit that raised them, if its driver gave one."""
    alarms: tuple[Alarm, ...]
    announced: frozenset[str] = frozenset()
    """The fields whose alarms need not be announced again."""


_Level = tuple[str, Severity]
"""An alarm is announced again when its label or severity changes."""


class DeviceAlarms:
    """The alarms of one device."""

    def __init__(
        self,
        device: DeviceState,
        tell: Callable[[AlarmNews], None],
        memory_changed: Callable[[], None],
    ) -> None:
        self.unit: str | None = None
        self.standing: dict[str, Alarm] = {}
        """By field: those that are active, and those that were when last read."""
        self.unknown_since: dict[str, float] = {}
        """As of the last time that the device was online."""
        self._device, self._tell, self._memory_changed = device, tell, memory_changed
        self._active: set[str] = set()
        self._ever_read: set[str] = set()
        self._endings: dict[str, tuple[Alarm, AlarmNews]] = {}
        """The alarms that have ended and are not yet announced as cleared."""
        self._damper: Damper[str, _Level] = Damper(self._announce_level)
        self._tidying: asyncio.Handle | None = None
        self._holding: asyncio.Handle | None = None

    # For servers

    @property
    def active(self) -> Collection[str]:
        """The fields that a fresh reading shows in alarm."""
        return self._active if self._device.online else ()

    @property
    def unknown_count(self) -> int:
        """How many alarms are unknown. An offline device has at least one."""
        if self._device.online:
            return len(self.unknown_since)
        return max(len(self._ever_read.union(self.unknown_since, self.standing)), 1)

    @property
    def count(self) -> int | None:
        """How many are active, or None where a 0 would pass for "all is well"."""
        return len(self.active) or (None if self.unknown_count else 0)

    def state(self, field: str) -> AlarmState | None:
        """None for a field that is no alarm, or that the device does not have."""
        device = self._device
        if field not in device.catalog.alarms or not device.has(field):
            return None
        if not device.online or field in self.unknown_since:
            return AlarmState.UNKNOWN
        return AlarmState.ACTIVE if field in self._active else AlarmState.NORMAL

    def current(self, field: str) -> Alarm:
        """A standing alarm. If it is active, its text has the latest reading and name."""
        alarm = self.standing[field]
        if field not in self.active:
            return alarm
        return alarm._replace(text=alarm_text(self._device, field, alarm.label))

    def listed(self) -> list[Alarm]:
        """All that stand, the critical ones first."""
        alarms = map(self.current, self.standing)
        return sorted(alarms, key=lambda at: (at.severity is not Severity.CRITICAL, at.field))

    # For the store

    def was_read(self, field: str) -> bool:
        """Whether this unit has ever given a reading of the alarm."""
        return field in self._ever_read

    def update(self, fields: Iterable[str]) -> None:
        """Judge these alarm fields of an online device."""
        device = self._device
        for name in fields:
            label = device.catalog[name].label(device.get(name))
            if label is not None:
                self._read(name, label)
                continue
            self._active.discard(name)
            if device.has(name):
                self.unknown_since.setdefault(name, now())
            else:
                self.unknown_since.pop(name, None)

    def announce(self, fields: Iterable[str]) -> None:
        """Announce what `update` or `end` changed."""
        for name in () if self._holding else fields:
            if name in self._endings:
                self._damper.set(name, None)
            elif name in self._active:
                self._damper.set(name, _level(self.standing[name]))

    def hold_news(self) -> None:
        """Announce nothing until the reload that is going on has reached the servers.

        It may bring the first receiver together with the limit that raises an alarm.
        """
        self._holding = self._holding or asyncio.get_running_loop().call_soon(self._release_news)

    def end(self, fields: Iterable[str], reason: str) -> None:
        """These fields are no longer alarms of this device."""
        for name in fields:
            self._ever_read.discard(name)
            self.unknown_since.pop(name, None)
            if alarm := self.standing.get(name):
                self._stand_down(alarm, "", f"{alarm.text} ({reason})")

    def end_undefined(self) -> None:
        """End the alarms that the device's catalog does not have."""
        held = self._ever_read.union(self.unknown_since, self.standing)
        gone = sorted(held.difference(self._device.catalog.alarms))
        self.end(gone, UNDEFINED)
        self.announce(gone)

    def close(self) -> None:
        """Announce no more. The memory stays."""
        self._damper.close()
        # With no circle left, the device is freed without a full garbage collection.
        self._device, self._tell = weakref.proxy(self._device), lambda news: None
        for pending in filter(None, (self._tidying, self._holding)):
            pending.cancel()

    # Over a reload or a restart

    @property
    def has_memory(self) -> bool:
        """Whether `memory` holds any alarm."""
        return bool(self.standing or self._endings)

    def memory(self) -> Memory:
        """What must not be forgotten."""
        alarms = {name: alarm for name, (alarm, _) in self._endings.items()} | self.standing
        told = (name for name, at in alarms.items() if self._damper.announced(name) == _level(at))
        return Memory(self.unit, tuple(alarms.values()), frozenset(told))

    def restore(self, memory: Memory) -> None:
        """Take over a memory, before the device's first poll."""
        self.unit = memory.unit
        for alarm in memory.alarms:
            self.standing[alarm.field] = alarm
            self._ever_read.add(alarm.field)
            # No label is empty, so whatever the first reading says is announced.
            label = alarm.label if alarm.field in memory.announced else ""
            self._damper.assume(alarm.field, (label, alarm.severity))
        self._device.update({n: None for n in self.standing if n in self._device.catalog.alarms})
        # Not now: the servers have yet to take the device, and would miss the announcement.
        self._tidying = asyncio.get_running_loop().call_soon(self.end_undefined)

    def _release_news(self) -> None:
        self._holding = None
        self.announce([*self._endings, *self.standing])

    def _read(self, name: str, label: str) -> None:
        device = self._device
        field, before = device.catalog[name], self.standing.get(name)
        self._ever_read.add(name)
        self.unknown_since.pop(name, None)
        if label not in field.alarm_labels:
            if before:
                self._stand_down(before, label, cleared_text(device, before))
            return
        self._active.add(name)
        self._endings.pop(name, None)
        since = before.since if before and before.label == label else time.time()
        alarm = Alarm(name, label, field.severity_of(label), alarm_text(device, name, label), since)
        if alarm != before:
            self.standing[name] = alarm
            self._memory_changed()

    def _stand_down(self, alarm: Alarm, label: str, text: str) -> None:
        name = alarm.field
        del self.standing[name]
        self._active.discard(name)
        if self._damper.announced(name) is None:
            # It came and went while the damper held it back.
            self._damper.set(name, None)
            self._memory_changed()
        else:
            news = AlarmNews(False, name, label, alarm.severity, f"alarm cleared: {text}")
            self._endings[name] = alarm, news

    def _announce_level(self, name: str, before: _Level | None, level: _Level | None) -> None:
        if level is None:
            self._tell(self._endings.pop(name)[1])
            self._memory_changed()
        else:
            alarm = self.current(name)
            self._tell(
                AlarmNews(True, name, alarm.label, alarm.severity, f"alarm raised: {alarm.text}")
            )


def _level(alarm: Alarm) -> _Level:
    return alarm.label, alarm.severity
