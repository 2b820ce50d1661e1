"""The driver for revision 3.0."""

import weakref
from collections.abc import Sequence, Set
from functools import partial
from typing import Self

from translator.core.errors import Refused, Unsupported
from translator.core.fields import Value
from translator.core.gate import Reason, WriteError
from translator.protocols.driver import DriverContext
from translator.protocols.sec import codec
from translator.protocols.sec.client import SecClient
from translator.protocols.sec.driver import SecDriver, SecGroup
from translator.protocols.sec.fields import GROUPS
from translator.protocols.sec.items import Item, Values, plain_numbers
from translator.protocols.sec.order import SAME_IN_BOTH, find_order
from translator.protocols.sec.survey import Survey

SET_ONLY_IN_REVISION_26 = frozenset({104, *range(901, 908)})
BYTES_PER_XID = 90
"""On the wire, to read one by itself, with the status and resyncs in between."""


class Driver30(SecDriver):
    """Reads whole groups, and by XID what they leave out."""

    def __init__(self, context: DriverContext, *, group_reads: bool) -> None:
        super().__init__(context, SecClient.of(context, unit=context.settings.address or 1))
        ask = partial(SecDriver.ask, weakref.proxy(self))  # no circle: see `PolledDriver.close`
        self._survey = Survey(ask, self.ignored, group_reads=group_reads)
        self._group_reads = group_reads
        self._order: Sequence[int] | None = None
        """Of group 4, once it is known."""

    def succeed(self, former: Self) -> None:
        self.xids, self.identity = former.xids, former.identity
        self.ignored.update(former.ignored)
        self._survey.succeed(former._survey)
        self.client.succeed(former.client)

    async def learn(self) -> Set[int]:
        return await self._survey.run()

    async def is_as_learned(self) -> bool:
        return await self._survey.still_holds()

    def plan(self, status: Item | None) -> list[SecGroup]:
        planned, self._order = [], None
        if not self._group_reads:
            self.least_round_time = self.settings.link.wire_time(len(self.xids) * BYTES_PER_XID)
        for number, (xids, stated) in self._survey.groups.items():
            readable = {item.xid: item for item in GROUPS[number] if item.field.readable}
            had = {xid: item for xid, item in readable.items() if xid in xids}
            if not self._survey.reads_as_group(number):
                planned += [self.group_for(codec.one_xid(xid), [had[xid]]) for xid in had]
            elif wanted := had if stated else readable:
                items = [wanted.get(xid) for xid in range(number * 100 + 1, max(wanted) + 1)]
                planned.append(self.group_for(codec.whole_group(number), items))
        for name in self.settings.extra_fields:
            item = Item(xid=int(name.split(".")[1]), field=self.state.catalog[name])
            planned.append(extra := self.group_for(codec.one_xid(item.xid), [item]))
            extra.fields, extra.optional = [name], True
        if status:
            quickest = self.group_for(codec.one_xid(status.xid), [status])
            quickest.urgent = True
            if self._survey.reads_as_group(status.group):
                quickest.fields = ()  # only a short cut: the read of its group decides
            planned = [*(group for group in planned if group.asked != quickest.asked), quickest]
        return planned

    async def read(self, group: SecGroup) -> None:
        data = await self.client.get(group.asked)
        if group.asked.isdigit():
            if data is None and group.fields:
                refusal = Unsupported if group.optional else Refused
                raise refusal(f"the unit refuses XID {group.asked.decode()}")
            if data is not None and not self.deliver_again(group, data):
                values = self._decode_one(group.items[0], data)
                group.decoded = None if None in values.values() else (data, dict(values))
                self.deliver(group, values)
        elif data is None:
            if not await self._read_singly(group, group.items):
                raise Refused(f"the unit refuses group {group.number}")
        else:
            if not self.deliver_again(group, data):
                await self._decode(group, data)
            if group.left_out:
                await self._read_singly(group, group.left_out)

    async def _decode(self, group: SecGroup, data: bytes) -> None:
        is_steady = group.decoded is None or group.decoded[0] == data
        tokens, group.decoded = codec.split(data), None
        if len(data) == codec.MAX_DATA_BYTES or not tokens[-1]:
            tokens.pop()  # the limit may have cut it short
        first = 0
        if not self._order and group.number == 4 and len(tokens) > SAME_IN_BOTH:
            first = SAME_IN_BOTH
            self.deliver(group, self._values(group.items[:first], tokens))
            if order := await find_order(tokens, self.xids, self.get_between):
                by_xid = {item.xid: item for item in group.items if item}
                self._order, group.items = order, tuple(map(by_xid.get, order))
            else:
                del tokens[first:]
        elif values := plain_numbers(group.items, data, tokens):
            # Values that drift are seldom needed again.
            group.decoded, group.left_out = (data, values.copy() if is_steady else {}), ()
            self.deliver(group, values)
            return
        values = self._values(group.items[first:], tokens[first:])
        group.left_out = tuple(filter(None, group.items[len(tokens) :]))
        if not first and None not in values.values():
            group.decoded = data, values.copy()
        self.deliver(group, values)

    def _values(self, items: Sequence[Item | None], tokens: list[bytes]) -> Values:
        values: Values = {}
        for item, token in zip(items, tokens, strict=False):
            if item and (token or item.xid in self.xids or self.state.has(item.field.name)):
                self.decode(item, token, values)
        return values

    def _decode_one(self, item: Item | None, data: bytes) -> Values:
        assert item
        values: Values = {}
        self.decode(item, b",".join(codec.split(data)), values)
        return values

    async def _read_singly(self, group: SecGroup, items: Sequence[Item | None]) -> bool:
        """Fetch these items one by one. False if the unit gave none."""
        amender, gave_any = self.amenders.get(group.number), False
        for item in items:
            if item is None or (amender and item.field.name in amender.absent):
                continue
            name, is_listed = item.field.name, item.xid in self.xids
            if is_listed and (data := await self.get_between(codec.one_xid(item.xid))) is not None:
                self.deliver(group, self._decode_one(item, data))
                gave_any = True
            elif is_listed or self.state.has(name):
                self.deliver(group, {name: None}, is_reply=False)
                if is_listed:
                    self.state.unreadable([name], "the unit lists it, but refuses to give it")
        return gave_any

    def set_data(self, item: Item, value: Value) -> bytes:
        support = self._survey.groups.get(item.group)
        if item.xid in SET_ONLY_IN_REVISION_26:
            raise WriteError(Reason.NOT_WRITABLE, "revision 3.0 cannot set it")
        if support is None or (support.stated and item.xid not in support.xids):
            raise WriteError(Reason.UNSUPPORTED)
        token = item.encode(value)
        return codec.one_xid(item.xid) + (codec.quote(token) if isinstance(value, str) else token)
