"""The command gate. Nothing else decides what may be written.

Theory of operation

A server decides whether a client may write at all, and turns its request into `Write`s. Then:

1. Validation. The whole request is checked before any of it is sent.
2. Repeats. What the client merely goes on holding is answered as before, and not sent.
3. The queue. A device takes one request at a time, and each write is checked again when its turn
   comes. A request stays with the driver that it was made for: if a reload replaces that driver,
   the rest of the request fails.
4. Sending. Writes go in the order given, but what switches off a load, and then what cuts the
   link, goes last, straight after the rest. The first failure ends the request, so a shutdown
   never goes out without the restart timer that came with it.
5. Audit. Each write ends as not sent, refused, unknown or done, and the log says which.

Nothing is ever kept for later, or tried again.
"""

from __future__ import annotations

import contextlib
import logging
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from translator.core.errors import DeviceError, LinkBusy, NotSent, Refused
from translator.core.fields import Field
from translator.core.journal import Journal
from translator.core.store import DeviceState
from translator.core.writes.audit import Audit, Fold
from translator.core.writes.holds import Hold, interrupted
from translator.core.writes.model import (
    Actions,
    Commands,
    Cut,
    Outcome,
    Reason,
    Write,
    WriteError,
    Writer,
)
from translator.core.writes.repeats import Repeats
from translator.core.writes.validate import Target, check_allowed, check_sendable

__all__ = [
    "Actions",
    "CommandGate",
    "Commands",
    "Cut",
    "Outcome",
    "Reason",
    "Write",
    "WriteError",
    "Writer",
]

log = logging.getLogger("translator.gate")


class CommandGate:
    """Takes each write from a server to its device's driver."""

    def __init__(self, journal: Journal) -> None:
        self.repeats = Repeats()
        self._audit = Audit(journal)
        self._targets: dict[str, Target] = {}

    def attach(self, state: DeviceState, commands: Commands, writable: Collection[str]) -> None:
        """Let these fields of the device be written, through this driver."""
        target = self._targets.get(state.name)
        if target and target.commands is commands and not target.is_retired:
            target.writable = writable
        else:
            self.retire(state.name)
            self._targets[state.name] = Target(state, commands, writable)

    def retire(self, device: str) -> None:
        """Its driver is being stopped: nothing more may reach it, not even what is queued."""
        if device in self._targets:
            self._targets[device].is_retired = True

    def detach(self, device: str) -> None:
        self._targets.pop(device).is_retired = True

    def is_open(self, device: str, field: Field) -> bool:
        return device in self._targets and field.name in self._targets[device].writable

    def would_cut(self, device: str, write: Write) -> Cut | None:
        """What the write would switch off, or None if it could not be sent."""
        try:
            check_sendable(self._targets[device], write)
        except (KeyError, WriteError):
            return None
        return self._targets[device].commands.cuts(*write)

    def hold(
        self,
        device: str,
        writer: Writer,
        writes: Sequence[Write],
        released: Iterable[Field] = (),
        unchanged: Iterable[Write] = (),
    ) -> None:
        """What a client's outputs are now, even if its request is refused. `submit` must follow.

        `released` are the actions that it gave 0, and `unchanged` what it wrote back as read.
        """
        changed = (w.field for w in writes if self.repeats.holds_another(device, writer, w))
        for field in (*released, *changed):
            self.repeats.let_go(device, writer, field)
        self.repeats.still_holds(device, writer, (*writes, *unchanged))

    def note(
        self,
        device: str | None,
        who: str,
        what: str,
        value: str,
        result: str,
        *,
        is_routine: bool = False,
    ) -> None:
        """Record a write that a server answered itself, with nothing sent."""
        fold = Fold.BY_HOUR if is_routine else Fold.BY_MINUTE
        self._audit.add(device, who, what, value, result, fold)

    async def submit(
        self, device: str, writes: Sequence[Write], who: Writer | str, *, held: bool = False
    ) -> None:
        """Return once the device has accepted all the writes, or raise WriteError.

        For a `who` that is only a name, `held` means `Actions.WINDOW`.
        """
        if isinstance(who, str):
            who = Writer(who, Actions.WINDOW if held else Actions.EVERY_REQUEST)
        if device not in self._targets:
            raise WriteError(Reason.OFFLINE)
        self.hold(device, who, writes)
        with self.repeats.waiting(who):
            try:
                await _Request(self._targets[device], writes, who, self.repeats, self._audit).run()
            except WriteError:
                await self.repeats.save_what_was_let_go(who)
                raise
            await self.repeats.save_what_was_let_go(who)


@dataclass(eq=False)
class _Step:
    """One write of a request."""

    index: int
    write: Write
    earlier: Hold | None = None
    """The action's hold that it repeats."""
    hold: Hold | None = None
    """Its own, until it has ended."""
    is_sending: bool = False
    has_ended: bool = False


