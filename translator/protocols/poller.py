"""Keeps one device polled, whatever happens."""

import asyncio
import logging
from collections.abc import Callable, Sequence

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkDown, NoReply, StartOver
from translator.core.journal import Throttle
from translator.core.store import DeviceState
from translator.protocols.base.polling import Scheduler, begin
from translator.protocols.driver import Driver, Job

BACKOFF = (0.1, 0.5, 1.0, 2.0, 3.0)
"""Seconds between tries to reach a lost device; the last goes on for ever."""
PROBE_TRIES = 2
MAX_RETRY_WAIT_S = 2.0

log = logging.getLogger("translator.poller")


class Poller:
    """Starts a driver, runs its jobs as the scheduler picks them, and starts it again if lost."""

    def __init__(
        self,
        driver: Driver,
        never_online: Callable[[DeviceState], None] | None = None,
        phase: float | None = None,
    ) -> None:
        """`never_online` is called if the very first try to reach the device fails.

        `phase`, from 0 to 1, is its own moment in each poll period.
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
        tries: dict[Job, int] = {}
        done: set[Job] = set()
        # One job can bring on others, as a list of outlets does.
        while left := [j for j in jobs if j not in done and tries.get(j, 0) < j.first_poll_tries]:
            # Urgent values are read last, to be at their freshest when the device appears.
            job = min(left, key=lambda job: (tries.get(job, 0), job.urgent))
            tries[job] = tries.get(job, 0) + 1
            begin(job, now())
            try:
                await job.run()
                done.add(job)
            except Exception as error:
                await self._get_over(job, error)
        if done:
            self._state.complete()
        if jobs and not (done and self._state.online):
            raise BadReply(f"it answers, but gives no values ({self._state.last_error})")
        if jobs:
            self.tried.set()

    async def _keep_polling(self, jobs: Sequence[Job]) -> None:
        if not jobs:
            await asyncio.Future()
        driver, began = self._driver, now()
        scheduler = Scheduler(jobs, driver.settings.poll, self._phase, driver.schedule_changed)
        while self._state.online:
            if (job := scheduler.next_job()) is None:
                await driver.idle()
                await scheduler.wait()
                continue
            try:
                await job.run()
            except Exception as error:
                await self._get_over(job, error)
            else:
                if self._failed_sessions and now() - began > BACKOFF[-1]:
                    self._failed_sessions = 0

    async def _get_over(self, job: Job, error: Exception) -> None:
        """The job has failed. Raises if the device is lost."""
        is_refused = isinstance(error, DeviceError) and error.retry_after
        if is_refused or isinstance(error, LinkDown | StartOver):
            raise error
        self._record(error)
        await self._probe()
        job.due = now() + min(job.every, MAX_RETRY_WAIT_S)
        if job.failed:
            job.failed(error)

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
        if isinstance(error, NoReply | BadReply | LinkDown):
            state.last_error = self._driver.channel.link.explain(state.last_error)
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
