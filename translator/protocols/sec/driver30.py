"""The driver for revision 3.0."""

from translator.core.fields import Kind, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.driver import DriverContext
from translator.protocols.sec import codec, lanes
from translator.protocols.sec.derived import Values
from translator.protocols.sec.dialects import revision_30
from translator.protocols.sec.driver import Reading, SecDriver
from translator.protocols.sec.fields import GROUPS
from translator.protocols.sec.items import Item
from translator.protocols.sec.survey import Support, Survey

SET_ONLY_IN_REVISION_26 = frozenset({104, *range(901, 908)})
_NOTHING = Support(frozenset(), stated=True)


class Driver30(SecDriver):
    def __init__(self, context: DriverContext, *, group_reads: bool) -> None:
        super().__init__(context, revision_30(context.settings.address or 1))
        self._group_reads = group_reads
        self._survey = Survey(self.get, group_reads=group_reads)
        self._support: dict[int, Support] = {}

    async def learn(self, fence_reply: bytes) -> set[int]:
        if not self._survey.complete:
            await self._survey.run()
        self._support = self._survey.groups
        xids = {xid for support in self._support.values() for xid in support.xids}
        if not self._group_reads:
            self.round_time = lanes.round_by_xid(len(xids), self.settings.link.baud)
        return xids

    def unlearn(self) -> None:
        self._survey = Survey(self.get, group_reads=self._group_reads)

    async def is_as_learned(self) -> bool:
        return await self._survey.still_holds()

    def readings(self) -> list[Reading]:
        readings = []
        for group, (xids, stated) in self._support.items():
            readable = {item.xid: item for item in GROUPS[group] if item.field.readable}
            had = {xid: item for xid, item in readable.items() if xid in xids}
            if not self._survey.reads_as_group(group):
                readings += [self.status_reading(item) for item in had.values()]
            elif wanted := had if stated else readable:
                items = [wanted.get(xid) for xid in range(group * 100 + 1, max(wanted) + 1)]
                readings.append(Reading(codec.whole_group(group), group, items))
        return readings

    def status_reading(self, item: Item) -> Reading:
        return Reading(codec.one_xid(item.xid), item.group, [item])

    async def read(self, reading: Reading, *, first: bool = False) -> None:
        if reading.request.isdigit():
            left_out = reading.items
        else:
            left_out = await self._read_group(reading, first)
        if not left_out:
            return
        had = self._support.get(reading.group, _NOTHING).xids
        amender = self.amenders.get(reading.group)
        for item in left_out:
            if item is None or (amender and item.field.name in amender.absent):
                continue
            if item.xid in had:
                data = await self.get(codec.one_xid(item.xid), first=first)
                if data is None and reading not in self._jobs:
                    continue  # only the short cut to status: its group's read decides
                values = self._decode(item, codec.split(data or b""))
                self.deliver(reading, values, refused=data is None)
            elif self.state.has(item.field.name):
                self.deliver(reading, {item.field.name: None}, refused=True)

    async def _read_group(self, reading: Reading, first: bool) -> list[Item | None]:
        """Gives the items that the reply did not reach."""
        data = await self.get(reading.request, first=first)
        if data is None:
            return list(reading.items)
        tokens = codec.split(data)
        if len(data) == codec.LONGEST_DATA or not tokens[-1]:
            tokens.pop()  # the limit may have cut it short
        values: Values = {}
        xids, stated = self._support.get(reading.group, _NOTHING)
        for item, token in zip(reading.items, tokens, strict=False):
            if item and (stated or token or item.xid in xids or self.state.has(item.field.name)):
                try:
                    values[item.field.name] = item.decode(token)
                except ValueError:
                    values[item.field.name] = None
        self.deliver(reading, values)
        return list(reading.items[len(tokens) :])

    def _decode(self, item: Item, tokens: list[bytes]) -> Values:
        try:
            (token,) = [b",".join(tokens)] if item.field.kind is Kind.TEXT else tokens
            return {item.field.name: item.decode(token)}
        except ValueError:
            return {item.field.name: None}

    def set_request(self, item: Item, value: Value) -> bytes:
        support = self._support.get(item.group)
        if item.xid in SET_ONLY_IN_REVISION_26:
            raise WriteError(Reason.NOT_WRITABLE, "revision 3.0 cannot set it")
        if support is None or (support.stated and item.xid not in support.xids):
            raise WriteError(Reason.UNSUPPORTED)
        token = item.encode(value)
        return codec.one_xid(item.xid) + (codec.quote(token) if isinstance(value, str) else token)
