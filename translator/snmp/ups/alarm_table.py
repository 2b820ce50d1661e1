"""upsAlarmTable."""

from collections.abc import Iterable
from typing import NamedTuple

from translator.core.conversion import Oid
from translator.core.store import DeviceState
from translator.snmp.ups import mib


class Row(NamedTuple):
    """A row of upsAlarmTable."""

    id: int
    descr: Oid
    time: float
    """The gateway's uptime when the condition was seen."""


class AlarmTable:
    """A row whose cause is unknown just now is not served, but keeps its id and time."""

    def __init__(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self.rows: dict[Oid, Row] = {}
        self._bindings, self._state = bindings, state
        self._causes: dict[str, tuple[Oid, ...]] = {}
        """The rows that each field asked for when it was last read."""
        self._inherited: set[str] = set()
        """Causes from before a reload, which a restarted driver may not have read yet."""
        self._last_id = 0

    def attach(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        """Go on with a reloaded mapping and state."""
        self._bindings, self._state = bindings, state
        self._causes = {name: at for name, at in self._causes.items() if name in bindings.alarms}
        self._inherited = {name for name in self._causes if not state.online}

    def update(self, fields: Iterable[str], uptime: float) -> None:
        """Add and remove rows after a change of these fields."""
        for name in filter(self._bindings.alarms.__contains__, fields):
            self._update_cause(name)
        present = {descr for descrs in self._causes.values() for descr in descrs}
        if not self._state.online:
            present.add(mib.ALARM_COMMUNICATIONS_LOST)
        self.rows = {descr: row for descr, row in self.rows.items() if descr in present}
        for descr in sorted(present - self.rows.keys()):
            self.rows[descr] = Row(self._next_id(), descr, uptime)

    def served(self) -> dict[int, Row]:
        """The rows whose cause is known, by id."""
        known = {mib.ALARM_COMMUNICATIONS_LOST}
        known.update(*(descrs for name, descrs in self._causes.items() if self._label(name)))
        return {row.id: row for row in self.rows.values() if row.descr in known}

    def count(self) -> int | None:
        """upsAlarmsPresent, or None where it would say that an alarm has cleared or all is well."""
        served, state = self.served(), self._state
        if not state.online:
            return len(served)
        wanted = (at for name, descrs in self._causes.items() if state.has(name) for at in descrs)
        if any(self.rows[descr].id not in served for descr in wanted):
            return None
        return len(served) or (None if state.alarm_states.unknown_count else 0)

    def _label(self, name: str) -> str | None:
        field = self._state.catalog.get(name)
        return field.label(self._state.get(name)) if field else None

    def _update_cause(self, name: str) -> None:
        label = self._label(name)
        if self._state.has(name):
            self._inherited.discard(name)
            if label is None:
                return
        elif name in self._inherited and name not in self._state.catalog.alarms:
            return
        if descrs := self._bindings.alarms[name].ups_rows(label or ""):
            self._causes[name] = descrs
        else:
            self._causes.pop(name, None)

    def _next_id(self) -> int:
        taken = {row.id for row in self.rows.values()}
        self._last_id = self._last_id % mib.MAX_INTEGER + 1
        return self._next_id() if self._last_id in taken else self._last_id
