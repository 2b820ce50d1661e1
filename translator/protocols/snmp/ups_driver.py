"""The driver for a UPS card: an SNMP device that answers for a UPS behind it.

A card that has lost its UPS goes on answering, with old values or with zeros. So what the blocks
read is held back until the states and the alarm table, read afterwards, show that the card still
has contact. If they show that it has not, the device goes offline at once.
"""

import contextlib
import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

from translator.codecs.snmp import ber
from translator.core.clock import now
from translator.core.conversion import Oid
from translator.core.errors import NoReply
from translator.core.sources import SnmpSource
from translator.protocols.base.blocks import Missing, SourceValue
from translator.protocols.base.polling import ON_THE_BEAT, PollGroup
from translator.protocols.driver import DriverContext
from translator.protocols.snmp import ups_mib as mib
from translator.protocols.snmp.driver import SnmpDriver, reading
from translator.protocols.snmp.ups_mib import Alarms, Held
from translator.protocols.snmp.values import as_number

MAX_ALARM_ROWS = 128
MAX_TABLE_READS = 4

_STATES = (mib.BATTERY_STATUS, mib.OUTPUT_SOURCE)


class _HeldBack(NamedTuple):
    group: PollGroup | None
    read_at: float
    readings: list[SourceValue[SnmpSource]]


def driver_for(context: DriverContext) -> SnmpDriver:
    """The rules for a UPS card apply to any mapping that reads a UPS's states or alarm table."""
    sources = [s for s in cast(Sequence[SnmpSource], context.settings.sources) if s.readable]
    is_ups = {s.oid for s in sources}.issuperset(_STATES) or any(s.ups_alarms for s in sources)
    return (UpsDriver if is_ups else SnmpDriver)(context, sources)


