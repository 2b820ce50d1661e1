"""When to send the traps that a mapping names."""

from collections.abc import Collection

from translator.core.computed import Cases, Summary
from translator.core.fields import Value
from translator.core.mapping import Point
from translator.core.pacing import Damper
from translator.snmp import ber
from translator.snmp.device import ServedDevice
from translator.snmp.notify.notices import Notices, served_varbinds


class TrapWatch:
    """A field takes a label when its last known one was another. It outlasts reloads."""

    def __init__(self, notices: Notices, device: ServedDevice) -> None:
        self._notices, self._device = notices, device
        self._labels: Damper[str, str] = Damper(self._announce)

    def attach(self, device: ServedDevice) -> None:
        """Follow this device, at the start and after each reload."""
        self._device = device
        for name in self._labels.subjects():
            if name not in device.config.mapping.trapped:
                self._labels.drop(name)

    def look(self, fields: Collection[str] | None = None) -> None:
        """At these fields, or at all."""
        for name, point in self._device.config.mapping.trapped.items():
            if fields is not None and name not in fields:
                continue
            value = self._device.state.get(name)
            if value is None or (label := point.field.label(value)) is None:
                continue
            if name in self._labels or self._is_trouble(point, value):
                self._labels.set(name, label)
            else:
                self._labels.assume(name, label)

    def close(self) -> None:
        """Cancel what is waiting."""
        self._labels.close()

    def _is_trouble(self, point: Point, value: Value) -> bool:
        """A first reading is news only then: a start must not say "power restored"."""
        state = self._device.state
        rule = state.catalog.rule_of.get(point.field.name)
        if isinstance(rule, Cases | Summary) and value != rule.usual:
            return point.field.is_alarm(value) or any(name in state.alarms for name in rule.inputs)
        return point.field.is_alarm(value)

    def _announce(self, name: str, before: str | None, label: str | None) -> None:
        traps = self._device.config.mapping.trapped[name].traps or {}
        if trap := traps.get(label or ""):
            varbinds = dict(
                zip(trap.objects, served_varbinds(self._device, *trap.objects), strict=True)
            )
            for oid, text in trap.texts:
                varbinds[oid] = ber.varbind(ber.name_of(oid), ber.text(text))
            self._notices.ups(self._device, trap.oid, varbinds.values())
