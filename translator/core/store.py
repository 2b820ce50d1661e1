"""What is known of each device. Nothing else decides what is fresh."""

from __future__ import annotations

import asyncio
import heapq
import itertools
import logging
import math
from collections.abc import Callable, Collection, Iterable, Mapping, Set
from dataclasses import dataclass
from functools import partial
from types import MappingProxyType
from typing import Any

from translator.core.alarms import IGNORED, REPLACED, UNDEFINED, AlarmNews, DeviceAlarms
from translator.core.corrections import Correction, Corrector
from translator.core.device_warnings import TIMER_SLACK_S, LostSight, WarningNews, Warnings
from translator.core.fields import Catalog, Value
from translator.core.sharing import shared
from translator.core.trace import Trace

MAX_WARNINGS_SHOWN = 3

log = logging.getLogger("translator.store")

_NOTHING: Mapping[str, Value] = MappingProxyType({})

ChangeListener = Callable[["DeviceState", Collection[str]], None]
"""Gets the fields of an online device whose value, or whether it has one, changed."""
StatusListener = Callable[["DeviceState"], None]
"""Gets a device that went online or offline: all its values came or went at once."""
EventListener = Callable[["DeviceState", str], None]
AlarmListener = Callable[["DeviceState", AlarmNews], None]
WarningListener = Callable[["DeviceState", WarningNews], None]


@dataclass
class DeviceCounters:
    """What has happened to a device since it was added."""

    replies: int = 0
    timeouts: int = 0
    bad_replies: int = 0
    link_failures: int = 0
    outages: int = 0


@dataclass(slots=True, eq=False)
class _Lifetime:
    """When the values of one reply were read, and expire. They share it."""

    names: tuple[str, ...]
    """Those of the reply, for as long as they all have it. The next such reply then renews it."""
    read_at: float = 0.0
    ends_at: float = 0.0


