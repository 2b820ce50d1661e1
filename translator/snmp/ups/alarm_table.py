"""upsAlarmTable."""

from collections.abc import Iterable
from typing import NamedTuple

from translator.core.conversion import Oid
from translator.core.fields import Field, Value
from translator.core.store import DeviceState
from translator.snmp.last_known import LastKnown, is_known
from translator.snmp.ups import mib


class Row(NamedTuple):
    id: int
    descr: Oid
    time: float
    """The agent's uptime when the condition was seen."""


class AlarmTable:
    """A row whose cause is unknown just now is not served, but keeps its id and time."""

    def __init__(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self.rows: dict[Oid, Row] = {}
        self._bindings, self._state = bindings, state
        self._causes = LastKnown(self._descr)
        self._last_id = 0

    def attach(self, bindings: mib.UpsBindings, state: DeviceState) -> None:
        self._bindings, self._state = bindings, state
        self._causes.start_over(bindings.alarms)

    def update(self, fields: Iterable[str], uptime: float) -> None:
        self._causes.update(self._state, filter(self._bindings.alarms.__contains__, fields))
        present = set(self._causes.meanings.values())
        if not self._state.online:
            present.add(mib.ALARM_COMMUNICATIONS_LOST)
        self.rows = {descr: row for descr, row in self.rows.items() if descr in present}
        for descr in sorted(present - self.rows.keys()):
            self.rows[descr] = Row(self._next_id(), descr, uptime)

    def served(self) -> dict[int, Row]:
        known = {mib.ALARM_COMMUNICATIONS_LOST}
        known.update(d for name, d in self._causes.meanings.items() if is_known(self._state, name))
        return {row.id: row for row in self.rows.values() if row.descr in known}

    def count(self) -> int | None:
        """None while a row is held back, as a lower count would say that its alarm has cleared."""
        served, state = self.served(), self._state
        causes = self._causes.meanings.items()
        held_back = any(state.has(n) and self.rows[descr].id not in served for n, descr in causes)
        return None if state.online and held_back else len(served)

    def _descr(self, field: Field, value: Value) -> Oid | None:
        return self._bindings.alarms[field.name].get(field.label(value) or "")

    def _next_id(self) -> int:
        taken = {row.id for row in self.rows.values()}
        self._last_id = self._last_id % mib.LARGEST_INTEGER + 1
        return self._next_id() if self._last_id in taken else self._last_id
