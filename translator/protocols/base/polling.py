"""The scheduler, and poll groups: what is read when, and for how long its values are served."""

import asyncio
from collections.abc import Awaitable, Callable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from translator.core.clock import now
from translator.core.fields import Value
from translator.protocols.driver import Job

ON_THE_BEAT = 0.25
"""The share of its period by which a job may be late and still keep its rhythm."""
GOLDEN_RATIO = 0.6180339887
SLOT_S = 0.1
MIN_SLOTS = 10
UNSUPPORTED_BACKOFF_S = (5.0, 20.0, 60.0, 300.0)

_due = attrgetter("due")

Values = Mapping[str, Value | None]


def stagger(index: int) -> float:
    """A share of a period for each index. They lie evenly from 0 to 1, however many there are."""
    return index * GOLDEN_RATIO % 1


def slot_of(index: int, poll: float) -> float:
    """The share of each poll period after which the site's device of this index is polled.

    The devices are spread over the period, but in bunches: waking up for each costs more.
    """
    slots = max(MIN_SLOTS, round(poll / SLOT_S))
    return int(stagger(index) * slots) / slots


@dataclass(eq=False, kw_only=True, slots=True)
class PollGroup:
    """Fields that are read together. It outlasts sessions, and so does what is learned of it."""

    name: str
    """For messages, as in "cannot read the alarms"."""
    read: Callable[[], Awaitable[Values | None]]
    """Gives the values to report, or None if it has reported them with `PolledDriver.report`.

    Raises Unsupported if the device says that it has no such thing, Refused for any other no,
    and BadReply or ValueError for a reply that makes no sense.
    """
    fields: Sequence[str] = ()
    """Those that the device has if it has the group. They are unknown while it fails."""
    period: float = 0.0
    """Seconds between reads. 0 is each poll."""
    urgent: bool = False
    """Goes ahead of other groups that are due, every second time at most."""
    optional: bool = False
    """Not every model has it, and one that does not may just stay silent."""
    identity: bool = False
    """Says which unit this is, so it is read again after any gap."""
    refused_backoff: Sequence[float] = UNSUPPORTED_BACKOFF_S
    """Between tries while the device says that it has no such thing. The last goes on for ever."""
    has_worked: bool = field(default=False, init=False)
    unsupported: bool = field(default=False, init=False)
    failures: int = field(default=0, init=False)
    """In a row."""
    ignored: bool = field(default=False, init=False)
    """The device answers other requests, but was silent to this one when last asked."""


def begin(job: Job, moment: float) -> None:
    """Set the job's next run, as it is about to run at this moment."""
    # A job that made up for much lateness would run twice before another had run once.
    on_the_beat = 0 <= moment - job.due < job.every * ON_THE_BEAT
    job.due = (job.due if on_the_beat else moment) + job.every


class Scheduler:
    """Picks each device's next job. The driver may change the list of jobs at any time."""

    def __init__(
        self, jobs: Sequence[Job], poll: float, slot: float | None, changed: asyncio.Event
    ) -> None:
        """`slot`, from 0 to 1, is this device's own moment in each poll period.

        Many devices whose polls fell due together would keep clients waiting.
        """
        self._jobs, self._poll, self._slot, self._changed = jobs, poll, slot, changed
        self._loop = asyncio.get_running_loop()
        self._out_of_slot = list(jobs)
        self._last_was_urgent = False
        self._near: list[Job] = []
        self._others_due = 0.0

    def next_job(self) -> Job | None:
        """The job to run now, if one is due. It is given its next run."""
        moment, found, wanted = self._loop.time(), None, not self._last_was_urgent
        if moment >= self._others_due or self._changed.is_set():
            self._sort_out(moment)
        for job in self._near:
            if job.due > moment:
                continue
            if found is None or (
                job.due < found.due if job.urgent == found.urgent else job.urgent == wanted
            ):
                found = job
        if found:
            self._last_was_urgent = found.urgent
            begin(found, moment)
        return found

    def _sort_out(self, moment: float) -> None:
        """Most jobs are not due for a long time, and need not be looked at for each pick."""
        self._changed.clear()
        near, others_due = [], moment + self._poll
        for job in self._jobs:
            if job.due <= moment:
                near.append(job)
            elif job.due < others_due:
                others_due = job.due
        self._near, self._others_due = near, others_due

    async def wait(self) -> None:
        """Until a job is due, or the driver has changed one."""
        if self._out_of_slot:
            self._out_of_slot = [job for job in self._out_of_slot if not self._move_to_slot(job)]
        self._changed.clear()
        wake_at = min(map(_due, self._jobs)) + 0.001  # a timer may fire a hair early
        timer = self._loop.call_at(min(wake_at, self._loop.time() + 3600), self._changed.set)
        try:
            await self._changed.wait()
        finally:
            timer.cancel()
            self._others_due = 0.0
        if self._loop.time() - wake_at > self._poll * ON_THE_BEAT:
            self._out_of_slot = list(self._jobs)  # a process that stood still wakes all at once

    def _move_to_slot(self, job: Job) -> bool:
        """Move the next run earlier, to this device's slot. False if the slot has passed."""
        if self._slot is not None and job.due < float("inf"):
            sooner = job.due - (job.due - self._slot * self._poll) % min(job.every, self._poll)
            if sooner < now():
                return False
            job.due = sooner
        return True
