"""The driver for revision 2.6."""

import re

from translator.core.errors import BadReply, DeviceError, Refused
from translator.core.fields import Kind, Value
from translator.core.gate import Reason, WriteError
from translator.protocols.driver import DriverContext
from translator.protocols.sec import codec26, values26
from translator.protocols.sec.client26 import Client26
from translator.protocols.sec.driver import SecDriver, SecGroup
from translator.protocols.sec.fields import ITEMS
from translator.protocols.sec.items import Item, Values

_NEVER_POLLED = (703, 802, 803, 804)
_DAMAGED_COMMA = re.compile(rb" *-?\d+[^\d ] *-?\d*|[^\d +-] *-?\d*|[+-]").fullmatch
_SET_BY = {xid: command for command, xids in codec26.SETS.items() for xid in xids}


class Driver26(SecDriver):
    """The driver for revision 2.6. Each poll command is a poll group."""

    client: Client26

    def __init__(self, context: DriverContext) -> None:
        super().__init__(context, Client26.of(context))
        self._unlisted: set[tuple[bytes, int]] = set()
        """Positions that have held a value though the unit does not list them."""
        self._doubts_lists = False

    async def probe(self) -> None:
        if any(other.has_the_link for other in self.client.neighbours):
            # Both would be served the values of whichever unit answers.
            raise DeviceError("revision 2.6 has no addresses: a link can have only one such unit")
        self.client.has_the_link = True
        await super().probe()

    async def learn(self) -> set[int]:
        # With no checksum, one flipped digit would hide a field for good.
        if (xids := await self._ask_for_xids()) != await self._ask_for_xids():
            raise BadReply("its lists of parameters differ each time: check the cable")
        self._unlisted.clear()
        self.state.update({ITEMS[xid].field.name: None for xid in _NEVER_POLLED if xid in xids})
        return xids

    async def is_as_learned(self) -> bool:
        # The lists are long enough to hold up status, so they are asked for only with cause.
        is_same = not self._doubts_lists or await self._ask_for_xids() == self.xids
        self._doubts_lists = False
        return is_same

    async def _ask_for_xids(self) -> set[int]:
        xids, unstated = set(), set()
        for asked, numbers in codec26.LISTS.items():
            if listed := codec26.parameter_numbers(await self.ask(asked) or b""):
                xids |= {codec26.PARAMETERS[n] for n in listed if n in codec26.PARAMETERS}
            else:
                unstated |= {codec26.PARAMETERS[n] for n in numbers}
        # Where a list is missing, the unit has what it gives, and may take any command.
        xids |= unstated & {*self.xids, *_NEVER_POLLED}
        for asked, positions in codec26.POLLS.items():
            if unstated.intersection(positions):
                tokens = (await self.ask(asked) or b"").split(b",")
                given = {x for x, token in zip(positions, tokens, strict=False) if token.strip()}
                xids |= unstated & (set(positions) if self.ignored.get(asked) else given)
        return xids

    def plan(self, status: Item | None) -> list[SecGroup]:
        planned = [
            self.group_for(asked, [ITEMS[xid] if xid in self.xids else None for xid in xids])
            for asked, xids in codec26.POLLS.items()
            if not self.xids.isdisjoint(xids)
        ]
        for group in planned:
            group.urgent = status is not None and status in group.items
            if group.asked == b"STR" and 703 in self.xids:
                group.fields = [*group.fields, "test.type"]
        return planned

    async def read(self, group: SecGroup) -> None:
        if (data := await self.client.get(group.asked)) is None:
            raise Refused(f"the unit refuses {group.asked.decode()}")
        if not self.deliver_again(group, data):
            self.deliver(group, self._decode(group, data))

    def _decode(self, group: SecGroup, data: bytes) -> Values:
        items, last, group.decoded = group.items, group.items[-1], None
        # Text is not quoted, so at the end of a reply it takes any commas with it.
        tokens = data.split(b",", len(items) - 1 if last and last.field.kind is Kind.TEXT else -1)
        missing = len(items) - len(tokens)
        values: Values = {}
        for at, (item, token) in enumerate(zip(items, tokens + [b""] * missing, strict=False)):
            if item is None and token and (group.asked, at) not in self._unlisted:
                self._unlisted.add((group.asked, at))
                self._doubts_lists = True
            if item:
                self.decode(item, token, values)
            if missing > 0 and _is_run_together(item, token):
                rest = (each.field.name for each in items[at + 1 :] if each)
                lost = [name for name in rest if self.state.get(name) is None]
                self.state.unreadable(lost, f"the reply to {group.asked.decode()} is garbled")
                return values
        if None not in values.values():
            group.decoded = data, dict(values)
        return values

    def value_of(self, item: Item, token: bytes) -> Value | None:
        return values26.decode(item, token)

    def set_data(self, item: Item, value: Value) -> bytes:
        if item.xid not in self.xids or item.xid not in _SET_BY:
            raise WriteError(Reason.UNSUPPORTED)
        command = _SET_BY[item.xid]
        return command + b"," * codec26.SETS[command].index(item.xid) + values26.encode(item, value)


def _is_run_together(item: Item | None, token: bytes) -> bool:
    """Whether this may be two numbers with a damaged comma, so that the rest is one place out."""
    return bool(item and item.field.kind is not Kind.TEXT and _DAMAGED_COMMA(token))
