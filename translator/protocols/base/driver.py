"""A driver made of poll groups and commands. It holds no loop, timer or back-off of its own."""

import contextlib
import math
import weakref
from abc import abstractmethod
from collections.abc import Collection, Iterable, Sequence
from types import MethodType
from typing import Generic

from translator.core.clock import now
from translator.core.errors import BadReply, NoReply, NotSent, Refused, Unsupported
from translator.core.fields import Field, Kind, Value
from translator.protocols.base.client import Client
from translator.protocols.base.command import Command, CommandPath
from translator.protocols.base.polling import PollGroup, Values, begin, stagger
from translator.protocols.base.transaction import CutShort, F
from translator.protocols.driver import Driver, DriverContext, Job

IGNORED_BACKOFF_S = (60.0, 300.0)
"""Between tries of what the device does not answer. The last goes on for ever."""
FAILING_BACKOFF_S = (0.0, 2.0, 2.0, 4.0, 6.0)
FAILURES_TO_WARN = 3
TRIAL_BACKOFF_S = 3.0
"""After a device has ignored an optional request, no such request holds its link for this long."""
ROUND_MARGIN = 1.5


class PolledDriver(Driver, Generic[F]):
    """A protocol gives it a `Client`, and says what to ask (`survey`) and what a write is."""

    retry_after: float | None = None
    """Seconds between tries of a silent device, where the poller's back-off is too long."""

    def __init__(self, context: DriverContext, client: Client[F]) -> None:
        super().__init__(context)
        self.client = client
        self.is_active = False
        """Between `start` and `stop`. At other times no command is sent."""
        self.jobs: dict[PollGroup, Job] = {}
        self._job_list: list[Job] = []
        self._is_closed = False
        self._commands = CommandPath(client, weakref.proxy(self))
        client.on_reconnect = self.after_gap

    # What a protocol says

    @abstractmethod
    async def survey(self) -> Iterable[PollGroup]:
        """Learn what the device has, now that it has answered, and give the groups to poll.

        The first poll reads them in this order, urgent ones last. Give the same objects after a
        reconnect, or what was learned of them is lost.
        """

    @abstractmethod
    def command_for(self, field: Field, value: Value) -> Command[F]:
        """Without I/O. Raises WriteError for what cannot be sent to this device."""

    def round_time(self) -> float:
        """The seconds that values must last longer, where the link is too slow for `poll`."""
        seconds = ROUND_MARGIN * len(self._job_list) * self.client.response_time.pace
        return max(0.0, seconds - self.settings.stale_after / 2)

    # What a protocol may call

    def set_groups(self, groups: Iterable[PollGroup]) -> None:
        """Poll these from now on. New ones are due at once."""
        self.jobs = {group: self.jobs.get(group) or self._job_for(group) for group in groups}
        self._job_list[:] = self.jobs.values()
        self.schedule_changed.set()

    def set_period(self, group: PollGroup, period: float) -> None:
        group.period = period
        if job := self.jobs.get(group):
            job.every = period or self.settings.poll
            if job.due > (due := now() + job.every):
                job.due = due
                self.schedule_changed.set()

    def hurry(self, groups: Iterable[PollGroup]) -> None:
        """Read these now, behind what is due already, which would otherwise starve."""
        for group in groups:
            if (job := self.jobs.get(group)) and not group.unsupported:
                job.due = min(job.due, now())
                self.schedule_changed.set()

    def hurry_together(self, groups: Iterable[PollGroup]) -> None:
        """As `hurry`, but one straight after another, in the order of the survey."""
        jobs = [self.jobs[group] for group in groups if group in self.jobs]
        due = min([now(), *(job.due for job in jobs)])
        for job in jobs:
            job.due = due
        self.schedule_changed.set()

    def read_all_again(self) -> None:
        """As after a login: ask all that costs no time-out, also what the device has refused."""
        for group, job in self.jobs.items():
            if not group.ignored:
                job.due = 0.0 if group.identity else min(job.due, now())
        self.schedule_changed.set()

    def bunch(self, moment: float) -> None:
        """Read at this moment all that falls due before or near it, so the link can be closed."""
        for job in self._job_list:
            if job.due < moment + self.settings.poll / 2:
                job.due = moment

    def report(self, group: PollGroup | None, values: Values) -> None:
        """What a reply said. The values are served until the group's next read is overdue."""
        self.state.report(values, lasts=self.lifetime(group) - self.client.lateness)

    def lifetime(self, group: PollGroup | None) -> float:
        """The seconds beyond `stale_after` for which the group's values are served."""
        period = group.period if group and group.period > self.settings.poll else 0.0
        return period + self.round_time()

    def groups_of(self, fields: Collection[str]) -> list[PollGroup]:
        wanted = set(fields)
        return [group for group in self.jobs if not wanted.isdisjoint(group.fields)]

    def forget(self, fields: Collection[str]) -> None:
        """These may have changed: they are unknown until they are read, which is soon."""
        if fields:
            self.state.update({name: None for name in fields if self.state.has(name)})
            self.hurry(self.groups_of(fields))

    async def let_urgent_go(self) -> None:
        """For a read of many transactions to call between them."""
        if self.client.has_turn or not self.state.online:  # a read-back, or a first poll
            return
        for group, job in self.jobs.items():
            # The error of one that keeps failing would end the caller's read each time.
            if job.urgent and 0 < job.due <= now() and not group.failures:
                begin(job, now())
                await job.run()

    # For the poller

    async def start(self) -> Sequence[Job]:
        try:
            await self.probe()
        except NoReply as error:
            error.retry_after = error.retry_after or self.retry_after
            raise
        self.is_active = True
        groups = list(await self.survey())
        self.jobs = {}
        self.set_groups(groups)
        for job in self._job_list:
            if job.urgent and self.state.online:  # it cannot wait for the end of the first poll
                job.due = now()
        return self._job_list

    async def probe(self) -> None:
        await self.client.probe()

    async def stop(self) -> None:
        self.is_active = False

    async def close(self) -> None:
        self.client.close()
        self._is_closed = True
        # With no circle left, a reload frees its drivers without a full garbage collection.
        for group in self.jobs:
            group.read = _read_nothing
        self.client.on_reconnect = lambda: None
        self.set_groups(())

    def after_gap(self) -> None:
        self.hurry(group for group in self.jobs if group.identity)

    # For the gate and the command path

    def check_write(self, field: Field, value: Value) -> None:
        super().check_write(field, value)
        self.command_for(field, value)

    async def write(self, field: Field, value: Value) -> None:
        before = self.state.as_reported(field.name)

        def has_effect() -> None:
            after = self.state.as_reported(field.name)
            if after is None or before in (None, after):
                raise BadReply("its yes may have been an echo, and no change can be seen")

        is_state = field.readable and not field.action
        command = self.command_for(field, value)
        await self._commands.carry_out(command, has_effect if is_state else None)

    def batch(self) -> contextlib.AbstractAsyncContextManager[None]:
        return self._commands.batch()

    def report_reply(self, values: Values) -> None:
        self.report(next(iter(self.groups_of(values)), None), values)

    async def read_back(self, unread: set[str]) -> None:
        """Read the groups of these fields now, and take each field out once it is read."""
        if self._is_closed:
            await _read_nothing()
        for group in self.groups_of(unread):
            if group.has_worked and not unread.isdisjoint(group.fields):
                await self._read(group)
                unread.difference_update(group.fields)

    # Polling

    def _job_for(self, group: PollGroup) -> Job:
        # As `partial`, in half the memory.
        poll, failed = MethodType(self._poll, group), MethodType(self._failed, group)
        job = Job(group.name, group.period or self.settings.poll, poll, group.urgent, failed=failed)
        if group.failures >= FAILURES_TO_WARN:
            job.first_poll_tries = 1  # its time-outs would slow every reconnect
        return job

    async def _read(self, group: PollGroup) -> None:
        try:
            values = await group.read()
        except ValueError as error:
            raise _unreadable(error) from None
        if values is not None:
            self.report(group, values)

    async def _poll(self, group: PollGroup) -> None:
        if group.optional and not group.has_worked:
            if not await self._try_out(group):
                return
        else:
            try:
                if (values := await group.read()) is not None:  # as `_read`, with one call less
                    self.report(group, values)
            except ValueError as error:
                raise _unreadable(error) from None
            except Refused as error:
                if error.retry_after:
                    raise
                if not await self._read_again(group):
                    return
        if group.has_worked and not group.failures and self.state.online:
            group.unsupported = group.ignored = False
            return
        if group.failures:
            self.state.warn(group.name, None)
        group.has_worked, group.unsupported, group.ignored, group.failures = True, False, False, 0
        job = self.jobs.get(group)
        if job and not self.state.online and self.settings.poll < job.every < math.inf:
            # Rare reads that fell due together would hold up the measurements for seconds.
            job.due -= 0.9 * stagger(self._job_list.index(job)) * job.every

    async def _read_again(self, group: PollGroup) -> bool:
        """Whether the device has the group. Noise that passes the checksum can cause a refusal."""
        try:
            await self._read(group)
        except Unsupported:
            if group.has_worked:
                raise
            self._mark_unsupported(group, group.refused_backoff)
            return False
        return True

    async def _try_out(self, group: PollGroup) -> bool:
        """Whether the device has shown that it has this optional group."""
        if self._must_wait(group):
            return False
        async with self.client.turn():
            if self._must_wait(group):  # a neighbour's trial went ahead of ours
                return False
            missed_at = self.client.missed_at
            try:
                await self._read(group)
                return True
            except Unsupported:
                self._mark_unsupported(group, group.refused_backoff)
            except CutShort:
                raise
            except NoReply:
                self.client.missed_at = missed_at  # to ignore this is no sign of a noisy wire
                await self.client.probe()
                self.client.bus.next_trial = now() + TRIAL_BACKOFF_S
                if group.ignored:
                    self._mark_unsupported(group, IGNORED_BACKOFF_S)
                else:  # once may be the wire's doing
                    group.ignored = True
                    self._must_wait(group)
        return False

    def _must_wait(self, group: PollGroup) -> bool:
        """Whether a trial must be put off, so that its time-outs do not hold up the rest."""
        not_before = self.client.bus.next_trial
        if group.ignored and group.unsupported and not self.state.online:
            not_before = now() + IGNORED_BACKOFF_S[0]
        if now() >= not_before:
            return False
        # What has not been tried yet goes first: it is likelier to be answered.
        self._put_off(group, not_before - now() + (0.1 if group.ignored else 0.0))
        if not group.unsupported:
            # A bit that the device lacks reads 0, which one that is not yet read must not.
            states = (name for name in group.fields if self.state.catalog[name].kind is Kind.LABEL)
            self.state.update(dict.fromkeys(states))
        return True

    def _mark_unsupported(self, group: PollGroup, backoff: Sequence[float]) -> None:
        self.state.warn(group.name, None)
        self.state.withdraw(group.fields)
        group.failures = group.failures + 1 if group.unsupported else 1
        group.unsupported = True
        self._put_off(group, max(_step(backoff, group.failures), group.period))

    def _failed(self, group: PollGroup, error: Exception) -> None:
        """The device is there, but this group could not be read."""
        state, group.failures = self.state, group.failures + 1
        if group.failures == 1:
            self.after_gap()
        if isinstance(error, Refused):
            group.unsupported = False
            state.unreadable(group.fields, str(error))
        elif not group.unsupported:
            # What has a value keeps it until it expires.
            state.update({name: None for name in group.fields if not state.has(name)})
            if group.failures >= FAILURES_TO_WARN:
                state.unreadable((n for n in group.fields if state.get(n) is None), str(error))
        if not group.fields and group.failures >= FAILURES_TO_WARN:
            state.warn(group.name, f"cannot read {group.name}: {error}")
        backoff = _step(FAILING_BACKOFF_S, group.failures)
        is_hopeless = group.failures > len(FAILING_BACKOFF_S)
        self._put_off(group, max(backoff, min(group.period, 60.0)) if is_hopeless else backoff)

    def _put_off(self, group: PollGroup, seconds: float) -> None:
        if job := self.jobs.get(group):
            job.due = now() + seconds


async def _read_nothing() -> None:
    raise NotSent("the device was taken out of use")


def _unreadable(error: ValueError) -> BadReply:
    return BadReply(f"an unreadable reply: {error}")


def _step(steps: Sequence[float], count: int) -> float:
    return steps[min(count, len(steps)) - 1]
