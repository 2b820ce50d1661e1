"""Finding out what a unit of revision 3.0 has."""

from collections.abc import Awaitable, Callable
from typing import NamedTuple

from translator.protocols.sec import codec
from translator.protocols.sec.conversation import NEARLY_FULL
from translator.protocols.sec.fields import GROUPS

Get = Callable[[bytes], Awaitable[bytes | None]]

_SIGNS_OF_AUXILIARY = (10, 14, 16, 18)
_AUXILIARY = range(10, 30)


class Support(NamedTuple):
    xids: frozenset[int]
    stated: bool
    """The unit listed them. If not, they are those that answered, and there may be more."""


class Survey:
    def __init__(self, get: Get, *, group_reads: bool) -> None:
        self._get, self._group_reads = get, group_reads
        self.groups: dict[int, Support] = {}
        self.complete = False
        self._listed: list[int] | None = None
        self._asked: dict[int, Support | None] = {}
        self._checks = 0

    def reads_as_group(self, group: int) -> bool:
        return self._group_reads and group not in codec.NOT_READ_AS_GROUP

    async def run(self) -> None:
        """After a failure it goes on where it stopped, so that a poor line does not starve it."""
        if not self._asked:
            self._listed = await self._list_groups()
        unlisted = [*range(1, 10), 30, *_SIGNS_OF_AUXILIARY]
        for group in self._listed or unlisted:
            await self._add(group)
        if not self._listed and any(group in self.groups for group in _SIGNS_OF_AUXILIARY):
            for group in _AUXILIARY:
                await self._add(group)
        self.complete = True

    async def still_holds(self) -> bool:
        """Asks again for one part each time. A unit that was starting up may have had less."""
        parts = [None, *self._asked]
        self._checks += 1
        if (group := parts[self._checks % len(parts)]) is None:
            return await self._list_groups() == self._listed
        before, support = self._asked[group], await self._ask_about(group)
        if before and support and not (before.stated or support.stated):
            return support.xids <= before.xids
        return support == before

    async def _add(self, group: int) -> None:
        if group not in self._asked:
            support = self._asked[group] = await self._ask_about(group)
            if support:
                self.groups[group] = support

    async def _list_groups(self) -> list[int] | None:
        tokens = codec.split(await self._get(codec.LIST_GROUPS) or b"")
        numbers = {int(token) for token in tokens if token.strip().isdigit()}
        return sorted(numbers & GROUPS.keys()) or None

    async def _ask_about(self, group: int) -> Support | None:
        items = GROUPS[group]
        if (flags := await self._get(codec.list_group(group))) is not None:
            tokens = enumerate(codec.split(flags), group * 100 + 1)
            listed = {xid for xid, token in tokens if token.strip().lstrip(b"0") == b"1"}
            xids = frozenset(item.xid for item in items if item.xid in listed)
            return Support(xids, stated=True) if xids else None
        found: set[int] = set()
        untried = [item.xid for item in items if item.field.readable]
        if self.reads_as_group(group):
            data = await self._get(codec.whole_group(group))
            if data is not None:
                positions = dict(enumerate(codec.split(data), group * 100 + 1))
                found = {xid for xid in untried if positions.get(xid)}
                beyond = [xid for xid in untried if xid >= max(positions) and xid not in found]
                untried = beyond if len(data) >= NEARLY_FULL else []
                if not (found or untried):
                    return Support(frozenset(), stated=False)
            elif group not in (self._listed or ()):
                return None
        for xid in untried:
            if await self._get(codec.one_xid(xid)) is not None:
                found.add(xid)
        return Support(frozenset(found), stated=False) if found else None
