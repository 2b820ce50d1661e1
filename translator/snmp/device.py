"""One device as SNMP serves it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property

from translator.config.model import Device
from translator.config.snmp_settings import SnmpOffline
from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.core.mapping import SnmpBinding
from translator.snmp.alarm_table import AlarmRows
from translator.snmp.tree import Tree, View
from translator.snmp.ups import mib
from translator.snmp.ups.mib import UpsBindings
from translator.snmp.ups.state import Ups


@dataclass(frozen=True, kw_only=True)
class Layout:
    """A compiled mapping, shared by its devices."""

    tree: Tree[ServedDevice]
    ups_status: Tree[ServedDevice] | None
    """The part of `tree` that a client with `ups_status_only` sees."""
    bindings: Mapping[Oid, SnmpBinding]
    notified: frozenset[str]
    has_traps: bool
    ups: UpsBindings | None


class ServedDevice:
    """A device's view, which follows its state."""

    def __init__(self, gateway: Gateway, config: Device, layout: Layout, ups: Ups | None) -> None:
        """`ups` is what was kept for the device before a reload."""
        self.name, self.config, self.layout = config.name, config, layout
        self.state = state = gateway.store.devices[config.name]
        self.alarm_rows = AlarmRows(state.alarm_states)
        self.ups: Ups | None = None
        if layout.ups:
            self.ups = ups or Ups(gateway, layout.ups, state)
            self.ups.attach(layout.ups, state)
        self._online = state.online

    @cached_property
    def view(self) -> View[ServedDevice]:
        """All of its objects."""
        return View(self.layout.tree, self, self._has)

    def close(self) -> None:
        """A reload has replaced it. Without its view it needs no garbage collection to be freed."""
        vars(self).pop("view", None)

    def current(
        self, offline: SnmpOffline | None = None, ups_status_only: bool = False
    ) -> View[ServedDevice] | None:
        """The view to answer from, or None for silence. The arguments are the client's settings."""
        state = self.state
        state.refresh()
        if state.online != self._online:
            # A reload closes a device's state with no notice.
            self.status_changed()
        if ups_status_only and self.layout.ups_status:
            return self._status_view(self.layout.ups_status)
        if state.online or (offline or self.config.snmp_offline) != "silent":
            return self.view
        return None

    def status_changed(self) -> None:
        """The device went online or offline."""
        self._online = self.state.online
        self.view.forget_all()
        if self.ups:
            self.ups.update(self.ups.bindings.followed)

    def values_changed(self, fields: Collection[str]) -> None:
        """These fields have other values, or none."""
        self.view.forget(fields)
        if self.ups and not self.ups.bindings.followed.isdisjoint(fields):
            self.ups.update(fields)

    def _status_view(self, tree: Tree[ServedDevice]) -> View[ServedDevice] | None:
        """apcupsd keeps its last status for as long as any object that it once saw is absent."""
        assert self.ups
        bindings, state = self.ups.bindings, self.state
        needed = (oid for oid in (mib.OUTPUT_SOURCE, mib.BATTERY_STATUS) if oid in bindings.by_oid)
        is_known = all(bindings.integer(state, oid) is not None for oid in needed)
        return View(tree, self, self._has) if state.online and is_known else None

    def _has(self, field: str) -> bool:
        return self.state.online and self.state.has(field)


def while_online(
    read: Callable[[ServedDevice], bytes | None],
) -> Callable[[ServedDevice], bytes | None]:
    """`read`, for an object that is absent while the device is offline."""
    return lambda device: read(device) if device.state.online else None


STATUS_VALUES: Mapping[str, Callable[[ServedDevice], int | str | None]] = {
    "id": lambda device: device.config.id,
    "name": lambda device: device.name,
    "mapping": lambda device: device.config.mapping.name,
    "protocol": lambda device: device.config.mapping.protocol,
    "online": lambda device: "online" if device.state.online else "offline",
    "link": lambda device: "up" if device.state.link_up else "down",
    "age": lambda device: None if (age := device.state.age) is None else int(age),
    "alarms": lambda device: device.state.alarm_states.count,
    "last_error": lambda device: device.state.last_error or "",
    "replies": lambda device: device.state.counters.replies,
    "timeouts": lambda device: device.state.counters.timeouts,
    "bad_replies": lambda device: device.state.counters.bad_replies,
    "link_failures": lambda device: device.state.counters.link_failures,
    "outages": lambda device: device.state.counters.outages,
    "warning": lambda device: device.state.warning or "",
    "unknown_alarms": lambda device: device.state.alarm_states.unknown_count,
}
"""By the keys of `objects.STATUS` and `objects.DEVICE_COLUMNS`."""
