"""What one PDU has, as far as it has shown, and the poll groups that read it."""

import math
from collections.abc import Awaitable, Callable, Sequence
from functools import partial

from translator.core.errors import NoReply, Refused, Unsupported
from translator.protocols.base.driver import PolledDriver
from translator.protocols.base.polling import PollGroup, Values
from translator.protocols.racklink import replies
from translator.protocols.racklink.client import DeniedInEpo, RackLinkClient
from translator.protocols.racklink.codec import REGISTRATIONS, Command, Frame, Switch, get
from translator.protocols.racklink.epo import Epo
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.log_follower import LATEST_FIELDS, LogFollower
from translator.protocols.racklink.replies import BANKS, OUTLET_BANK, SCALARS, Bank, Layout

REFUSED_BACKOFF_S = (600.0,)
NAME_BACKOFF_S = (5.0, 60.0, 600.0)
PREMIUM_PLUS_PREFIX = b"RLNK-P"
SIZES_OF_2011 = {Command.OUTLET_COUNT: 8, Command.ENERGY: 12}
_IDENTITY = (Command.MODEL, Command.MAC_ADDRESS)
_COLUMNS = ("state", "name", "controllable", "cycle_time", "energy_state")


class Survey:
    """What has been learned of one PDU.

    It outlasts connections, and ends when another PDU takes this one's place.
    """

    def __init__(
        self,
        driver: PolledDriver[Frame],
        client: RackLinkClient,
        *,
        registers: bool,
        reads_sequence: bool,
        on_replaced: Callable[[], None],
    ) -> None:
        self._driver, self._client, self._state = driver, client, driver.state
        self._reads_sequence, self._on_replaced = reads_sequence, on_replaced
        self.layouts: dict[Bank, Layout] = {bank: {} for bank in BANKS}
        self.series: str | None = None
        self.epo = Epo(self._state, partial(self._get, get(Command.EPO)))
        self.log = LogFollower(client, driver, self.epo)
        self.log_group = self._group("the log", self.log.check, LATEST_FIELDS, replies.LOG_PERIOD_S)
        self._asks_singly = False
        self._energy = self._group("the energy states", self._read_energy_states)
        self._counts = {bank: self._count_group(bank) for bank in BANKS}
        self._rows: dict[tuple[Bank, int], tuple[PollGroup, PollGroup]] = {}
        self._scalars = {
            command: self._group_for(get(command), [scalar.field], scalar.period)
            for command, scalar in SCALARS.items()
        } | {Command.EPO: self.epo.group}
        for command in _IDENTITY:
            self._scalars[command].read = partial(self._read_identity, command)
            self._scalars[command].identity = True
        self._others = [
            *(self._group_for(frame, (), math.inf) for frame in REGISTRATIONS if registers),
            *self._scalars.values(),
            self._group("the sequence", self._read_sequence, ["sequence.state", "sequence.delay"]),
            self.log_group,
        ]
        self._conclusions = PollGroup(name="the series", read=self._conclude, urgent=True)

    def groups(self) -> list[PollGroup]:
        """What every model has comes first, ahead of the time-outs of what one may ignore."""
        rows = [group for pair in self._rows.values() for group in pair]
        energy = [self._energy] if self.layouts[OUTLET_BANK] else []
        return [*self._counts.values(), *rows, *self._others, *energy, self._conclusions]

    def values_of(self, frame: Frame) -> Values:
        """What a reply or a push says of this PDU. A part that makes no sense is unknown."""
        values = replies.values(frame, self.layouts)
        is_fixed = frame.command in replies.SWITCHES and frame.data[1] == Switch.NOT_CONTROLLABLE
        garbled = [name for name, value in values.items() if value is None and not is_fixed]
        self._state.unreadable(garbled, f"the PDU's answer makes no sense ({frame})")
        if values.get("epo") in (0, 1):
            self.epo.told(bool(values["epo"]))
        elif frame.command == Command.OUTLET and self.layouts[OUTLET_BANK].get(frame.data[0]):
            self.epo.outlet_is(frame.data[0], on=frame.data[1] == Switch.ON)
        return values

    def _group(
        self,
        name: str,
        read: Callable[[], Awaitable[Values | None]],
        fields: Sequence[str] = (),
        period: float = 0.0,
    ) -> PollGroup:
        return PollGroup(
            name=name,
            read=read,
            fields=fields,
            period=period and max(period, self._driver.settings.poll),
            urgent=not period,
            optional=True,
            refused_backoff=REFUSED_BACKOFF_S,
        )

    def _group_for(self, frame: Frame, fields: Sequence[str], period: float = 0.0) -> PollGroup:
        return self._group(f"the reply to {frame}", partial(self._get, frame), fields, period)

    def _count_group(self, bank: Bank) -> PollGroup:
        # Until it is known which exist, none may read as off.
        fields = [f"{bank.prefix}.count", *(bank.field(n, "state") for n in bank.numbers)]
        self._state.update(dict.fromkeys(fields))
        read = partial(self._read_layout, bank)
        group = self._group(f"the {bank.prefix}s", read, fields, replies.SETTING_PERIOD_S)
        group.optional, group.identity = bank is not OUTLET_BANK, True
        return group

    def _row(self, bank: Bank, number: int) -> tuple[PollGroup, PollGroup]:
        field = partial(bank.field, number)
        self._state.update({field("state"): None})
        name = self._group_for(get(bank.name, number), [field("name")], replies.IDENTITY_PERIOD_S)
        name.read, name.refused_backoff = partial(self._read_name, bank, number), NAME_BACKOFF_S
        switch = self._group_for(get(bank.state, number), [field("state"), field("cycle_time")])
        switch.has_worked = True  # it is listed, so no refusal makes it unsupported
        return name, switch

    async def _ask(self, frame: Frame) -> Frame:
        try:
            return await self._client.get(frame)
        except DeniedInEpo:
            self._state.heard()
            self.epo.told(True)
            if frame.command == Command.OUTLET:
                self.epo.outlet_is(frame.data[0], on=False)
            raise

    async def _get(self, frame: Frame) -> Values:
        return self.values_of(await self._ask(frame))

    async def _read_layout(self, bank: Bank) -> Values:
        try:
            layout = replies.layout(bank, (await self._ask(get(bank.count))).data)
        except Unsupported as error:
            raise Refused(str(error)) if bank is OUTLET_BANK else error from None
        values = {bank.field(n, "controllable"): int(can) for n, can in layout.items()}
        values[f"{bank.prefix}.count"] = len(layout)
        if layout != self.layouts[bank] or not self._counts[bank].has_worked:
            self.layouts[bank], self._counts[bank].fields = layout, list(values)
            gone = [n for n in bank.numbers if n not in layout]
            self._state.withdraw(bank.field(n, column) for n in gone for column in _COLUMNS)
            rows = [(each, n) for each in BANKS for n in self.layouts[each]]
            self._rows = {row: self._rows.get(row) or self._row(*row) for row in rows}
            if bank is OUTLET_BANK:
                self._energy.fields = [bank.field(n, "energy_state") for n in layout]
                self.log.outlets = layout
                self._client.resync_with(list(layout))
            self._driver.set_groups(self.groups())
        return values

    async def _read_name(self, bank: Bank, number: int) -> Values:
        first = min(self.layouts[bank])
        if number != first and self._rows[bank, first][0].ignored:
            raise Unsupported("the PDU ignores names")  # each would cost a time-out to learn it
        return await self._get(get(bank.name, number))

    async def _read_identity(self, command: Command) -> Values:
        try:
            return await self._get(get(command))
        finally:
            parts = [self._client.answers.get(get(each).topic) for each in _IDENTITY]
            if None not in parts:
                unit = replies.text(b" ".join(filter(None, parts))) or "no product information"
                before = self._state.alarm_states.unit
                self._state.identify(unit)
                if before not in (None, unit):
                    self._on_replaced()

    async def _read_sequence(self) -> Values:
        """Rev G defines 0x36 only as a Set, and a lax PDU may take the Get for one."""
        async with self._client.turn():  # so that no other PDU can log us in meanwhile
            for command, size in () if self._reads_sequence else SIZES_OF_2011.items():
                frame = get(command)
                if frame.topic not in self._client.answers:
                    await self._ask(frame)
                if len(self._client.answers[frame.topic]) != size:
                    raise Unsupported("it is asked only of a PDU of 2011: see `read_sequence`")
            return await self._get(get(Command.SEQUENCE))

    async def _read_energy_states(self) -> Values | None:
        """All in one request, or else one by one. A failure changes the way."""
        for is_last in (False, True):
            try:
                if not self._asks_singly:
                    return await self._get(get(Command.ENERGY_STATES))
                for number in self.layouts[OUTLET_BANK]:
                    values = await self._get(get(Command.ENERGY_STATE, number))
                    self._driver.report(self._energy, values)
                break
            except (Unsupported, ValueError, NoReply) as error:
                self._asks_singly = not self._asks_singly
                if is_last or isinstance(error, NoReply):
                    raise
        return None

    async def _conclude(self) -> None:
        self.epo.hold()
        model, meter = self._scalars[Command.MODEL], self._scalars[Command.RMS_VOLTAGE]
        part_number = self._client.answers.get(get(Command.MODEL).topic)
        if part_number and part_number.startswith(PREMIUM_PLUS_PREFIX):
            self.series = "premium_plus"
        elif part_number is not None or model.unsupported:
            is_premium = meter.has_worked or self.epo.group.has_worked
            self.series = "premium" if is_premium else "select" if meter.unsupported else None
        # A Select lacks all of these, and Rev G the Get for EPO.
        silent = (g for g in self._scalars.values() if g.ignored and g.unsupported)
        names = ", ".join(g.fields[0] for g in silent if g is not self.epo.group)
        is_odd = names and self.series in ("premium", "premium_plus")
        self._state.warn("ignored", f"the PDU ignores requests for {names}" if is_odd else None)
        if self.series:
            self._state.update({"series": FIELDS["series"].code(self.series)})
