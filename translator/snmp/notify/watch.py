"""What to announce of one device, and when. It outlasts reloads."""

import asyncio
from collections import deque
from collections.abc import Collection

from translator.core.fields import Value
from translator.core.gateway import Gateway
from translator.core.pacing import Damper, Pace
from translator.snmp.device import ServedDevice
from translator.snmp.notify.notices import Notices
from translator.snmp.notify.trap_watch import TrapWatch
from translator.snmp.notify.ups_watch import UpsWatch

EVENTS_AT_ONCE = 50
EVENT_INTERVAL = 0.5
EVENTS_WAITING = 500


class Watch:
    """Follows one device, and has its changes announced."""

    def __init__(self, gateway: Gateway, notices: Notices, device: ServedDevice) -> None:
        self._gateway, self._notices, self._device = gateway, notices, device
        self._status: Damper[None, bool] = Damper(self._announce_status)
        self._changes: Damper[str, Value] = Damper(self._announce_change)
        self._traps = TrapWatch(notices, device)
        self._ups: UpsWatch | None = None
        self._events: deque[str] | None = None
        self._event_pace = Pace(EVENT_INTERVAL, EVENTS_AT_ONCE)
        self._event_timer: asyncio.TimerHandle | None = None
        self._first_poll: asyncio.TimerHandle | None = None
        self._await_first_poll()

    def attach(self, device: ServedDevice) -> None:
        """Follow this device, at the start and after each reload."""
        before, self._device = self._device, device
        if device.state is not before.state:
            self._await_first_poll()
        for name in self._changes.subjects():
            if name not in device.layout.notified:
                self._changes.drop(name)
        self._traps.attach(device)
        if self._ups and self._ups.ups is not device.ups:
            self._ups.close()
            self._ups = None
        if device.ups:
            self._ups = self._ups or UpsWatch(self._notices, device, device.ups)
            self._ups.device = device
        if device.state.online or not self._first_poll:
            self.status_changed()

    def status_changed(self) -> None:
        """The device went online or offline."""
        if self._first_poll:
            self._first_poll.cancel()
            self._first_poll = None
        state = self._device.state
        self._status.set(None, state.online)
        if self._ups:
            self._ups.look()
        if state.online:
            self._look_at(self._device.layout.notified)
            self._traps.look()

    def values_changed(self, fields: Collection[str]) -> None:
        """These fields have other values, or none."""
        if self._ups and not self._ups.ups.bindings.followed.isdisjoint(fields):
            self._ups.look()
        if notified := self._device.layout.notified:
            self._look_at([name for name in fields if name in notified])
        if self._device.layout.has_traps:
            self._traps.look(fields)

    def event(self, text: str) -> None:
        """Queue an event for announcement."""
        self._events = self._events or deque(maxlen=EVENTS_WAITING)
        if len(self._events) == EVENTS_WAITING:
            self._gateway.counters["snmp_notifications_lost"] += 1
        self._events.append(text)
        if not self._event_timer:
            self._announce_events()

    def close(self) -> None:
        """Cancel what is waiting."""
        for timer in (self._first_poll, self._event_timer):
            if timer:
                timer.cancel()
        for part in (self._status, self._changes, self._traps, self._ups):
            if part is not None:
                part.close()

    def _await_first_poll(self) -> None:
        """A driver that has only just started is not called offline before it had its chance."""
        if self._first_poll:
            self._first_poll.cancel()
        loop = asyncio.get_running_loop()
        self._first_poll = loop.call_later(self._device.state.stale_after, self.status_changed)

    def _look_at(self, notified: Collection[str]) -> None:
        state = self._device.state
        for name in notified:
            value = state.get(name)
            if value is not None and name in self._changes:
                self._changes.set(name, value)
            elif value is not None:
                self._changes.assume(name, value)

    def _announce_status(self, _: None, before: bool | None, online: bool | None) -> None:
        self._notices.status(self._device, bool(online))

    def _announce_change(self, name: str, before: Value | None, value: Value | None) -> None:
        if value is not None:
            self._notices.change(self._device, name, value)

    def _announce_events(self) -> None:
        self._event_timer = None
        while self._events:
            # A timer may fire a hair early.
            if (delay := self._event_pace.delay()) > 0.001:
                loop = asyncio.get_running_loop()
                self._event_timer = loop.call_later(delay, self._announce_events)
                return
            self._event_pace.spend()
            self._notices.event(self._device, self._events.popleft())