class DeviceState:
    """One device's values. A field is known, unknown (the device has it) or unsupported.

    Call `refresh` before answering a request: a loop that was held up may get to the request
    before it gets to the timer that expires values.
    """

    def __init__(self, store: Store, name: str, catalog: Catalog, stale_after: float) -> None:
        self.name = name
        self.catalog = catalog
        self.stale_after = stale_after
        self.online = False
        self.last_reply: float | None = None
        self.last_error: str | None = None
        self.alarm_states = DeviceAlarms(
            self, partial(_call_each, store.on_alarm, self), partial(_call_each, store.on_memory)
        )
        self._warnings = Warnings(partial(_call_each, store.on_warning, self))
        self.warnings: Mapping[str, str] = self._warnings.texts
        """Standing problems that leave the device online, by topic."""
        self.causes: dict[str, str] = {}
        """Why a field is unknown, where the driver can say."""
        self.link_up = False
        self.failing = False
        """The latest request failed, and nothing has shown since that the device is there."""
        self.counters = DeviceCounters()
        self.trace = Trace(name)
        self.corrector = Corrector()
        self._store = store
        self._loop = asyncio.get_running_loop()
        self._values: dict[str, Value] = {}
        self._lifetimes: dict[str, _Lifetime] = {}
        self._unknown: set[str] = set()
        self._sight = LostSight(self)
        self._waiting: dict[str, tuple[float, asyncio.TimerHandle]] = {}
        self._next_check = math.inf
        self._timer: asyncio.TimerHandle | None = None

    # For servers

    @property
    def values(self) -> Mapping[str, Value]:
        return self._values if self.online else _NOTHING

    @property
    def alarms(self) -> Collection[str]:
        """The fields known to be in alarm."""
        return self.alarm_states.active

    @property
    def unknown_fields(self) -> Set[str]:
        """The fields that the device has, and that have no value just now."""
        return self._unknown

    @property
    def age(self) -> float | None:
        return None if self.last_reply is None else self._loop.time() - self.last_reply

    @property
    def warning(self) -> str | None:
        """The first few standing problems, as one line."""
        return "; ".join(itertools.islice(self.warnings.values(), MAX_WARNINGS_SHOWN)) or None

    @warning.setter
    def warning(self, text: str | None) -> None:
        self.warn("", text)

    def get(self, field: str) -> Value | None:
        return self._values.get(field) if self.online else None

    def has(self, field: str) -> bool:
        """Whether the device has the field, or had when last online, known just now or not."""
        return field in self._values or field in self._unknown

    def read_at(self, field: str) -> float | None:
        """When a known value was last reported. For a derived one, when its oldest input was."""
        if self.get(field) is None:
            return None
        if rule := self.catalog.rule_of.get(field):
            moments = (self.read_at(name) for name in rule.inputs)
            return min((at for at in moments if at is not None), default=self._loop.time())
        lifetime = self._lifetimes.get(field)
        return None if lifetime is None else lifetime.read_at

    def refresh(self) -> None:
        if self._loop.time() >= self._next_check:
            self._expire()

    def use_catalog(self, catalog: Catalog) -> None:
        """Take a reloaded site's fields and rules, and stay online."""
        before, self.catalog = self.catalog, catalog
        if catalog is before:
            return
        self.alarm_states.hold_news()
        underived = {rule.field for rule in before.rules} - {rule.field for rule in catalog.rules}
        held = (*self._values, *self._unknown)
        gone = [name for name in held if name in underived or name not in catalog]
        for name in gone:
            self._drop(name)
        self.alarm_states.end(gone, UNDEFINED)
        self.alarm_states.announce(gone)
        self.alarm_states.end_undefined()
        if self.online:
            changed = self._derive(range(len(catalog.rules)))
            self._publish([*{*changed, *filter(self.has, catalog.alarms)}])
            self._sight.look()

    def use_corrections(self, corrections: Mapping[str, Correction]) -> None:
        """Take a site's corrections. They apply at once, and make no value any fresher."""
        if corrections != self.corrector.corrections:
            held = {name: self._values[name] for name in self._lifetimes}
            if reported := self.corrector.change(corrections, held):
                self.alarm_states.hold_news()
                self._take(reported)

    # For rules

    def has_waited(self, field: str, delay: float) -> bool:
        """Whether `delay` has passed since the first call after `stop_waiting`.

        If not, the field's rule is evaluated again when it has.
        """
        since, timer = self._waiting.get(field, (self._loop.time(), None))
        if since + delay <= self._loop.time() + TIMER_SLACK_S:
            return True
        if timer is None or timer.when() != since + delay:
            self.stop_waiting(field)
            self._waiting[field] = since, self._loop.call_at(since + delay, self._rederive, field)
        return False

    def stop_waiting(self, field: str) -> None:
        """What the field's rule was timing has ended."""
        if field in self._waiting:
            self._waiting.pop(field)[1].cancel()

    # For drivers

    def as_reported(self, field: str) -> Value | None:
        """As `get`, but before any correction: to compare with what a reply says."""
        return self.corrector.as_reported(field, self.get(field))

    def heard(self) -> None:
        """A good reply came."""
        if (moment := self._loop.time()) >= self._next_check:
            self._expire()
        self.last_reply, self.failing = moment, False
        self.counters.replies += 1
        if moment + self.stale_after < self._next_check:
            self._check_by(moment + self.stale_after)

    def report(self, values: Mapping[str, Value | None], *, lasts: float = 0.0) -> None:
        """What a good reply said, by the fields' own names; None is "unknown just now".

        A value expires `lasts` + `stale_after` from now. A field that is read less often than
        each poll gives its period as `lasts`.
        """
        self.heard()
        self.update(values, lasts=lasts)

    def update(self, values: Mapping[str, Value | None], *, lasts: float = 0.0) -> None:
        """As `report`, for what the driver works out itself: it is no sign of life."""
        if not (names := tuple(values)):
            return
        lifetime = self._lifetimes.get(names[0])
        if lifetime is None or lifetime.names != names:
            for before in filter(None, map(self._lifetimes.get, names)):
                before.names = ()
            self._lifetimes.update(dict.fromkeys(names, lifetime := _Lifetime(shared(names))))
        lifetime.read_at = moment = self._loop.time()
        lifetime.ends_at = ends_at = moment + lasts + self.stale_after
        if ends_at < self._next_check:
            self._check_by(ends_at)
        self._take(values)

    def unreadable(self, fields: Iterable[str], cause: str) -> None:
        """The device has these fields, and they are unknown for this reason. It is warned of."""
        causes = {name: cause for name in fields if self.causes.get(name) != cause}
        if causes:
            self.causes.update(causes)
            self.update(dict.fromkeys(causes))
            self._sight.look()

    def warn(self, topic: str, text: str | None) -> None:
        """Set the standing problem of this topic, or end it with None. It is announced once."""
        self._warnings.set(topic, text)

    def withdraw(self, fields: Iterable[str]) -> None:
        """The device does not support these fields.

        An alarm that it has given a reading of becomes unknown instead: to end that, call
        `replaced` or `ignore`.
        """
        self._announce([name for name in list(fields) if self._withdraw(name)])

    def replaced(self, fields: Iterable[str] | None = None) -> None:
        """Another unit has taken the place of the device, or of the part with these fields.

        They are unsupported until they are reported again, and their alarms end.
        """
        self._release(self.catalog.names() if fields is None else fields, REPLACED)

    def ignore(self, fields: Iterable[str]) -> None:
        """The user no longer wants these fields: they are unsupported, and their alarms end."""
        self._release(fields, IGNORED)

    def identify(self, unit: str, fields: Iterable[str] | None = None) -> None:
        """Say which unit answers, such as by its serial number, before reporting its values.

        If it is not the one that answered last, even before a restart, that one is `replaced`.
        A unit that only relays the values of others, as a hub does, gives its own `fields`.
        """
        before, self.alarm_states.unit = self.alarm_states.unit, unit
        if before not in (None, unit):
            self.replaced(fields)
        if before != unit:
            _call_each(self._store.on_memory)

    def last_active(self, field: str) -> Value | None:
        """The value that raised this alarm, if no reading has ended it, even before a restart."""
        alarm = self.alarm_states.standing.get(field)
        return self.catalog[field].code(alarm.label) if alarm and field in self.catalog else None

    def complete(self) -> None:
        """A full poll is in: go online, provided the device was heard from lately."""
        self.refresh()
        age = self.age
        if not self.online and age is not None and age < self.stale_after:
            self.online = True
            self.last_error = None
            self._derive(range(len(self.catalog.rules)))
            alarms = [name for name in self.catalog.alarms if self.has(name)]
            self.alarm_states.unknown_since.clear()
            self.alarm_states.update(alarms)
            self._store.status_changed(self)
            self.alarm_states.announce(alarms)
            self._sight.look()

    def lose(self, cause: str) -> None:
        """Go offline now: what answers for the device says that its values are old."""
        self.last_error = cause
        self._go_offline()

    def event(self, text: str) -> None:
        """Something happened once, such as a new entry in the device's log."""
        self._store.event_happened(self, text)

    def close(self) -> None:
        if self._timer:
            self._timer.cancel()
        self._next_check = math.inf
        self.online = False
        for field in list(self._waiting):
            self.stop_waiting(field)
        for part in (self.alarm_states, self._warnings, self._sight):
            part.close()

    def _take(self, values: Mapping[str, Value | None]) -> None:
        """Hold these values, for whatever lifetimes they have."""
        held = self._values
        changed: list[str] = []
        if not self.corrector.corrections:
            if values.items() <= held.items():  # most replies repeat the last one
                return
            if not (values := self._take_drift(values, changed)):
                self._announce(changed)
                return
        values, causes = self.corrector.apply(values, self.catalog, held)
        for name, value in values.items():
            if value is None:
                if name not in self._unknown:
                    changed.append(name)
                self._forget(name)
            elif (before := held.get(name)) != value:
                held[name] = value
                if before is None:
                    self._unknown.discard(name)
                if self.causes:
                    self.causes.pop(name, None)
                changed.append(name)
        has_new_causes = bool(causes) and self._set_causes(causes)
        self._announce(changed)
        if has_new_causes:
            self._sight.look()

    def _take_drift(self, values: Mapping[str, Any], changed: list[str]) -> dict[str, Value | None]:
        """Take each known number that has merely moved, as most changes are. Gives the others."""
        held, bounds = self._values, self.catalog.bounds
        others: dict[str, Value | None] = {}
        for name, value in values.items():
            try:
                if value == held[name]:
                    continue
                low, high = bounds[name]
                if low <= value <= high:
                    held[name] = value
                    changed.append(name)
                    continue
            except (KeyError, TypeError):  # it was unknown, or is no number
                pass
            others[name] = value
        return others

    def _set_causes(self, causes: Mapping[str, str | None]) -> bool:
        """Returns whether that changed anything."""
        new = {name: cause for name, cause in causes.items() if self.causes.get(name) != cause}
        for name, cause in new.items():
            if cause is None:
                del self.causes[name]
            else:
                self.causes[name] = cause
        return bool(new)

    def _forget(self, name: str) -> None:
        self._values.pop(name, None)
        if lifetime := self._lifetimes.pop(name, None):
            lifetime.names = ()
        self._unknown.add(name)

    def _drop(self, name: str) -> None:
        self._forget(name)
        self._unknown.discard(name)
        self.causes.pop(name, None)
        self.stop_waiting(name)

    def _withdraw(self, name: str) -> bool:
        """Returns whether that changed anything."""
        if self.alarm_states.was_read(name):
            is_known = name in self._values
            self._forget(name)
            return is_known
        has = self.has(name)
        self._drop(name)
        return has

    def _release(self, fields: Iterable[str], reason: str) -> None:
        named = set(fields).difference(self.catalog.rule_of)
        gone = sorted(filter(self.has, named))
        for name in gone:
            self._drop(name)
        for rule in self.catalog.rules:
            if named.isdisjoint(rule.inputs) or any(map(self.has, rule.inputs)):
                continue
            named.add(rule.field)
            if self.has(rule.field) and (self.alarm_states.was_read(rule.field) or gone):
                self._drop(rule.field)
                gone.append(rule.field)
        self.alarm_states.end(gone, reason)
        self._announce(gone)
        self.alarm_states.announce(gone)

    def _announce(self, changed: list[str]) -> None:
        if not changed:
            return
        dependents = self.catalog.dependents
        if dependents and self.online and not dependents.keys().isdisjoint(changed):
            due = {at for name in changed if name in dependents for at in dependents[name]}
            changed += self._derive(due)
        self._publish(changed)

    def _derive(self, positions: Iterable[int]) -> list[str]:
        """Evaluate these rules, and those that follow from them. Returns the changed fields."""
        rules, dependents = self.catalog.rules, self.catalog.dependents
        due, changed = sorted(positions), []
        while due:
            rule = rules[heapq.heappop(due)]
            name = rule.field
            if not rule.applies(self):
                if not self._withdraw(name):
                    continue
            elif (value := rule.evaluate(self)) is None:
                if name in self._unknown:
                    continue
                self._forget(name)
            elif value == self._values.get(name):
                continue
            else:
                self._values[name] = value
                self._unknown.discard(name)
            changed.append(name)
            for position in dependents.get(name, ()):
                if position not in due:
                    heapq.heappush(due, position)
        return changed

    def _rederive(self, field: str) -> None:
        self.refresh()
        if self.online and (rule := self.catalog.rule_of.get(field)):
            self._publish(self._derive([self.catalog.rules.index(rule)]))

    def _publish(self, changed: list[str]) -> None:
        if not (changed and self.online):
            return
        defined = self.catalog.alarms
        alarms = [] if defined.keys().isdisjoint(changed) else [n for n in changed if n in defined]
        if alarms:
            self.alarm_states.update(alarms)
        self._store.values_changed(self, changed)
        if alarms:
            self.alarm_states.announce(alarms)
            if self.alarm_states.unknown_since:
                self._sight.look_later()
        if self._sight.fields and not self._sight.fields.isdisjoint(changed):
            self._sight.look()

    def _check_by(self, moment: float) -> None:
        if moment < self._next_check:
            if self._timer:
                self._timer.cancel()
            self._next_check = moment
            self._timer = self._loop.call_at(moment, self._expire)

    def _expire(self) -> None:
        # A timer may fire a hair early.
        moment = max(self._loop.time(), self._next_check)
        self._next_check = math.inf
        if self._timer:
            self._timer.cancel()
        silent_at = -math.inf if self.last_reply is None else self.last_reply + self.stale_after
        if moment < (first := min(silent_at, self._first_expiry())):
            self._check_by(first)  # all has been read again meanwhile
            return
        expired = [name for name, each in self._lifetimes.items() if each.ends_at <= moment]
        # The values of a silent device would expire one request after another, and a client
        # would take the rest for a working device. So the first to go takes all with it.
        falling_silent = expired and self.failing and silent_at - moment <= self.stale_after / 2
        if moment >= silent_at or falling_silent:
            self._go_offline()
            return
        for name in expired:
            self._forget(name)
        self._check_by(min(silent_at, self._first_expiry()))
        self._announce(expired)

    def _first_expiry(self) -> float:
        return min((each.ends_at for each in set(self._lifetimes.values())), default=math.inf)

    def _go_offline(self) -> None:
        self._unknown.update(self._values)
        self._values.clear()
        self._lifetimes.clear()
        if self.online:
            self.online = False
            self.counters.outages += 1
            self._store.status_changed(self)


