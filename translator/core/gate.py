"""The command gate. Nothing else decides what may be written."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from translator.core.clock import now
from translator.core.errors import DeviceError, LinkBusy, NotSent, Refused
from translator.core.fields import Field, Kind, Value
from translator.core.journal import QUIET_PERIOD, Journal, Throttle
from translator.core.store import DeviceState
from translator.core.writes.model import Commands, Cut, Outcome, Reason, Write, WriteError

__all__ = ["CommandGate", "Commands", "Cut", "Outcome", "Reason", "Write", "WriteError"]

REPEAT_WINDOW = 10.0
LONGEST_WAIT = 5.0
"""How long a request may wait behind other writes to its device before it is refused."""
MOST_WAITING = 16
MOST_UNSENT_LINES = 200
"""Audit lines in each quiet period for writes that reached no device. The rest are counted."""

log = logging.getLogger("translator.gate")


@dataclass
class _LastWrite:
    value: Value
    time: float
    failure: Reason | None = None
    result: Value | None = None
    """What the device made of the value: it may have rounded it."""


@dataclass
class _Target:
    state: DeviceState
    commands: Commands
    writable: Collection[str]
    lock: asyncio.Lock = field(default_factory=asyncio.Lock)
    waiting: int = 0
    last_writes: dict[str, _LastWrite] = field(default_factory=dict)


class CommandGate:
    """Servers decide whether a client may write at all; the gate decides the rest."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._unsent = Throttle()
        self._unsent_lines = 0
        self._period_ends = 0.0
        self._targets: dict[str, _Target] = {}

    def attach(self, state: DeviceState, commands: Commands, writable: Collection[str]) -> None:
        """Attaching a name again keeps its history, so a held action survives a reload."""
        target = self._targets.setdefault(state.name, _Target(state, commands, writable))
        target.state, target.commands, target.writable = state, commands, writable

    def detach(self, device: str) -> None:
        self._targets.pop(device).writable = ()

    def rename(self, former_names: Mapping[str, str]) -> None:
        """Move each history to its equipment's new name. Both names must be attached."""
        moving = {new: self._targets[old].last_writes for new, old in former_names.items()}
        for old in former_names.values():
            self._targets[old].last_writes = {}
        for new, history in moving.items():
            self._targets[new].last_writes.update(history)

    def is_open(self, device: str, field: Field) -> bool:
        return device in self._targets and field.name in self._targets[device].writable

    def rearm(self, device: str, field: Field) -> None:
        """The client let go of an action, so its next write of the same value is a new one."""
        if device in self._targets:
            self._targets[device].last_writes.pop(field.name, None)

    def hold(self, device: str, writes: Sequence[Write]) -> None:
        """The client still holds these, in a request that may never come to `submit`."""
        if device in self._targets:
            _keep_holding(self._targets[device], writes)

    def note(self, device: str | None, who: str, what: str, value: str, result: str) -> None:
        """Record a write that a server settled itself, with nothing sent."""
        self._audit(device, who, what, value, result, sent=False)

    async def submit(
        self, device: str, writes: Sequence[Write], who: str, *, held: bool = False
    ) -> None:
        """Check all the writes, then send them in order; return once the device accepted all.

        `held` is for clients that rewrite their outputs on every scan: repeats are not sent.
        """
        if device not in self._targets:
            raise WriteError(Reason.OFFLINE)
        target = self._targets[device]
        if held:
            _keep_holding(target, writes)
        index = done = sent = 0
        has_turn = False
        try:
            for index, write in enumerate(writes):  # noqa: B007 - the handler reports the index
                _check(target, write)
            index = 0
            await _take_turn(target)
            has_turn = True
            try:
                for index, write in enumerate(writes):  # noqa: B007
                    sent += await self._carry_out(target, write, who, held)
                    done += 1
            finally:
                target.lock.release()
        except WriteError as error:
            error.index, error.sent = index, sent
            for position in range(done, len(writes)):
                result = f"failed, {error}" if position == index else "not sent, as another failed"
                reached_device = position == index and error.__cause__ is not None
                self._audit_write(device, who, writes[position], result, sent=reached_device)
            raise
        except asyncio.CancelledError:
            for position in range(done, len(writes)):
                begun = has_turn and position == done
                result = "cut short, so it may or may not have been done" if begun else "not sent"
                self._audit_write(device, who, writes[position], result, sent=begun)
            raise

    async def _carry_out(self, target: _Target, write: Write, who: str, held: bool) -> bool:
        name, state = write.field.name, target.state
        _check(target, write)  # time has passed, and with it perhaps a reload or an outage
        if held and (last := _repeated(target, write)):
            last.time = now()
            if write.field.action and last.failure:
                raise WriteError(last.failure, "not tried again until the client lets go")
            if write.field.action or (not last.failure and _still_has(state, write, last)):
                self._audit_write(state.name, who, write, "a repeat, not sent", sent=False)
                return False
        record = _LastWrite(write.value, now(), Reason.NO_ANSWER)
        if held:
            target.last_writes[name] = record
        try:
            await target.commands.write(write.field, write.value)
        except Exception as error:
            failure = _as_write_error(error)
            record.failure = failure.reason
            if failure.reason is Reason.BUSY:
                target.last_writes.pop(name, None)
            raise failure from error
        finally:
            record.time = now()
        record.failure = None
        if _is_rounded(write, state.get(name)):
            record.result = state.get(name)
        self._audit_write(state.name, who, write, "accepted", sent=True)
        return True

    def _audit_write(self, device: str, who: str, write: Write, result: str, *, sent: bool) -> None:
        shown = write.field.label(write.value) or repr(write.value)
        self._audit(device, who, write.field.name, shown, result, sent=sent)

    def _audit(
        self, device: str | None, who: str, what: str, value: str, result: str, *, sent: bool
    ) -> None:
        text = f"write by {who}: {what} = {value[:100]}: {result}"
        # A PLC repeats itself many times a second. What reached the device is always logged.
        line = text if sent else self._admit_unsent(device, text)
        if line:
            self._journal.add("write", device, line)

    def _admit_unsent(self, device: str | None, text: str) -> str | None:
        if now() >= self._period_ends:
            self._period_ends, self._unsent_lines = now() + QUIET_PERIOD, 0
        # A client that varies what it writes would make each line a new topic.
        topic = (device, text) if self._unsent_lines < MOST_UNSENT_LINES else "the rest"
        line = self._unsent.admit(topic, text)
        self._unsent_lines += line is not None
        return line


