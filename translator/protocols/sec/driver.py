"""What the drivers of both revisions share: the lanes, reporting, and writes."""

import time
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from translator.core.clock import now
from translator.core.errors import BadReply, DeviceError, LinkBusy, NoReply, Refused, StartOver
from translator.core.fields import Field, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.driver import Driver, DriverContext, Job
from translator.protocols.sec import lanes
from translator.protocols.sec.conversation import Conversation
from translator.protocols.sec.derived import NO_TEST, TEST_IN_PROGRESS, Lines, SelfTest, Values
from translator.protocols.sec.dialects import Dialect
from translator.protocols.sec.fields import ITEMS, ITEMS_BY_NAME, SIDES
from translator.protocols.sec.items import Item

RETRY_AFTER = 0.5
"""Sooner than the poller's back-off, as a first poll at 2400 baud takes seconds itself."""
IDENTITY = ("ups.model", "ups.firmware", "aux.model", "aux.firmware")
COUNTDOWNS = ("ups.timer.shutdown", "ups.timer.start", "ups.timer.reboot")
CALENDAR_FORMATS = {
    "battery.date": ("%Y%m%d", "yyyymmdd"),
    "device.date": ("%Y%m%d", "yyyymmdd"),
    "device.time": ("%H%M%S", "hhmmss"),
}


@dataclass(eq=False, slots=True)
class Reading:
    """One request, and the item at each position of its reply: None where the unit has none."""

    request: bytes
    group: int
    items: Sequence[Item | None]


