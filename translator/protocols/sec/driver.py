"""What the drivers of both revisions share: poll groups, reporting, and commands."""

import time
from abc import abstractmethod
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass
from functools import partial

from translator.core.errors import BadReply, NoReply, StartOver
from translator.core.fields import Field, Value
from translator.core.gate import Cut, Reason, WriteError
from translator.core.sharing import shared
from translator.core.text import decode_device_text, printable
from translator.protocols.base.command import Command
from translator.protocols.base.driver import PolledDriver
from translator.protocols.base.polling import PollGroup
from translator.protocols.driver import DriverContext
from translator.protocols.sec import groups
from translator.protocols.sec.client import SecClient, check_accepted
from translator.protocols.sec.derived import NO_TEST, TEST_IN_PROGRESS, Lines, SelfTest
from translator.protocols.sec.fields import ITEMS, ITEMS_BY_NAME, SIDES
from translator.protocols.sec.frames import Frame
from translator.protocols.sec.items import MAX_NUMBER_BYTES, Item, Values

IDENTITY = ("ups.model", "ups.firmware", "aux.model", "aux.firmware")
ON_BATTERY = {"output.source": 1, "battery.charger.status": 3}
COUNTDOWNS = ("ups.timer.shutdown", "ups.timer.start", "ups.timer.reboot")
FIRST_ACTION_THAT_CUTS = 4
"""Of an outlet's actions, this and all above it switch off or cycle."""
TRANSACTIONS_PER_READ = 4
"""The read, one of the status, and a resync for each."""
CALENDAR_FORMATS = {
    "battery.date": ("%Y%m%d", "yyyymmdd"),
    "device.date": ("%Y%m%d", "yyyymmdd"),
    "device.time": ("%H%M%S", "hhmmss"),
}


@dataclass(eq=False, kw_only=True, slots=True)
class SecGroup(PollGroup):
    """One request, and the item at each position of its reply: None where the unit has none."""

    asked: bytes
    number: int
    """Of the document's group."""
    items: tuple[Item | None, ...]
    watched: Sequence[str]
    """Those of its fields whose change makes other groups due."""
    decoded: tuple[bytes, Values] | None = None
    """The last reply and its values, if they were kept. Most replies repeat the last one."""
    left_out: Sequence[Item] = ()
    """What that reply did not reach."""