class Store:
    """All devices' states. Listeners are called at once, in their order, and must not block."""

    def __init__(self) -> None:
        self.devices: dict[str, DeviceState] = {}
        self.on_change: list[ChangeListener] = []
        self.on_status: list[StatusListener] = []
        self.on_event: list[EventListener] = []
        self.on_alarm: list[AlarmListener] = []
        self.on_warning: list[WarningListener] = []
        self.on_memory: list[Callable[[], None]] = []
        """Told when what a device's alarms must remember over a restart has changed."""

    def add(self, name: str, catalog: Catalog, stale_after: float) -> DeviceState:
        self.devices[name] = DeviceState(self, name, catalog, stale_after)
        return self.devices[name]

    def remove(self, name: str) -> None:
        self.devices.pop(name).close()

    def values_changed(self, device: DeviceState, fields: Collection[str]) -> None:
        _call_each(self.on_change, device, fields)

    def status_changed(self, device: DeviceState) -> None:
        _call_each(self.on_status, device)

    def event_happened(self, device: DeviceState, text: str) -> None:
        _call_each(self.on_event, device, text)


def _call_each(listeners: Iterable[Callable[..., None]], *arguments: object) -> None:
    for listener in listeners:
        try:
            listener(*arguments)
        except Exception:
            # One server's fault must not leave another serving the old value.
            log.exception("internal error in %s", listener)