class UpsDriver(SnmpDriver):
    """One more poll group reads the states and the alarm table, and reports for all."""

    def __init__(self, context: DriverContext, polled: Sequence[SnmpSource]) -> None:
        self._states = [source for source in polled if source.ups_alarms or source.oid in _STATES]
        super().__init__(context, (source for source in polled if source not in self._states))
        own = [source.oid for source in self._states if source.oid]
        self._oids = list(dict.fromkeys((*_STATES, mib.ALARMS_PRESENT, *mib.VITAL_SIGNS, *own)))
        self._named_rows = {oid for source in self._states for oid, _ in source.ups_alarms}
        fields = [source.field for source in self._states]
        self._group = PollGroup(name="the UPS's state", read=self._read_state, fields=fields)
        self.other_groups = [self._group]
        self._held_back: list[_HeldBack] = []
        self._as_code = {s.field: replace(s, codes={}, unknown=frozenset()) for s in self._states}
        self._table, self._lines = mib.AlarmTable(), mib.line_tables()
        self._lines_of = {oid: at for oid in self.names for at in self._lines if at.has(oid)}
        self._state_names = list(map(ber.name_of, self._oids))
        self._rows: frozenset[Oid] = frozenset()
        self._raised_by_row: set[str] = set()
        self._is_reported_lost = self._walk_failed = False
        self._contact_at = -math.inf

    async def probe(self) -> None:
        await super().probe()
        await self._read_contact()

    async def survey(self) -> Iterable[PollGroup]:
        self._held_back.clear()
        await self._find_first_rows()
        return await super().survey()

    def take(self, group: PollGroup | None, readings: list[SourceValue[SnmpSource]]) -> None:
        if not self._held_back and (own := self.jobs.get(self._group)):
            # Next, but after the other blocks of this poll.
            soon = now() + self.settings.poll * ON_THE_BEAT
            dues = (job.due for job in self.jobs.values() if job is not own and job.due <= soon)
            own.due = max([now(), *dues])
        self._drop_held_back({source.field for source, _ in readings})
        # With no check shortly before, the one after cannot show that there was contact all along.
        longest_gap = max(2 * self.settings.poll, self.settings.stale_after / 2) + self.round_time()
        read_at = now() if now() - self._contact_at <= longest_gap else -math.inf
        self._held_back.append(_HeldBack(group, read_at, readings))

    async def read_back(self, unread: set[str]) -> None:
        left = set(unread)
        await super().read_back(left)
        await self._read_state()
        unread.intersection_update(left.difference(self._group.fields))

    def forget(self, fields: Collection[str]) -> None:
        self._drop_held_back(fields)
        super().forget(fields)

    def _drop_held_back(self, fields: Collection[str]) -> None:
        for held in self._held_back:
            held.readings[:] = [each for each in held.readings if each[0].field not in fields]
        self._held_back = [held for held in self._held_back if held.readings]

    async def _find_first_rows(self) -> None:
        """Some cards number their lines from 0."""
        rows = [(*lines.voltage, row) for lines in self._lines for row in range(mib.MAX_LINES + 1)]
        raws = await self.client.get(list(map(ber.name_of, rows)), insist=True)
        found = {oid for oid, raw in zip(rows, raws, strict=True) if not isinstance(raw, Missing)}
        for lines in self._lines:
            shift = [oid[-1] for oid in sorted(found) if lines.has(oid)] in ([0], [0, 1, 2])
            for oid in self.names:
                if oid[:-2] == lines.entry and oid[-1]:
                    self.names[oid] = ber.name_of((*oid[:-1], oid[-1] - shift))

    async def _read_contact(self) -> tuple[dict[Oid, Held], Alarms]:
        """Raises NoReply, and takes the device offline, if the card is not hearing its UPS."""
        async with self.client.turn():
            held, alarms = await self._read_steadily()
        is_listed = mib.COMMUNICATIONS_LOST in alarms.rows
        self._is_reported_lost = is_listed or (self._is_reported_lost and bool(alarms.doubt))
        sign = "its alarm table says so" if self._is_reported_lost else mib.why_no_contact(held)
        if sign:
            cause = f"the card answers, but has no contact with its UPS ({sign}): check the UPS"
            self.state.lose(cause)
            raise NoReply(cause)
        self._contact_at = now()
        return held, alarms

    async def _read_steadily(self) -> tuple[dict[Oid, Held], Alarms]:
        """Rows that come, go or are renumbered during a walk can hide one that stays."""
        for tries in range(MAX_TABLE_READS):
            held, alarms = await self._read_card()
            before, self._rows = self._rows, alarms.rows
            has_count = isinstance(held[mib.ALARMS_PRESENT], int)
            is_miscounted = alarms.doubt and has_count and not tries
            if self._walk_failed or (alarms.rows == before and not is_miscounted):
                return held, alarms
        return held, alarms._replace(doubt=mib.CHANGING)

    async def _read_card(self) -> tuple[dict[Oid, Held], Alarms]:
        raws = await self.client.get(self._state_names, insist=True)
        numbers = (as_number(raw) if isinstance(raw, str) else raw for raw in raws)
        held: dict[Oid, Held] = dict(zip(self._oids, numbers, strict=True))
        rows: Sequence[Held]
        try:
            rows, has_ended = await self.client.walk(mib.ALARM_DESCR, MAX_ALARM_ROWS)
        except NoReply:
            had_failed, self._walk_failed = self._walk_failed, True
            if not had_failed:  # once may be the network's doing
                raise
            await self.client.probe()
            rows, has_ended = (), False
        else:
            self._walk_failed = False
        return held, self._table.read(held[mib.ALARMS_PRESENT], rows, has_ended)

    async def _read_state(self) -> None:
        began = now()
        held, alarms = await self._read_contact()
        self._report_held_back()
        readings = [self._with_alarms(source, held, alarms) for source in self._states]
        self.report_readings(self._group, readings, age=now() - began)

    def _report_held_back(self) -> None:
        held_back, self._held_back = self._held_back, []
        raws = {source.oid or (): raw for held in held_back for source, raw in held.readings}
        for lines in self._lines:
            lines.note({oid: raw for oid, raw in raws.items() if self._lines_of.get(oid) is lines})
        for group, read_at, readings in held_back:
            if (age := now() - read_at) < self.settings.stale_after:
                self.report_readings(group, [self._amended(*each) for each in readings], age)
            elif group:
                self.hurry([group])

    def _amended(self, source: SnmpSource, raw: Held) -> SourceValue[SnmpSource]:
        oid = source.oid or ()
        if lines := self._lines_of.get(oid):
            raw = lines.amended(oid, raw)
        return source, mib.without_markers(oid, raw)

    def _with_alarms(
        self, source: SnmpSource, held: dict[Oid, Held], alarms: Alarms
    ) -> SourceValue[SnmpSource]:
        """A row can raise an alarm that the object does not show, and never hides one."""
        name, field = source.field, self.state.catalog[source.field]
        raw = held[source.oid] if source.oid else None
        own = None
        if raw is not None and not isinstance(raw, Missing):
            with contextlib.suppress(ValueError):
                own = source.value(raw)
        if raw is not None and (field.is_alarm(own) or not source.ups_alarms):
            return reading(source, raw)
        as_code = self._as_code[name]
        for oid, code in source.ups_alarms:
            if oid in alarms.rows or (oid is None and alarms.rows - self._named_rows):
                self._raised_by_row.add(name)
                return as_code, code
        was_raised = name in self._raised_by_row or self.state.last_active(name) is not None
        if alarms.doubt and (raw is None or name in self._raised_by_row):
            return source, alarms.doubt
        if raw is not None and not (was_raised and source.optional and isinstance(raw, Missing)):
            self._raised_by_row.discard(name)
            return reading(source, raw)
        if alarms.doubt:
            return source, alarms.doubt
        self._raised_by_row.add(name)  # the table is all that there is to go by
        named = {code for _, code in source.ups_alarms}
        return as_code, next(c for c in field.labels if c not in named and not field.is_alarm(c))
