"""The driver for revision 2.6."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary, ref

from translator.core.errors import BadReply, DeviceError
from translator.core.fields import Kind, Value
from translator.core.gate import Reason, WriteError
from translator.links.link import Channel, Link
from translator.protocols.driver import DriverContext, Job
from translator.protocols.sec import codec26, values26
from translator.protocols.sec.derived import Values
from translator.protocols.sec.dialects import REVISION_26
from translator.protocols.sec.driver import Reading, SecDriver
from translator.protocols.sec.fields import ITEMS
from translator.protocols.sec.items import Item

_NEVER_POLLED = (703, 802, 803, 804)
_SET_BY = {xid: command for command, xids in codec26.SETS.items() for xid in xids}
_OWNERS: WeakKeyDictionary[Link, ref[Channel]] = WeakKeyDictionary()


class Driver26(SecDriver):
    def __init__(self, context: DriverContext) -> None:
        super().__init__(context, REVISION_26)
        self._xids: set[int] = set()
        self._unlisted: set[tuple[bytes, int]] = set()
        """Positions that have held a value though the unit does not list them."""
        self._doubts_lists = False

    async def start(self) -> Sequence[Job]:
        link = self.channel.link
        owner = _OWNERS[link]() if link in _OWNERS else None
        if owner is not self.channel and owner in link.channels:
            # Both would be served the values of whichever unit answers.
            raise DeviceError("revision 2.6 has no addresses: a link can have only one such unit")
        _OWNERS[link] = ref(self.channel)
        jobs = await super().start()
        commands = [ITEMS[xid].field.name for xid in _NEVER_POLLED if xid in self._xids]
        self.state.update(dict.fromkeys(commands))
        return jobs

    async def learn(self, fence_reply: bytes) -> set[int]:
        xids = await self._ask_for_xids(fence_reply)
        # With no checksum, one flipped digit would hide a field for as long as the session lasts.
        if xids != self._xids:
            if xids != await self._ask_for_xids((await self.conversation.fence()).data):
                raise BadReply("its lists of parameters differ each time: check the cable")
            self._xids = xids
            self._unlisted.clear()
        return xids

    def unlearn(self) -> None:
        """Each `learn` asks afresh, as that takes only one more request."""

    async def is_as_learned(self) -> bool:
        # The lists are long enough to hold up status, so they are asked for only with cause.
        if not self._doubts_lists:
            return True
        xids = await self._ask_for_xids((await self.conversation.fence()).data)
        self._doubts_lists = False
        return xids == self._xids

    async def _ask_for_xids(self, first_list: bytes) -> set[int]:
        lists = (first_list, await self.get(b"AP2") or b"")
        numbers = [number for data in lists for number in codec26.parameter_numbers(data) or ()]
        return {codec26.PARAMETERS[number] for number in numbers if number in codec26.PARAMETERS}

    def readings(self) -> list[Reading]:
        return [
            Reading(command, xids[0] // 100, [ITEMS[x] if x in self._xids else None for x in xids])
            for command, xids in codec26.POLLS.items()
            if self._xids.intersection(xids)
        ]

    def status_reading(self, item: Item) -> Reading:
        return next(reading for reading in self.readings() if item in reading.items)

    async def read(self, reading: Reading, *, first: bool = False) -> None:
        data = await self.get(reading.request, first=first)
        last = reading.items[-1]
        # Text is not quoted, so at the end of a reply it takes any commas with it.
        commas = len(reading.items) - 1 if last and last.field.kind is Kind.TEXT else -1
        tokens = (data or b"").split(b",", commas)
        tokens += [b""] * (len(reading.items) - len(tokens))
        values: Values = {}
        try:
            for position, (item, token) in enumerate(zip(reading.items, tokens, strict=False)):
                if item:
                    values[item.field.name] = values26.decode(item, token)
                elif token and (reading.request, position) not in self._unlisted:
                    self._unlisted.add((reading.request, position))
                    self._doubts_lists = True
        except ValueError:
            # If that was a damaged comma, all that follows is in the wrong place.
            self.state.counters.bad_replies += 1
        self.deliver(reading, values, refused=data is None)

    def set_request(self, item: Item, value: Value) -> bytes:
        if item.xid not in self._xids or item.xid not in _SET_BY:
            raise WriteError(Reason.UNSUPPORTED)
        command = _SET_BY[item.xid]
        return command + b"," * codec26.SETS[command].index(item.xid) + values26.encode(item, value)