class SecDriver(Driver):
    def __init__(self, context: DriverContext, dialect: Dialect) -> None:
        super().__init__(context)
        self.conversation = Conversation(
            dialect, self.channel, self.settings.timeout, self.state.trace
        )
        self.amenders: dict[int, Lines | SelfTest] = {}
        self._is_26 = dialect.unit is None
        self._self_test = SelfTest(remembered=self._is_26)
        self._jobs: dict[Reading, Job] = {}
        self._status: Job | None = None
        self._status_went_last = False
        self._identity: Values = {}
        self._has_reported = True
        self._had_a_full_round = False
        self.round_time = 0.0
        """Where the wire cannot carry a round of reads in each poll: how long one takes."""

    @abstractmethod
    async def learn(self, fence_reply: bytes) -> set[int]:
        """The XIDs that the unit has."""

    @abstractmethod
    def unlearn(self) -> None:
        """The next `learn` must ask the unit afresh."""

    @abstractmethod
    async def is_as_learned(self) -> bool:
        """Ask again for some part of what `learn` found."""

    @abstractmethod
    def readings(self) -> list[Reading]: ...

    @abstractmethod
    def status_reading(self, item: Item) -> Reading:
        """The quickest way to read this item."""

    @abstractmethod
    async def read(self, reading: Reading, *, first: bool = False) -> None:
        """Ask, and `deliver` each reply."""

    @abstractmethod
    def set_request(self, item: Item, value: Value) -> bytes:
        """Raises WriteError or ValueError for what cannot be sent."""

    async def start(self) -> Sequence[Job]:
        self._status = None
        try:
            fence_reply = await self.conversation.fence()
        except NoReply as error:
            error.retry_after = RETRY_AFTER
            raise
        # A session that was merely cut short is no reason to spend seconds on learning again.
        if self._had_a_full_round and not self._has_reported:
            self.unlearn()
        xids = await self.learn(fence_reply.data)
        self._has_reported = self._had_a_full_round = False
        self._adopt({ITEMS[xid].field.name for xid in xids})
        return self._plan(xids)

    async def probe(self) -> None:
        await self.conversation.fence()

    def _adopt(self, names: set[str]) -> None:
        self._self_test = SelfTest(remembered=self._is_26)
        self.amenders = {7: self._self_test}
        for group, side in enumerate(SIDES, 3):
            self.amenders[group] = Lines(side, group, names, one_voltage=self._is_26)
        self.state.withdraw(ITEMS_BY_NAME.keys() - names)

    def _plan(self, xids: set[int]) -> list[Job]:
        poll = self.settings.poll
        # The first poll goes in this order: identity first, and what lasts least long at the end.
        readings = sorted(self.readings(), key=lambda each: -lanes.period(each.group, poll))
        if not readings:
            self.unlearn()
            raise BadReply("it answers, but offers no values")
        self._jobs = {}
        for place, reading in enumerate(readings, 1):
            every = lanes.period(reading.group, poll)
            # Slow reads that fell due together would hold up the measurements for seconds.
            head_start = every * (place * 0.382 % 0.9) if every > poll else 0.0
            job = Job(reading.request.decode(), every, partial(self._begin, reading, head_start))
            self._jobs[reading] = job
        status = next((xid for xid in lanes.STATUS_XIDS if xid in xids), None)
        if status:
            self._plan_status(self.status_reading(ITEMS[status]))
        recheck = Job("recheck", poll * lanes.POLLS_BETWEEN_RECHECKS, self._recheck)
        jobs = [*(job for job in self._jobs.values() if not job.urgent), recheck]
        return [*jobs, self._status] if self._status else jobs

    def _plan_status(self, quickest: Reading) -> None:
        # A unit that is still online cannot wait for the end of the first poll.
        due = now() if self.state.online else 0.0
        reading = next((each for each in self._jobs if each.request == quickest.request), quickest)
        run = partial(self._read_status, reading)
        self._status = Job("status", self.settings.poll, run, urgent=True, due=due)
        if reading in self._jobs:
            self._jobs[reading] = self._status

    async def _begin(self, reading: Reading, head_start: float) -> None:
        job = self._jobs[reading]
        job.due -= head_start
        job.run = partial(self.read, reading)
        await job.run()

    async def _recheck(self) -> None:
        self._had_a_full_round = True
        if not self._has_reported:
            raise BadReply("it refuses every request")
        if self.state.online and not await self.is_as_learned():
            self._start_over()

    def _start_over(self) -> None:
        self.unlearn()
        raise StartOver("the unit has changed")

    async def _read_status(self, reading: Reading) -> None:
        assert self._status is not None
        poll = self.settings.poll
        self._status.every = lanes.status_period(poll, len(self.channel.link.channels))
        self._status.due = now() + self._status.every
        self._status_went_last = True
        # On a crowded link, the read of its group at each poll is all that status gets.
        if self._status.every < poll or reading in self._jobs or not self.state.online:
            await self.read(reading)
            self._status_went_last = True

    async def get(self, request: bytes, *, first: bool = False) -> bytes | None:
        """The unit's data, or None if it refuses. Status goes ahead whenever it is due."""
        status = self._status
        if status and not (first or self._status_went_last) and 0 < status.due <= now():
            await status.run()
        self._status_went_last = False
        reply = await self.conversation.get(request, first=first)
        return None if reply is None else reply.data

    def deliver(self, reading: Reading, values: Values, *, refused: bool = False) -> None:
        state, poll = self.state, self.settings.poll
        if amender := self.amenders.get(reading.group):
            absent = amender.absent
            amender.amend(values)
            if amender.absent is not absent:
                state.withdraw(amender.absent)
        if reading.group in (1, 10):
            self._check_identity(values)
        for name, groups in lanes.GROUPS_TO_HURRY.items():
            if name in values and state.online and state.get(name) not in (None, values[name]):
                # Behind what is due already, which a flickering mains would otherwise starve.
                self._hurry(groups, now())
        every, job = lanes.period(reading.group, poll), self._jobs.get(reading)
        if job and reading.group in (7, 8):
            job.every = every = poll if _is_under_way(values) else every
            job.due = min(job.due, now() + every)
        if not refused:
            state.heard()
            self._has_reported = True
        lasts = (every if every > poll else 0.0) + (
            self.round_time if job and not job.urgent else 0.0
        )
        state.update(values, lasts=lasts)

    def _check_identity(self, values: Values) -> None:
        for name in IDENTITY:
            if name in values and self._identity.setdefault(name, values[name]) != values[name]:
                self._identity.clear()
                self.state.update(dict.fromkeys(values))
                self._start_over()

    def _hurry(self, groups: Iterable[int], due: float = 0.0) -> None:
        for reading, job in self._jobs.items():
            if reading.group in groups:
                job.due = min(job.due, due)
                self.schedule_changed.set()

    def check_write(self, field: Field, value: Value) -> None:
        try:
            self.set_request(ITEMS_BY_NAME[field.name], value)
        except ValueError as error:
            raise WriteError(Reason.WRONG_VALUE, str(error)) from None
        if field.name in CALENDAR_FORMATS:
            _check_calendar(str(value), *CALENDAR_FORMATS[field.name])
        starts_test = field.name == "test.type" and int(value) > NO_TEST
        if starts_test and self.state.get("test.result") == TEST_IN_PROGRESS:
            raise WriteError(Reason.REJECTED, "a test is in progress")

    async def write(self, field: Field, value: Value) -> None:
        item = ITEMS_BY_NAME[field.name]
        request = self.set_request(item, value)
        changed = lanes.changed_by_writing(item)
        is_test = field.name == "test.type"
        try:
            await self.conversation.set(request)
        except (Refused, LinkBusy):
            raise
        except BaseException:
            if is_test:
                self._self_test.commanded(None)
            self._forget(changed)
            raise
        if is_test:
            self._self_test.commanded(value)
        try:
            if field.name != "device.baud":  # after that, the unit no longer understands us
                await self._read_back(changed)
        except DeviceError:
            pass  # the unit has accepted the write all the same
        finally:
            self._forget(changed)

    async def _read_back(self, unread: set[int]) -> None:
        for reading in list(self._jobs):
            if xids := {item.xid for item in reading.items if item} & unread:
                await self.read(reading, first=True)
                unread -= xids
                if reading.group == 7 and self._is_26:
                    unread.discard(ITEMS_BY_NAME["test.type"].xid)

    def _forget(self, xids: set[int]) -> None:
        items = [ITEMS[xid] for xid in xids]
        names = [item.field.name for item in items]
        names += ["test.outcome"] if "test.result" in names else []
        self.state.update({name: None for name in names if self.state.has(name)})
        self._hurry({item.group for item in items})


def _is_under_way(values: Values) -> bool:
    counting = any(isinstance(left := values.get(name), int) and left > 0 for name in COUNTDOWNS)
    return counting or values.get("test.result") == TEST_IN_PROGRESS


def _check_calendar(text: str, pattern: str, shown: str) -> None:
    try:
        valid = time.strftime(pattern, time.strptime(text, pattern)) == text
    except ValueError:
        valid = False
    if not valid or len(text) != len(shown):
        raise WriteError(Reason.WRONG_VALUE, f"write it as {shown}")
