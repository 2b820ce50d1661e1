"""Keeps one device polled, whatever happens."""

import asyncio
import logging
from collections.abc import Callable, Sequence

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkDown, NoReply, StartOver
from translator.core.journal import Throttle
from translator.core.store import DeviceState
from translator.protocols.driver import Driver, Job

BACKOFF = (0.1, 0.5, 1.0, 2.0, 3.0)
"""Seconds between tries to reach a lost device; the last goes on for ever."""
FIRST_POLL_TRIES = 3
PROBE_TRIES = 2
LONGEST_RETRY = 2.0
ON_THE_BEAT = 0.25
"""The share of its period by which a job may be late and still keep its rhythm."""

log = logging.getLogger("translator.poller")


class Poller:
    def __init__(
        self,
        driver: Driver,
        never_online: Callable[[DeviceState], None] | None = None,
        phase: float | None = None,
    ) -> None:
        """`never_online` is called if the very first try to reach the device fails.

        `phase`, from 0 to 1, is its own moment in each poll period. Many devices whose polls
        fell due together would keep clients waiting.
        """
        self._driver = driver
        self._never_online = never_online
        self._phase = phase
        self._state = driver.state
        self._faults = Throttle(600)
        self._failed_sessions = 0
        self.tried = asyncio.Event()
        """Set once the first full poll is in, or has failed."""

    async def run(self) -> None:
        """Ends only by being cancelled."""
        try:
            while True:
                await asyncio.sleep(await self._session())
        finally:
            await self._driver.close()

    async def _session(self) -> float:
        """Poll until the device is lost, and say how long to wait before trying again."""
        retry_after = None
        try:
            try:
                jobs = await self._driver.start()
                self._state.link_up = True
                await self._first_poll(jobs)
                await self._keep_polling(jobs)
            finally:
                await self._driver.stop()
        except StartOver:
            pass
        except Exception as error:
            self._record(error)
            if self._never_online and not (self.tried.is_set() or self._state.online):
                self._never_online(self._state)
            self.tried.set()
            retry_after = error.retry_after if isinstance(error, DeviceError) else None
        self._failed_sessions += 1
        return retry_after or BACKOFF[min(self._failed_sessions, len(BACKOFF)) - 1]

    async def _first_poll(self, jobs: Sequence[Job]) -> None:
        # Urgent values are read last, to be at their freshest when the device appears.
        left = sorted(jobs, key=lambda job: job.urgent)
        for _ in range(FIRST_POLL_TRIES):
            left = [job for job in left if not await self._run(job)]
        if jobs and len(left) == len(jobs):
            raise BadReply(f"it answers, but gives no values ({self._state.last_error})")
        if jobs:
            self._state.complete()
            self.tried.set()

    async def _keep_polling(self, jobs: Sequence[Job]) -> None:
        if not jobs:
            await asyncio.Future()
        changed, last_was_urgent = self._driver.schedule_changed, False
        loop, began = asyncio.get_running_loop(), now()
        out_of_phase = jobs
        while self._state.online:
            moment = loop.time()
            due = [job for job in jobs if job.due <= moment]
            if not due:
                out_of_phase = [job for job in out_of_phase if not self._bring_into_phase(job)]
                changed.clear()
                # A timer may fire a hair early.
                wake_at = min(job.due for job in jobs) + 0.001
                timer = loop.call_at(wake_at, changed.set)
                try:
                    await changed.wait()
                finally:
                    timer.cancel()
                if loop.time() - wake_at > self._driver.settings.poll * ON_THE_BEAT:
                    out_of_phase = jobs  # a process that stood still wakes all pollers at once
                continue
            job = min(due, key=lambda job: (job.urgent == last_was_urgent, job.due))
            last_was_urgent = job.urgent
            if await self._run(job) and moment - began > BACKOFF[-1]:
                self._failed_sessions = 0

    def _bring_into_phase(self, job: Job) -> bool:
        """Only by running it sooner, so not if its moment has just passed."""
        if self._phase is not None:
            poll = self._driver.settings.poll
            sooner = job.due - (job.due - self._phase * poll) % min(job.every, poll)
            if sooner < now():
                return False
            job.due = sooner
        return True

    async def _run(self, job: Job) -> bool:
        """Whether the job succeeded. Raises if the device is lost."""
        moment = now()
        # A job that made up for much lateness would run twice before another had run once.
        on_the_beat = 0 <= moment - job.due < job.every * ON_THE_BEAT
        job.due = (job.due if on_the_beat else moment) + job.every
        try:
            await job.run()
        except (LinkDown, StartOver):
            raise
        except Exception as error:
            if isinstance(error, DeviceError) and error.retry_after:
                raise
            self._record(error)
            await self._probe()
            job.due = now() + min(job.every, LONGEST_RETRY)
            return False
        return True

    async def _probe(self) -> None:
        for tries_left in reversed(range(PROBE_TRIES)):
            try:
                await self._driver.probe()
            except (NoReply, BadReply) as error:
                if not tries_left:
                    raise
                self._record(error)
            else:
                self._state.failing = False
                return

    def _record(self, error: Exception) -> None:
        state = self._state
        state.failing = True
        state.link_up = not isinstance(error, LinkDown)
        state.last_error = str(error)
        if isinstance(error, NoReply):
            state.counters.timeouts += 1
        elif isinstance(error, LinkDown):
            state.counters.link_failures += 1
        else:
            state.counters.bad_replies += 1
        if not isinstance(error, DeviceError):
            state.last_error = f"internal error ({type(error).__name__}): see the log"
            if line := self._faults.admit(type(error), f"{state.name}: internal error"):
                log.error("%s", line, exc_info=error)
