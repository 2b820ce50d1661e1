"""The gateway's own view: the gateway's own state, and a table of its devices."""

from __future__ import annotations

import socket
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, partial

from translator import __version__
from translator.config.snmp_settings import SnmpOffline, SnmpSettings
from translator.core.conversion import Oid
from translator.core.gateway import Gateway
from translator.snmp import ber, objects
from translator.snmp.device import STATUS_VALUES, ServedDevice
from translator.snmp.engine_id import EngineIdentity
from translator.snmp.identity import APPLIANCE_DESCRIPTION
from translator.snmp.statistics import Statistics
from translator.snmp.system import SystemTexts, standard_groups, system_group
from translator.snmp.tree import Column, Leaf, Tree, View

_MANY_GAPS = 256


class ServedGateway:
    """The gateway itself as SNMP serves it."""

    def __init__(
        self,
        gateway: Gateway,
        settings: SnmpSettings,
        devices: Iterable[ServedDevice],
        engine: EngineIdentity | None,
        statistics: Statistics,
    ) -> None:
        self.name = ""
        self.gateway = gateway
        self.by_id = {device.config.id: device for device in devices}
        self.ids = sorted(self.by_id)
        self._online: list[ServedDevice] | None = None
        self._alarms: tuple[int, int] | None = None
        self._gaps: dict[str, int] = {}
        self._rows: dict[str, list[int]] = {}
        name = socket.gethostname() if settings.name is None else settings.name
        texts = SystemTexts(settings.contact, name, settings.location)
        private = settings.enterprise
        identity = private + objects.APPLIANCE_IDENTITY
        columns = [entry for entry in objects.DEVICE_COLUMNS.values() if entry.key != "id"]
        nodes: list[Leaf[ServedGateway] | Column[ServedGateway]] = [
            *system_group(gateway, APPLIANCE_DESCRIPTION, identity, lambda _: texts),
            *(_scalar(private, entry) for entry in objects.APPLIANCE.values()),
            *(_column(private, entry) for entry in columns),
            *standard_groups(settings, engine, statistics),
        ]
        self._tree = Tree(nodes)

    @cached_property
    def _view(self) -> View[ServedGateway]:
        return View(self._tree, self, lambda _: False)

    def close(self) -> None:
        """A reload has replaced it. Without its view it needs no garbage collection to be freed."""
        vars(self).pop("_view", None)

    def current(
        self, offline: SnmpOffline | None = None, ups_status_only: bool = False
    ) -> View[ServedGateway]:
        """The view to answer one request from."""
        # Totals cost a pass over all devices: one for each request, however often it names them.
        self._online = self._alarms = None
        self._gaps, self._rows = {}, {}
        return self._view

    def rows(self, key: str) -> list[int]:
        """The ids that may have a value in this column."""
        return self._rows.get(key, self.ids)

    def cell(self, key: str, row: int) -> int | str | None:
        """One value of the device table, or None if it is absent."""
        device, value_of = self.by_id[row], STATUS_VALUES[key]
        device.state.refresh()
        value = value_of(device)
        if value is None:
            self._gaps[key] = self._gaps.get(key, 0) + 1
            if self._gaps[key] == _MANY_GAPS:
                # Or each of a request's variables might search the same empty column.
                self._rows[key] = [n for n in self.ids if value_of(self.by_id[n]) is not None]
        return value

    def online(self) -> list[ServedDevice]:
        """The devices that are online."""
        if self._online is None:
            for device in self.by_id.values():
                device.state.refresh()
            self._online = [device for device in self.by_id.values() if device.state.online]
        return self._online

    def alarms(self) -> int | None:
        """How many alarms are active, or None where a 0 would pass for "all is well"."""
        if self._alarms is None:
            each = [device.state.alarm_states for device in self.online()]
            self._alarms = sum(len(at.active) for at in each), sum(at.unknown_count for at in each)
        active, unknown = self._alarms
        return active or (None if unknown else 0)


def _count(key: str, own: ServedGateway) -> int:
    return own.gateway.counters[key]


_VALUES: Mapping[str, Callable[[ServedGateway], int | str | None]] = {
    "version": lambda _: __version__,
    "devices": lambda own: len(own.ids),
    "devices_online": lambda own: len(own.online()),
    "devices_offline": lambda own: len(own.ids) - len(own.online()),
    "alarms": ServedGateway.alarms,
    "problems": lambda own: len(own.gateway.problems),
    "problem_text": lambda a: " ".join("; ".join(a.gateway.problems.values()).split()),
    **{key: partial(_count, key) for key in objects.APPLIANCE if key.startswith("snmp_")},
}


def _scalar(private: Oid, entry: objects.MibObject) -> Leaf[ServedGateway]:
    value = _VALUES[entry.key]
    return Leaf(
        oid=(*private, *entry.arcs, 0),
        read=lambda own: ber.own_value(entry, value(own)),
        live=True,
    )


def _column(private: Oid, entry: objects.MibObject) -> Column[ServedGateway]:
    return Column(
        oid=private + entry.arcs,
        rows=lambda own: own.rows(entry.key),
        read=lambda own, row: ber.own_value(entry, own.cell(entry.key, row)),
    )