class _Request:
    """One client's request, on its way through the gate."""

    def __init__(
        self,
        target: Target,
        writes: Sequence[Write],
        writer: Writer,
        repeats: Repeats,
        audit: Audit,
    ) -> None:
        self._target, self._writer, self._repeats, self._audit = target, writer, repeats, audit
        self._device = target.state.name
        self._steps = [_Step(index, write) for index, write in enumerate(writes)]
        self._current: _Step | None = None
        self._sent = 0
        self._has_holds = False

    async def run(self) -> None:
        try:
            await self._carry_out()
        except WriteError as error:
            error.index, error.sent = self._current.index if self._current else 0, self._sent
            self._end_the_rest(error)
            raise
        except BaseException:
            self._end_the_rest(None)
            raise

    async def _carry_out(self) -> None:
        has_cut = self._validate()
        for step in self._each():
            if step.earlier and step.earlier.under_way:
                await step.earlier.under_way.wait()
        async with contextlib.AsyncExitStack() as held:
            is_queued = False
            for step in self._each():
                if not (is_queued or self._earlier(step)):
                    await held.enter_async_context(self._target.queue.turn())
                    await self._save_holds()
                    if has_cut and len(self._steps) > 1:
                        await held.enter_async_context(self._target.commands.batch())
                    is_queued = True
                if earlier := self._earlier(step):
                    self._answer_again(step, earlier)
                else:
                    await self._send(step)

    def _each(self) -> Iterable[_Step]:
        for step in self._steps:
            self._current = step
            yield step

    def _validate(self) -> bool:
        """Check and order the writes, and hold the new actions. Gives whether one is a cut."""
        target = self._target
        for step in self._steps:
            if step.write.field.action:
                step.earlier = self._repeats.earlier(self._device, self._writer, step.write)
        for step in self._each():
            (check_allowed if step.earlier else check_sendable)(target, step.write)
        for step in self._each():
            if step.write.field.action and not step.earlier:
                step.hold = self._repeats.begin(self._device, self._writer, step.write)
                self._has_holds |= step.hold is not None
        if len(self._steps) < 2:
            return False
        cuts = {step: target.commands.cuts(*step.write) for step in self._steps}
        self._steps.sort(key=cuts.__getitem__)
        return any(cuts.values())

    def _earlier(self, step: _Step) -> Hold | None:
        if step.write.field.action:
            return step.earlier
        return self._repeats.earlier_state(self._target.state, self._writer, step.write)

    async def _save_holds(self) -> None:
        if not self._has_holds or await self._repeats.save():
            return
        if self._writer.actions is Actions.EDGE:
            raise WriteError(Reason.BUSY, "the state folder cannot be written, see the log")

    def _answer_again(self, step: _Step, earlier: Hold) -> None:
        step.has_ended = True
        if earlier.failure is None:
            self._log(step, "a repeat, not sent", Fold.BY_HOUR)
            return
        self._log(step, f"a repeat, not sent; last time {earlier.failure}", Fold.BY_HOUR)
        raise earlier.failure.again()

    async def _send(self, step: _Step) -> None:
        target, write = self._target, step.write
        check_sendable(target, write)  # time has passed, and with it perhaps a reload or an outage
        step.is_sending, failure, fold = True, None, Fold.NEVER
        try:
            await target.commands.write(*write)
        except Exception as error:
            failure = _as_write_error(error)
        step.is_sending = False
        if failure and failure.outcome is Outcome.NOT_SENT:
            raise failure
        if write.field.action:
            self._repeats.action_sent(self._device, write, failure)
        elif not target.is_retired:
            fails_again = self._repeats.state_sent(target.state, self._writer, write, failure)
            fold = Fold.BY_HOUR if fails_again else fold
        result = f"failed, {failure}" if failure else "accepted"
        if fold is Fold.BY_HOUR and not failure:
            result += ", but the device keeps another value"
        self._end(step, failure, result, fold)
        if failure:
            raise failure
        self._sent += 1

    def _end_the_rest(self, error: WriteError | None) -> None:
        """`error` is None if the request was cut short, as by a stop."""
        for step in (step for step in self._steps if not step.has_ended):
            if step.is_sending:
                if step.hold:
                    self._repeats.end(step.hold, interrupted(), is_answered=False)
                self._log(step, "cut short, so it may or may not have been done", Fold.NEVER)
            elif error and step is self._current:
                self._end(step, error, f"failed, not sent: {error}", Fold.BY_MINUTE)
            else:
                result = "not sent, as another failed" if error else "not sent"
                self._end(step, WriteError(Reason.BUSY, result), result, Fold.BY_MINUTE)

    def _end(self, step: _Step, failure: WriteError | None, result: str, fold: Fold) -> None:
        step.has_ended = True
        if step.hold:
            self._repeats.end(step.hold, failure and failure.again())
        self._log(step, result, fold)

    def _log(self, step: _Step, result: str, fold: Fold) -> None:
        self._audit.add_write(self._device, self._writer.name, step.write, result, fold)


def _as_write_error(error: Exception) -> WriteError:
    """What a driver's error means. Whatever does not show otherwise may have been done."""
    if isinstance(error, WriteError):
        is_unknown = error.reason is Reason.NO_ANSWER
        return WriteError(
            error.reason, error.detail, Outcome.UNKNOWN if is_unknown else error.outcome
        )
    if isinstance(error, NotSent):
        return WriteError(
            Reason.BUSY if isinstance(error, LinkBusy) else Reason.OFFLINE, str(error)
        )
    if isinstance(error, Refused):
        return WriteError(Reason.REJECTED, str(error), Outcome.REFUSED)
    if not isinstance(error, DeviceError):
        log.error("internal error in a write", exc_info=error)
    return WriteError(Reason.NO_ANSWER, str(error), Outcome.UNKNOWN)