def _check(target: _Target, write: Write) -> None:
    field, value = write
    if field.name not in target.writable:
        raise WriteError(Reason.NOT_WRITABLE)
    if isinstance(value, str) != (field.kind is Kind.TEXT):
        raise WriteError(Reason.WRONG_TYPE)
    if isinstance(value, str):
        if field.max_length is not None and len(value) > field.max_length:
            raise WriteError(Reason.WRONG_LENGTH, f"at most {field.max_length} characters")
        if not value.isprintable():
            raise WriteError(Reason.WRONG_VALUE, "it holds a control character")
    elif field.kind is Kind.LABEL:
        if field.label(value) is None:
            raise WriteError(Reason.WRONG_VALUE, "no label has this code")
    elif field.range and not field.range[0] <= value <= field.range[1]:
        raise WriteError(Reason.WRONG_VALUE, "outside {:.10g} to {:.10g}".format(*field.range))
    target.state.refresh()
    if not target.state.online:
        raise WriteError(Reason.OFFLINE)
    target.commands.check_write(field, value)


async def _take_turn(target: _Target) -> None:
    if target.waiting >= MOST_WAITING:
        raise WriteError(Reason.BUSY)
    target.waiting += 1
    try:
        async with asyncio.timeout(LONGEST_WAIT):
            await target.lock.acquire()
    except TimeoutError:
        raise WriteError(Reason.BUSY) from None
    finally:
        target.waiting -= 1


def _repeated(target: _Target, write: Write) -> _LastWrite | None:
    last = target.last_writes.get(write.field.name)
    if last and last.value == write.value and now() - last.time <= REPEAT_WINDOW:
        return last
    return None


def _keep_holding(target: _Target, writes: Sequence[Write]) -> None:
    """A refused repeat still counts as held, or an action would fire again after an outage."""
    for write in writes:
        if last := _repeated(target, write):
            last.time = now()


def _is_rounded(write: Write, result: Value | None) -> bool:
    if write.field.kind is not Kind.NUMBER or result is None:
        return False
    return abs(float(result) - float(write.value)) < 1


def _still_has(state: DeviceState, write: Write, last: _LastWrite) -> bool:
    if not write.field.readable:
        return True
    current = state.get(write.field.name)
    return current is not None and current in (write.value, last.result)


def _as_write_error(error: Exception) -> WriteError:
    if isinstance(error, WriteError):
        return WriteError(error.reason, error.detail)
    if isinstance(error, Refused):
        return WriteError(Reason.REJECTED, str(error))
    if isinstance(error, LinkBusy):
        return WriteError(Reason.BUSY, str(error))
    if isinstance(error, NotSent):
        return WriteError(Reason.OFFLINE, f"not sent, as {error}")
    if not isinstance(error, DeviceError):
        log.error("internal error in a write", exc_info=error)
    return WriteError(Reason.NO_ANSWER, str(error))
