"""Finding out what a unit of revision 3.0 has."""

from collections.abc import Mapping
from itertools import compress
from typing import NamedTuple, Self

from translator.core.sharing import shared
from translator.protocols.sec import codec
from translator.protocols.sec.fields import GROUPS
from translator.protocols.sec.order import AS_PRINTED, BY_NUMBER, SAME_IN_BOTH, Get
from translator.protocols.sec.shapes import NEARLY_FULL

_SIGNS_OF_AUXILIARY = (10, 14, 16, 18)
_AUXILIARY = range(10, 30)
MAX_LISTS_IGNORED = 2
"""A unit that ignores so many is asked for no more: each costs two time-outs."""


class Support(NamedTuple):
    """What a unit has of one group."""

    xids: frozenset[int]
    stated: bool
    """The unit listed them. If not, they are those that answered, and there may be more."""


class Survey:
    """Asks for the unit's lists, and probes where it gives none."""

    def __init__(self, get: Get, ignored: Mapping[bytes, bool], *, group_reads: bool) -> None:
        """`get` gives None also for what the unit ignores, and notes that in `ignored`."""
        self._get, self._ignored, self._group_reads = get, ignored, group_reads
        self.groups: dict[int, Support] = {}
        self._is_complete = False
        self._listed: list[int] | None = None
        self._asked: dict[int, Support | None] = {}
        self._checks = 0

    def succeed(self, former: Self) -> None:
        """Know what that survey of the same unit has found."""
        self.groups, self._is_complete = former.groups, former._is_complete
        self._listed, self._asked = former._listed, former._asked

    def reads_as_group(self, group: int) -> bool:
        """Whether one request gives the whole group."""
        return self._group_reads and group not in codec.NOT_READ_AS_GROUP

    async def run(self) -> frozenset[int]:
        """The unit's XIDs. After a failure it goes on where it stopped, or it might never end."""
        if self._is_complete:
            self._asked, self._is_complete = {}, False
        if not self._asked:
            self._listed = await self._list_groups()
        unlisted = [*range(1, 10), 30, *_SIGNS_OF_AUXILIARY]
        for group in self._listed or unlisted:
            await self._add(group)
        if not self._listed and any(self._asked[group] for group in _SIGNS_OF_AUXILIARY):
            for group in _AUXILIARY:
                await self._add(group)
        self._is_complete = True
        self.groups = {group: support for group, support in self._asked.items() if support}
        return shared(frozenset(xid for each in self.groups.values() for xid in each.xids))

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
            self._asked[group] = shared(await self._ask_about(group))

    async def _list_groups(self) -> list[int] | None:
        return sorted(codec.numbers_in(await self._list(codec.LIST_GROUPS)) & GROUPS.keys()) or None

    async def _list(self, asked: bytes) -> bytes | None:
        ignored = [each for each in self._ignored if each.startswith(b"X")]
        is_futile = asked in ignored or len(ignored) >= MAX_LISTS_IGNORED
        return None if is_futile else await self._get(asked)

    async def _ask_about(self, group: int) -> Support | None:
        if (data := await self._list(codec.list_group(group))) is None:
            return await self._probe(group)
        flags = [token.strip().lstrip(b"0") == b"1" for token in codec.split(data)]
        listed = {xid for xid, flag in enumerate(flags, group * 100 + 1) if flag}
        if group == 4:  # the list may be in either order
            printed = set(compress(AS_PRINTED, flags))
            for xid in sorted(printed - listed)[:2]:
                if await self._get(codec.one_xid(xid)):
                    listed = printed
                    break
        xids = frozenset(item.xid for item in GROUPS[group] if item.xid in listed)
        return Support(xids, stated=True) if xids else None

    async def _probe(self, group: int) -> Support | None:
        found: set[int] = set()
        untried = [item.xid for item in GROUPS[group] if item.field.readable]
        is_listed = group in (self._listed or ())
        if self.reads_as_group(group):
            if (data := await self._get(asked := codec.whole_group(group))) is not None:
                positions = dict(enumerate(codec.split(data), group * 100 + 1))
                found = {xid for xid in untried if positions.get(xid)}
                beyond = [xid for xid in untried if xid >= max(positions) and xid not in found]
                untried = beyond if len(data) >= NEARLY_FULL else []
                if group == 4 and max(positions) > BY_NUMBER[SAME_IN_BOTH - 1]:
                    untried = list(BY_NUMBER[SAME_IN_BOTH:])
                    found.difference_update(untried)
                if not (found or untried):
                    return Support(frozenset(), stated=False)
            elif not (is_listed or self._ignored.get(asked)):
                return None
        for tried, xid in enumerate(untried):
            if await self._get(asked := codec.one_xid(xid)) is not None:
                found.add(xid)
            elif tried and asked in self._ignored and not (found or is_listed or group == 6):
                break
        return Support(frozenset(found), stated=False) if found else None
