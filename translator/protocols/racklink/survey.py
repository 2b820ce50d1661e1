"""What there is to ask of this PDU, going by what it has answered so far."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from translator.core.store import DeviceState
from translator.protocols.racklink import replies
from translator.protocols.racklink.codec import Command, Frame, Sub, Topic, get
from translator.protocols.racklink.fields import FIELDS
from translator.protocols.racklink.log_follower import LATEST_FIELDS, LogFollower
from translator.protocols.racklink.publisher import Publisher
from translator.protocols.racklink.replies import BANKS, OUTLET_BANK, SCALARS, Bank, Layout, Values
from translator.protocols.racklink.schedule import Reading, Schedule
from translator.protocols.racklink.session import Garbled, Session

# Every bit that the documents define, less those that they mark as for the future.
REGISTRATIONS = (
    Frame(Command.REGISTER_CHANGES, Sub.SET, bytes([0x01, 0x0D, 0x5B, 0x01, 0x7F, 0x03])),
    Frame(Command.REGISTER_ALERTS, Sub.SET, bytes([0x3F, 0x1F])),
)
PREMIUM_PLUS_PREFIX = b"RLNK-P"
_FREE_TEXT = (Command.OUTLET_NAME, Command.CONTACT_NAME, Command.MODEL)
_COLUMNS = ("state", "name", "controllable", "cycle_time", "energy_state")


class Survey:
    def __init__(
        self, session: Session, state: DeviceState, publisher: Publisher, poll: float
    ) -> None:
        self.layouts: dict[Bank, Layout] = {bank: {} for bank in BANKS}
        self._session, self._state, self._publisher = session, state, publisher
        self._schedule = Schedule(state, publisher, poll)
        self.log = LogFollower(session, state, self._schedule.keep_status_fresh)
        self._readings: dict[Topic, Reading] = {}
        self._texts: dict[Topic, bytes] = {}

    async def begin(self, *, register: bool) -> None:
        """After a login: it may have been restarted or replaced, so all is asked afresh."""
        self._readings = {}
        if not self._state.online:
            self._publisher.start_afresh()
        for request in REGISTRATIONS if register else ():
            self._add(request, lambda data: {}, every=math.inf)
        for bank in BANKS:
            fields = [f"{bank.prefix}.count"]
            self._add(get(bank.count), partial(self._lay_out, bank), fields, replies.SETTING_PERIOD)
        for command, scalar in SCALARS.items():
            self._add(get(command), partial(replies.scalar, command), [scalar.field], scalar.every)
        self._add(get(Command.SEQUENCE), replies.sequence, ["sequence.state", "sequence.delay"])
        self._add(get(Command.ENERGY_STATES), self._all_energy_states)
        self._readings[Command.LOG_ENTRY, b""] = Reading(
            command=Command.LOG_ENTRY,
            read=self.log.check,
            fields=LATEST_FIELDS,
            every=replies.LOG_PERIOD,
        )
        self._schedule.readings = list(self._readings.values())
        await self._reading(Command.OUTLET_COUNT).read()

    async def poll(self) -> None:
        await self._schedule.run()
        if series := self._find_series():
            self._state.update(
                {"series": FIELDS["series"].code(series)}, lasts=replies.SETTING_PERIOD
            )

    def check_log_soon(self) -> None:
        reading = self._readings.get((Command.LOG_ENTRY, b""))
        if reading and not reading.suspect:
            reading.due = -math.inf

    def _find_series(self) -> str | None:
        model, meter = self._reading(Command.MODEL), self._reading(Command.RMS_VOLTAGE)
        if model.has_worked and self._texts[Command.MODEL, b""].startswith(PREMIUM_PLUS_PREFIX):
            return "premium_plus"
        if not (model.has_worked or model.lacking):
            return None
        if meter.has_worked or self._reading(Command.EPO).has_worked:
            return "premium"
        return "select" if meter.lacking else None

    def _reading(self, command: Command) -> Reading:
        return self._readings[command, b""]

    def _add(
        self,
        request: Frame,
        parse: Callable[[bytes], Values],
        fields: Sequence[str] = (),
        every: float = replies.STATUS_PERIOD,
    ) -> Reading:
        def accept(reply: Frame) -> None:
            self._publisher.report(parse(reply.data), lasts=every)

        read = self._read_text if request.command in _FREE_TEXT else self._session.read
        reading = Reading(
            command=request.command, read=partial(read, request, accept), fields=fields, every=every
        )
        return self._readings.setdefault(request.topic, reading)

    async def _read_text(self, request: Frame, accept: Callable[[Frame], None]) -> None:
        """The checksum misses a flipped top bit, so new text counts once it has come twice."""
        agreed: list[Frame] = []

        def compare(reply: Frame) -> None:
            if self._texts.get(reply.topic) == reply.data:
                accept(reply)
                agreed.append(reply)
            self._texts[reply.topic] = reply.data

        for _ in range(2):
            await self._session.read(request, compare)
            if agreed:
                return
        raise Garbled(f"the replies to {request} differ")

    def _lay_out(self, bank: Bank, data: bytes) -> Values:
        layout = self.layouts[bank] = replies.layout(bank, data)
        if bank is OUTLET_BANK:
            self._session.outlets = self.log.outlets = layout
        for number in bank.numbers:
            if number in layout:
                self._add_switch(bank, number)
                continue
            self._publisher.withdraw(bank.field(number, column) for column in _COLUMNS)
            energy = [Command.ENERGY_STATE] if bank is OUTLET_BANK else []
            for command in (bank.state, bank.name, *energy):
                if gone := self._readings.pop(get(command, number).topic, None):
                    gone.wanted = lambda: False
        self._schedule.readings = list(self._readings.values())
        controllable = {bank.field(n, "controllable"): int(can) for n, can in layout.items()}
        return {f"{bank.prefix}.count": len(layout), **controllable}

    def _add_switch(self, bank: Bank, number: int) -> None:
        field = partial(bank.field, number)
        if not self._state.has(field("state")):
            # A bit that the PDU lacks reads as off, which one not yet read must not.
            self._state.update({field("state"): None})
        status = [field("state"), field("cycle_time")]
        switch = self._add(get(bank.state, number), partial(replies.switch, bank), status)
        switch.has_worked = True  # so that no refusal makes it lacking either
        name = partial(replies.name, bank)
        self._add(get(bank.name, number), name, [field("name")], replies.IDENTITY_PERIOD)
        if bank is OUTLET_BANK:
            request, together = get(Command.ENERGY_STATE, number), Command.ENERGY_STATES
            singly = self._add(request, replies.one_energy_state, [field("energy_state")])
            singly.wanted = lambda: self._reading(together).suspect

    def _all_energy_states(self, data: bytes) -> Values:
        return replies.all_energy_states(self.layouts[OUTLET_BANK], data)
