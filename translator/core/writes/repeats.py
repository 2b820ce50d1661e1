"""Tells a new write from the repeat of an earlier one.

Theory of operation

Many clients write all their outputs on every scan, whether or not they have changed. For an
*action*, such as a power cycle, only the first of those writes is a command. So each client's last
value for each action is kept as a *hold*, with the way in which its write ended. A write that
matches a hold is not sent. It is answered as the first was, and waits for that if it must.

Clients differ in when they let go, and the site file says it for each:

    edge            when it writes another value, or 0
    window          that too, or after 10 s without that write
    every_write     at once: it has no holds
    every_request   once it has been answered, as until then it may be retrying

The 10 s are counted only while the gateway runs and the client is not waiting for it, or our own
slowness would turn a held value into a new command. A write that was not sent leaves no hold: the
client was told so, and is still asking.

A hold is saved before its command is sent, as "unknown", so a kill at any moment cannot make the
next write look new. Letting go is saved before it is acknowledged, so a kill cannot make a new
write look like a repeat either.

A *state* is sent whenever the device does not have the value. Its hold, one for all clients,
spares the device a command on every scan, and backs off while the device refuses it, or accepts it
and keeps another value. A power cycle *interrupts* a state on purpose, so the clients that were
holding it do not cut the cycle short.
"""

import asyncio
import contextlib
from collections import Counter
from collections.abc import Awaitable, Callable, Iterable, Iterator

from translator.core.clock import now
from translator.core.fields import Field, Kind
from translator.core.store import DeviceState
from translator.core.writes.holds import DeviceHolds, Hold, Holds, Identity, Key, StateHold
from translator.core.writes.model import Actions, Outcome, Reason, Write, WriteError, Writer

WINDOW_S = 10.0
RETRIES_AFTER_RESTART_S = 30.0
"""For so long, the same SET is taken for a retry of one that a stop cut short."""
TICK_S = 0.25
STATE_BACKOFF_S = (2.0, 5.0, 15.0, 30.0)
MAX_HELD_ACTIONS = 2000
MAX_STATE_HOLDERS = 64
INTERRUPTION_MARGIN_S = 2.0
"""For the device to switch back, and say so."""
WARY_FOR_S = {Actions.EDGE: 300.0, Actions.WINDOW: WINDOW_S}
"""After the holds were lost, a first write that is not 0 may be a held one for this long."""

_LAPSES_AFTER_S = {Actions.WINDOW: WINDOW_S, Actions.EVERY_REQUEST: RETRIES_AFTER_RESTART_S}


async def _nowhere() -> bool:
    return True