class SecDriver(PolledDriver[Frame]):
    """Asks the unit what it has, and polls that."""

    client: SecClient
    retry_after = 0.25  # a first poll at 2400 baud takes seconds itself
    least_round_time = 0.0

    def __init__(self, context: DriverContext, client: SecClient) -> None:
        super().__init__(context, client)
        self.xids: Set[int] = set()
        """What the unit has. Empty until it has been asked."""
        self.amenders: dict[int, Lines | SelfTest] = {}
        self._self_test = SelfTest(remembered=client.unit is None)
        self._groups: list[PollGroup] = []
        self.ignored: dict[bytes, bool] = {}
        """What `ask` got no sound reply to, and whether a damaged one came."""
        self.identity: Values = {}
        self._disagrees = False
        self._supply: Values = {}
        """The latest of the values that say whether it is on battery."""
        self._round = -1.0, 0.0
        """The pace of the link, and the round time at that pace."""

    @abstractmethod
    async def learn(self) -> Set[int]:
        """Ask the unit which XIDs it has."""

    @abstractmethod
    async def is_as_learned(self) -> bool:
        """Ask again for some part of what `learn` found."""

    @abstractmethod
    def plan(self, status: Item | None) -> list[SecGroup]:
        """The groups to poll, with an urgent one that reads this item."""

    @abstractmethod
    async def read(self, group: SecGroup) -> None:
        """Ask, and `deliver` each reply."""

    @abstractmethod
    def set_data(self, item: Item, value: Value) -> bytes:
        """What the Set carries. Raises WriteError or ValueError for what cannot be sent."""

    def group_for(self, asked: bytes, items: Sequence[Item | None]) -> SecGroup:
        """The poll group of one request."""
        number = next(item.group for item in items if item)
        named = {item.field.name: item for item in items if item}
        names = [name for name, item in named.items() if item.xid in self.xids]
        group: SecGroup = SecGroup(
            name=shared(f"the reply to {asked.decode()}"),
            read=lambda: self._read_status(group) if group.urgent else self.read(group),
            fields=shared(tuple(groups.with_outcome(names))),
            period=groups.period(number, self.settings.poll),
            identity=number in groups.IDENTITY_GROUPS,
            asked=shared(asked),
            number=number,
            items=shared(tuple(items)),
            watched=shared(tuple(filter(groups.GROUPS_TO_HURRY.get, named))),
        )
        return group

    async def survey(self) -> Iterable[PollGroup]:
        # A session that was merely cut short is no reason to spend seconds on learning again.
        read = [group for group in self._groups if group.fields]
        if not self.xids or (read and all(group.failures for group in read)):
            self.xids, self._groups = set(), []
            self.xids = await self.learn()
        self._groups = self._groups or self._adopt()
        return self._groups

    def _adopt(self) -> list[PollGroup]:
        names, is_26 = {ITEMS[xid].field.name for xid in self.xids}, self.client.unit is None
        self.state.withdraw(ITEMS_BY_NAME.keys() - names)
        self._self_test = SelfTest(remembered=is_26)
        self.amenders = {7: self._self_test}
        for number, side in enumerate(SIDES, 3):
            self.amenders[number] = Lines(side, number, names, one_voltage=is_26)
        planned = self.plan(next((ITEMS[x] for x in groups.STATUS_XIDS if x in self.xids), None))
        if not planned:
            self.xids = set()
            raise BadReply("it answers, but offers no values")
        poll = self.settings.poll
        self._round, period = (-1.0, 0.0), poll * groups.POLLS_BETWEEN_RECHECKS
        recheck = PollGroup(name="the list of what it has", read=self._recheck, period=period)
        # The first poll goes in this order: identity first, and what lasts least long at the end.
        return [*sorted(planned, key=lambda group: -group.period), recheck]

    async def _recheck(self) -> None:
        if self.state.online and not await self.is_as_learned():
            self._start_over()

    def _start_over(self) -> None:
        self.xids = set()
        self.ignored.clear()
        raise StartOver("the unit has changed")

    async def _read_status(self, group: SecGroup) -> None:
        poll, devices = self.settings.poll, len(self.channel.link.channels)
        period = groups.status_period(poll, devices)
        if period >= poll and not group.fields:
            # On a crowded link, the read of its group is all that status gets.
            self.set_period(group, poll * groups.POLLS_BETWEEN_RECHECKS)
            return
        if period != group.period:
            self.set_period(group, period)
        await self.read(group)

    async def get_between(self, asked: bytes) -> bytes | None:
        """One of many Gets, which must not hold up the status."""
        await self.let_urgent_go()
        return await self.client.get(asked)

    async def ask(self, asked: bytes) -> bytes | None:
        """A Get to learn what the unit has. What it keeps ignoring counts as refused."""
        client, misses = self.client, int(asked in self.ignored)
        while misses < 2:
            try:
                data = await self.get_between(asked)
            except (NoReply, BadReply) as error:
                is_damaged, misses = isinstance(error, BadReply), misses + 1
                if self.xids and asked not in self.ignored:  # it has answered this before
                    raise
                # The second probe shows that the unit is not merely deaf after a reply.
                await client.probe()
                await client.probe()
                if client.response_time.was_late(client.request(asked).frame):
                    raise
            else:
                self.ignored.pop(asked, None)
                return data
        self.ignored[asked] = is_damaged
        return None

    def decode(self, item: Item, token: bytes, values: Values) -> bool:
        """Add the item's value. False if it is unreadable, which is warned of."""
        try:
            values[item.field.name] = self.value_of(item, token)
            return True
        except ValueError:
            name, text = item.field.name, printable(decode_device_text(token[:MAX_NUMBER_BYTES]))
            advice = f": map it as {name}.text" if name.startswith("xid.") else ""
            self.state.unreadable([name], f'the unit sends "{text}" for a number{advice}')
            values[name] = None
            return False

    def value_of(self, item: Item, token: bytes) -> Value | None:
        """As this revision writes it. Raises ValueError."""
        return item.decode(token)

    def round_time(self) -> float:
        if (pace := self.client.response_time.pace) != self._round[0]:
            periods = [group.period for group in self._groups if group.fields and not group.urgent]
            seconds = self.settings.poll
            for _ in range(2):  # on a slow link, rarer groups fall due in each round too
                seconds = (
                    sum(each <= 2 * seconds for each in periods) * TRANSACTIONS_PER_READ * pace
                )
                seconds = max(seconds, self.settings.poll)
            seconds -= max(self.settings.stale_after / 2, self.settings.poll)
            self._round = pace, max(self.least_round_time, seconds)
        return self._round[1]

    def lifetime(self, group: PollGroup | None) -> float:
        if group and group.urgent:  # it waits for one other read at most
            wait = 2 * TRANSACTIONS_PER_READ * self.client.response_time.pace
            return max(0.0, wait - self.settings.stale_after / 2)
        return PolledDriver.lifetime(self, group)

    def deliver(self, group: SecGroup, values: Values, *, is_reply: bool = True) -> None:
        """Report what one reply said, with all that follows from it. A refusal is no reply."""
        state, number = self.state, group.number
        is_short_cut = group.urgent and not group.fields
        if not is_short_cut and (amender := self.amenders.get(number)):
            absent = amender.absent
            amender.amend(values)
            if amender.absent is not absent:
                state.withdraw(amender.absent)
        if group.identity:
            self._check_identity(values)
        for name in group.watched:
            if name in values and state.as_reported(name) not in (None, values[name]):
                self.hurry(self._numbered(*(numbers := groups.GROUPS_TO_HURRY[name])))
                if 7 in numbers:  # a test is no mains failure, so it must be known with the battery
                    self.hurry_together(self._numbered(7, 2))
        if number in (2, 4):
            self._note_supply(values)
            if values.get("battery.time_on"):  # some units keep the count of the last failure
                values["battery.time_on"] = self._time_on_battery(values["battery.time_on"])
        elif number in (7, 8):
            poll = self.settings.poll
            self.set_period(group, poll if _is_under_way(values) else groups.period(number, poll))
        if is_reply:
            self.report(group, values)
        else:
            state.update(values, lasts=self.lifetime(group))

    def deliver_again(self, group: SecGroup, data: bytes) -> bool:
        """Whether the reply repeats the group's last, which is then reported without decoding."""
        if not (group.decoded and group.decoded[1] and group.decoded[0] == data):
            return False
        self.deliver(group, group.decoded[1].copy())
        return True

    def _numbered(self, *numbers: int) -> list[PollGroup]:
        return [each for each in self._groups if getattr(each, "number", 0) in numbers]

    def _note_supply(self, values: Values) -> None:
        for name, on_battery in ON_BATTERY.items():
            if name in values:
                if self._supply.get(name) == on_battery and values[name] not in (None, on_battery):
                    self._supply.clear()  # the mains is back, whatever was read before
                self._supply[name] = values[name]

    def _time_on_battery(self, seconds: Value | None) -> Value | None:
        says = [value == ON_BATTERY[n] for n, value in self._supply.items() if value is not None]
        if not says and 401 in self.xids and not self._supply:
            return None  # the source has yet to be read
        disagreed, self._disagrees = self._disagrees, any(says) and not all(says)
        if self._disagrees and not disagreed:
            return None  # one of the two may be older than the mains' return
        return 0 if says and not any(says) else seconds

    def _check_identity(self, values: Values) -> None:
        state, model = self.state, "ups.model" if 102 in self.xids else "aux.model"
        known = {name: value for name in IDENTITY if (value := values.get(name)) is not None}
        is_other = any(self.identity.setdefault(n, value) != value for n, value in known.items())
        if model in known:
            is_other |= state.alarm_states.unit not in (None, known[model])
            had = [name for group in self._groups for name in group.fields if state.has(name)]
            state.identify(str(known[model]))
            # Until the new unit has listed its alarms, they must not read as absent and so 0.
            state.update({name: None for name in had if not state.has(name)})
        if is_other:
            self.identity.clear()
            state.update(dict.fromkeys(values))
            self._start_over()

    def cuts(self, field: Field, value: Value) -> Cut:
        if field.name == "device.baud":
            return Cut.LINK
        if field.name in ("ups.timer.shutdown", "ups.timer.reboot"):
            return Cut.LOAD if int(value) >= 0 else Cut.NOTHING
        is_off = field.name.endswith(".action") and field.action
        return Cut.LOAD if is_off and int(value) >= FIRST_ACTION_THAT_CUTS else Cut.NOTHING

    def check_write(self, field: Field, value: Value) -> None:
        self.command_for(field, value)  # a unit may take what it has never given a value for

    def command_for(self, field: Field, value: Value) -> Command[Frame]:
        item, is_test = ITEMS_BY_NAME[field.name], field.name == "test.type"
        try:
            data = self.set_data(item, value)
        except ValueError as error:
            raise WriteError(Reason.WRONG_VALUE, str(error)) from None
        if field.name in CALENDAR_FORMATS:
            _check_calendar(str(value), *CALENDAR_FORMATS[field.name])
        if is_test and int(value) > NO_TEST and self.state.get("test.result") == TEST_IN_PROGRESS:
            raise WriteError(Reason.REJECTED, "a test is in progress")
        stated_ms = min(int(self.state.get("device.response_time") or 0), 9999)
        return Command(
            request=self.client.set_request(data, stated_ms / 1000),
            check=check_accepted,
            changes=groups.changed_by_writing(item),
            read_back=self.cuts(field, value) is not Cut.LINK,
            after=partial(self._self_test.commanded, value) if is_test else None,
        )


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
