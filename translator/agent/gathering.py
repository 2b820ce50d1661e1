"""Keeps the devices with `protocol: site` in step with those that they gather from."""

import math
from collections.abc import Collection, Mapping

from translator.config.model import Device
from translator.core.fields import Catalog, Value
from translator.core.gathered import ALARM_COUNT, SITE, GatheredField
from translator.core.store import DeviceState, Store


class GatheredState(DeviceState):
    """Always online. A value lasts exactly as long as it does on the device that it is from."""

    def __init__(self, store: Store, name: str, catalog: Catalog, stale_after: float) -> None:
        super().__init__(store, name, catalog, stale_after)
        self.link_up = True
        self._sources: dict[str, dict[str | None, str]] = {}
        """By device: our name for each of its fields, and under None for its being online."""
        self._counts: dict[str, str] = {}
        """By device: our name for its count of alarms."""

    @property
    def age(self) -> float:
        return 0

    def refresh(self) -> None:
        for name in self._sources:
            if source := self._store.devices.get(name):
                source.refresh()

    def follow(self, catalog: Catalog) -> None:
        """At the start, and on each reload."""
        self._sources, self._counts = {}, {}
        for field in catalog:
            if isinstance(field, GatheredField) and field.source is ALARM_COUNT:
                self._sources.setdefault(field.device, {})
                self._counts[field.device] = field.name
            elif isinstance(field, GatheredField):
                theirs = field.source.name if field.source else None
                self._sources.setdefault(field.device, {})[theirs] = field.name
        # Rules must not be evaluated, nor changes announced, with some devices still missing.
        was_online, self.online = self.online, False
        for name in self._sources:
            self.copy(self._store.devices[name])
        self.online = was_online
        self.use_catalog(catalog)
        self.complete()

    def copy(self, source: DeviceState, fields: Collection[str] | None = None) -> None:
        """Take these fields of a device, or all."""
        names = self._sources.get(source.name)
        if names is None:
            return
        values: dict[str, Value | None] = {}
        unsupported = []
        for theirs in names if fields is None else names.keys() & fields:
            if theirs is None:
                values[names[theirs]] = int(source.online)
            elif source.has(theirs) or not source.online:
                values[names[theirs]] = source.get(theirs)
            else:
                unsupported.append(names[theirs])
        if source.name in self._counts:
            values[self._counts[source.name]] = source.alarm_states.count
        self.update(values, lasts=math.inf)
        self.withdraw(unsupported)


class Gathering:
    """Owns the store's gathered states."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._states: dict[str, GatheredState] = {}
        store.on_change.append(self._copy)
        store.on_status.append(self._copy)

    def retire(self, wanted: Mapping[str, Device]) -> None:
        """Before the polled devices start, as one of them may take a name."""
        for name in list(self._states):
            if name not in wanted or wanted[name].protocol is not SITE:
                del self._states[name]
                self._store.remove(name)

    def start(self, wanted: Mapping[str, Device]) -> None:
        """Once the store holds the polled devices."""
        for name, device in wanted.items():
            if device.protocol is not SITE:
                continue
            if name not in self._states:
                state = GatheredState(self._store, name, device.fields, device.polling.stale_after)
                self._store.devices[name] = self._states[name] = state
            self._states[name].follow(device.fields)

    def _copy(self, source: DeviceState, fields: Collection[str] | None = None) -> None:
        for state in self._states.values():
            state.copy(source, fields)