class Repeats:
    """The repeat filter."""

    def __init__(self) -> None:
        self.holds = Holds()
        self.revision = 0
        """Goes up whenever there is something new to save."""
        self.save: Callable[[], Awaitable[bool]] = _nowhere
        """Returns whether the holds, as they were when it was called, are on the disk."""
        self.save_soon: Callable[[], None] = lambda: None
        self._lost_at: float | None = None
        self._is_restored = False
        self._first_wrote: dict[str, float] = {}
        self._seen_released: set[tuple[str, Key]] = set()
        self._have_let_go: set[str] = set()
        self._waiting: Counter[str] = Counter()
        self._timer: asyncio.TimerHandle | None = None

    def were_lost(self) -> None:
        """The saved holds could not be read."""
        self._lost_at = now()

    def were_restored(self) -> None:
        """Another box had the holds. Their clients may reach this one hours after its start."""
        self._is_restored = True

    @property
    def is_wary_after_restore(self) -> bool:
        """Whether a restart must begin as after a restore."""
        is_over = self._lost_at is not None and now() - self._lost_at >= max(WARY_FOR_S.values())
        return self._is_restored and not is_over

    def follow(self, devices: Iterable[Identity]) -> None:
        """Hand each hold on to the device that its client now reaches."""
        self.holds.follow(devices)
        if any(holds.actions for holds in self.holds):
            self.changed()

    def changed(self) -> None:
        self.revision += 1
        self.save_soon()
        self._keep_ticking()

    def close(self) -> None:
        if self._timer:
            self._timer.cancel()

    @contextlib.contextmanager
    def waiting(self, writer: Writer) -> Iterator[None]:
        """The client waits for an answer, so its holds do not age."""
        names = Counter((writer.name, *writer.partners))
        self._waiting += names
        try:
            yield
        finally:
            self._waiting -= names

    def still_holds(self, device: str, writer: Writer, writes: Iterable[Write]) -> None:
        """The client wrote these. Refused or not, it has not let go of what they repeat."""
        holds = self.holds.of(device)
        for field, value in writes:
            hold = (
                self._find(holds, writer, field) if field.action else holds.states.get(field.name)
            )
            if hold and hold.value == value and writer.actions is not Actions.EVERY_REQUEST:
                is_news = field.action and hold.writer.actions is not writer.actions
                hold.idle, hold.writer = 0.0, writer
                if isinstance(hold, StateHold):
                    _note_holder(hold, writer)
                elif any(holds.actions.get(key) is not hold for key in _keys(writer, field)):
                    holds.actions.update(dict.fromkeys(_keys(writer, field), hold))
                    is_news = True
                if is_news:
                    self.changed()

    def holds_another(self, device: str, writer: Writer, write: Write) -> bool:
        """Whether the client held another value for this action until now."""
        hold = self._find(self.holds.of(device), writer, write.field)
        return hold is not None and hold.value != write.value

    def let_go(self, device: str, writer: Writer, field: Field) -> None:
        """The client wrote 0 to an action, or another value than before."""
        actions, keys = self.holds.of(device).actions, _keys(writer, field)
        if self._is_wary(writer) and len(self._seen_released) < MAX_HELD_ACTIONS:
            self._seen_released.update((device, key) for key in keys)
        if [actions.pop(key) for key in keys if key in actions]:
            self._have_let_go.add(writer.name)
            self.changed()

    async def save_what_was_let_go(self, writer: Writer) -> None:
        """Before the client is answered."""
        if writer.name in self._have_let_go:
            self._have_let_go.remove(writer.name)
            await self.save()

    # Actions

    def earlier(self, device: str, writer: Writer, write: Write) -> Hold | None:
        """The hold that this write to an action repeats, if it repeats one."""
        if writer.actions is Actions.EVERY_WRITE:
            self.let_go(device, writer, write.field)
            return None
        holds, key = self.holds.of(device), (writer.name, write.field.name)
        hold = self._find(holds, writer, write.field)
        if hold is None and self._is_wary(writer) and (device, key) not in self._seen_released:
            lost = WriteError(
                Reason.NO_ANSWER, "held actions were lost, so write 0 first", Outcome.UNKNOWN
            )
            return self._add(holds, write.field, Hold(write.value, writer, lost))
        return hold

    def begin(self, device: str, writer: Writer, write: Write) -> Hold | None:
        """Hold an action that is about to be sent. `end` must follow."""
        if writer.actions is Actions.EVERY_WRITE:
            return None
        hold = Hold(write.value, writer, under_way=asyncio.Event())
        return self._add(self.holds.of(device), write.field, hold)

    def end(self, hold: Hold, failure: WriteError | None, *, is_answered: bool = True) -> None:
        """`is_answered` is False if the gateway is stopping, and the client will not be told."""
        hold.failure = failure
        if hold.under_way:
            hold.under_way.set()
        hold.under_way = None
        is_over = is_answered and hold.writer.actions is Actions.EVERY_REQUEST
        if is_over or (failure and failure.outcome is Outcome.NOT_SENT):
            self._have_let_go.add(hold.writer.name)
            for holds in self.holds:
                if holds.actions:
                    holds.actions = {k: h for k, h in holds.actions.items() if h is not hold}
        self.changed()

    # States

    def earlier_state(self, state: DeviceState, writer: Writer, write: Write) -> Hold | None:
        """The hold that makes it needless, or too soon, to send this state."""
        hold = self.holds.of(state.name).states.get(write.field.name)
        if hold is None or hold.value != write.value or writer.actions is Actions.EVERY_REQUEST:
            return None
        if hold.failure:
            # An alarm that ends, such as emergency power off, may have been the cause.
            return hold if now() < hold.retry_at and hold.alarms == set(state.alarms) else None
        if not write.field.readable:
            return hold
        if now() < hold.interrupted_until and writer.name in hold.holders:
            return hold
        current = state.get(write.field.name)
        if current is not None and current == hold.kept:
            return hold if now() < hold.retry_at and hold.alarms == set(state.alarms) else None
        return hold if current is not None and current in (write.value, hold.result) else None

    def action_sent(self, device: str, write: Write, failure: WriteError | None) -> None:
        """Note the state that the action interrupts, unless the device has refused it."""
        hold = self.holds.of(device).states.get(write.field.interrupts)
        if hold is None or (failure and failure.outcome is Outcome.REFUSED):
            return
        if now() >= hold.interrupted_until:
            since = max(hold.holders.values(), default=0.0) - WINDOW_S
            hold.holders = {name: at for name, at in hold.holders.items() if at >= since}
        hold.interrupted_until = now() + float(write.value) + INTERRUPTION_MARGIN_S

    def state_sent(
        self, state: DeviceState, writer: Writer, write: Write, failure: WriteError | None
    ) -> bool:
        """Note how a state's command ended. Gives whether it has failed just like the last."""
        states, (field, value) = self.holds.of(state.name).states, write
        before = states.pop(field.name, None)
        if writer.actions is Actions.EVERY_REQUEST:
            return False
        hold = states[field.name] = StateHold(value, writer, failure)
        if before and before.value == value:
            hold.holders = before.holders
        _note_holder(hold, writer)
        self._keep_ticking()
        if failure is None:
            result = state.get(field.name)
            is_number = field.kind is Kind.NUMBER and result is not None
            if is_number and abs(float(result or 0) - float(value)) < 1:
                hold.result = result
            if result is None or result in (value, hold.result) or (before and before.failure):
                return False
        hold.failures = 1 + (before.failures if before and before.value == value else 0)
        if failure is None:
            if hold.failures == 1:  # the device may only be slow to show it
                return False
            hold.kept = state.get(field.name)
        hold.retry_at = now() + STATE_BACKOFF_S[min(hold.failures, len(STATE_BACKOFF_S)) - 1]
        hold.alarms = frozenset(state.alarms)
        return hold.failures > 1

    def _find(self, holds: DeviceHolds, writer: Writer, field: Field) -> Hold | None:
        return next(filter(None, map(holds.actions.get, _keys(writer, field))), None)

    def _add(self, holds: DeviceHolds, field: Field, hold: Hold) -> Hold:
        while sum(len(set(each.actions.values())) for each in self.holds) >= MAX_HELD_ACTIONS:
            if not self.holds.absent:
                raise WriteError(Reason.BUSY, f"clients hold {MAX_HELD_ACTIONS} actions already")
            del self.holds.absent[0]
        # Under each of the client's addresses, as an edit of the site may take any of them away.
        holds.actions.update(dict.fromkeys(_keys(hold.writer, field), hold))
        self.changed()
        return hold

    def _is_wary(self, writer: Writer) -> bool:
        if self._is_restored and writer.actions in WARY_FOR_S:
            # Clients find the new box one by one, so each one's time runs from its first write.
            self._lost_at = now() if self._lost_at is None else self._lost_at
            if len(self._first_wrote) < MAX_HELD_ACTIONS:
                self._first_wrote.setdefault(writer.name, now())
        lost_at = self._first_wrote.get(writer.name, self._lost_at)
        return lost_at is not None and now() - lost_at < WARY_FOR_S.get(writer.actions, 0)

    def _keep_ticking(self) -> None:
        if self._timer is None:
            self._timer = asyncio.get_running_loop().call_later(TICK_S, self._tick, now())

    def _tick(self, since: float) -> None:
        # A tick that comes late shows that the process stood still, which is no fault of a client.
        elapsed, self._timer = min(now() - since, 2 * TICK_S), None
        aged: set[Hold] = set()  # several addresses and devices can share one
        for holds in self.holds:
            for key, hold in list(holds.actions.items()):
                if (lapses_after := _LAPSES_AFTER_S.get(hold.writer.actions)) is None:
                    continue
                has_lapsed = self._has_lapsed(hold, 0 if hold in aged else elapsed, lapses_after)
                aged.add(hold)
                if has_lapsed:
                    del holds.actions[key]
                    self.changed()
            for name, hold in list(holds.states.items()):
                if self._has_lapsed(hold, elapsed, WINDOW_S):
                    del holds.states[name]

    def _has_lapsed(self, hold: Hold, elapsed: float, seconds: float) -> bool:
        if not (hold.under_way or self._waiting[hold.writer.name]):
            hold.idle += elapsed
        # The first tick after a write counts time from before it too.
        if hold.idle > seconds + TICK_S:
            return True
        self._keep_ticking()
        return False


def _note_holder(hold: StateHold, writer: Writer) -> None:
    if writer.actions is Actions.EVERY_WRITE or now() < hold.interrupted_until:
        return
    for name in (writer.name, *writer.partners):
        hold.holders.pop(name, None)
        hold.holders[name] = now()
    while len(hold.holders) > MAX_STATE_HOLDERS:
        del hold.holders[next(iter(hold.holders))]


def _keys(writer: Writer, field: Field) -> list[Key]:
    return [(name, field.name) for name in (writer.name, *writer.partners)]
