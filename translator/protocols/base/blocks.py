"""A driver for declared fields: reads them in blocks, and finds those that spoil a block.

An *item* is what must come from one reply, such as a value of two registers. Items that may share
a request form a *block*, and each block is a poll group. A block that the device refuses, or keeps
failing, is split in two, until the parts work or one item is left. That item is *set aside*: it is
asked for alone and rarely, and no block reaches across it. Splits that only served the search are
then undone, as they are when an item comes back, or some time after a working block was split.
"""

import math
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Generic, TypeVar

from translator.core.clock import now
from translator.core.errors import Refused
from translator.core.fields import Field, Value
from translator.core.gate import Cut, Reason, WriteError
from translator.core.sources import Raw, Source
from translator.protocols.base.client import Client
from translator.protocols.base.command import Command
from translator.protocols.base.driver import PolledDriver
from translator.protocols.base.polling import PollGroup
from translator.protocols.base.transaction import F
from translator.protocols.driver import DriverContext

FAILURES_TO_SPLIT_WORKING = 2
"""In a row, while the device answers probes. A block that has never worked needs one."""
FAILURES_TO_SET_ASIDE = 3
UNDO_AFTER_S = 300.0
ABSENT_BACKOFF_S = (5.0, 20.0, 60.0)
"""Between tries of an item that the device has always denied. The last goes on for ever."""
FAILING_BACKOFF_S = 3.0
"""Between tries of any other item that is set aside, times the number of such items."""

S = TypeVar("S", bound=Source)


@dataclass(frozen=True)
class Missing:
    """Stands in for a raw value that the device did not give."""

    cause: str
    is_absent: bool = True
    """The device says that it has no such thing."""
    spoils_block: bool = True


class BlockRefused(Refused):
    """The device refuses a request, perhaps for only one of its items."""

    def __init__(self, cause: str, *, is_absent: bool) -> None:
        super().__init__(cause)
        self.missing = Missing(cause, is_absent)


@dataclass(eq=False)
class Item(Generic[S]):
    """The fields that lie at one location."""

    location: tuple[int, ...]
    sources: list[S]
    period: float
    has_had_value: bool = False
    is_denied: bool = False
    """The device says that it has no such thing, and has never given it a value."""
    misses: int = 0
    """Tries since it was set aside, or 0."""
    starts_block: bool = False
    follows_silent_gap: bool = False
    """Its split is never undone: to find such a gap again costs a time-out."""


Block = tuple[Item[S], ...]
SourceValue = tuple[S, Raw | Missing | None]


class BlockDriver(PolledDriver[F], Generic[F, S]):
    """A protocol says where a source is, which items may share a request, and how to read them."""

    def __init__(self, context: DriverContext, client: Client[F], polled: Iterable[S]) -> None:
        super().__init__(context, client)
        self.sources = {source.field: source for source in context.settings.sources}
        found: dict[tuple[int, ...], Item[S]] = {}
        for source in polled:
            period = 0.0 if source.period == self.settings.poll else source.period
            item = found.setdefault(at := self.location_of(source), Item(at, [], period))
            item.sources.append(source)
            item.period = min(item.period, period, key=lambda each: each or self.settings.poll)
        self.items = sorted(found.values(), key=lambda item: (item.period, item.location))
        self.set_aside: set[Item[S]] = set()
        self.other_groups: list[PollGroup] = []
        self._item_of = {source.field: item for item in self.items for source in item.sources}
        self._blocks: dict[Block[S], PollGroup] = {}
        self._undo_at = math.inf
        self._seen: set[str] = set()

    # What a protocol says

    @abstractmethod
    def location_of(self, source: S) -> tuple[int, ...]:
        """What the source's item is known and sorted by."""

    @abstractmethod
    def fits(self, block: Sequence[Item[S]], item: Item[S]) -> bool:
        """Whether the next item may join the block."""

    @abstractmethod
    async def read_block(self, block: Block[S]) -> list[SourceValue[S]]:
        """A reading for each source of each item. Raises BlockRefused, or another DeviceError."""

    @abstractmethod
    def command_with(self, source: S, raw: Raw) -> Command[F]:
        """The write of this raw value. Raises ValueError if the wire cannot carry it."""

    def distance(self, before: Item[S], after: Item[S]) -> int:
        """How much a block reads between two items that nobody asked for."""
        return 0

    def planned(self, blocks: Sequence[Block[S]]) -> None:
        """These blocks are polled from now on, beside the items that are set aside."""

    def take(self, group: PollGroup | None, readings: list[SourceValue[S]]) -> None:
        """What a block has given."""
        self.report_readings(group, readings)

    # What a protocol may call

    def report_readings(
        self, group: PollGroup | None, readings: Iterable[SourceValue[S]], age: float = 0.0
    ) -> None:
        """Put raw values, read this many seconds ago, into the store."""
        values: dict[str, Value | None] = {}
        causes: dict[str, list[str]] = {}
        unsupported, gone, is_heard = [], [], False
        for source, raw in readings:
            name = source.field
            if not isinstance(raw, Missing):
                is_heard = True
                try:
                    values[name] = None if raw is None else source.value(raw)
                except ValueError as error:
                    causes.setdefault(str(error), []).append(name)
            elif not (source.optional and raw.is_absent):
                causes.setdefault(raw.cause, []).append(name)
            elif name in self._seen:
                gone.append(name)
            else:
                unsupported.append(name)
        if is_heard:
            self._seen.update(values)
            self.state.report(values, lasts=self.lifetime(group) - self.client.lateness - age)
        if unsupported or gone:
            self.state.withdraw(unsupported)
            self.state.update(dict.fromkeys(gone))
        for cause, names in causes.items():
            self.state.unreadable(names, cause)
            if not self.state.online:
                self.state.last_error = cause

    # For the poller, the gate and the command path

    async def survey(self) -> Iterable[PollGroup]:
        return self._plan()

    def cuts(self, field: Field, value: Value) -> Cut:
        return Cut.LOAD if field.guarded and (field.action or field.labels) else Cut.NOTHING

    def command_for(self, field: Field, value: Value) -> Command[F]:
        if (source := self.sources.get(field.name)) is None:
            raise WriteError(Reason.UNSUPPORTED)
        try:
            return self.command_with(source, source.raw(value))  # type: ignore[arg-type]
        except ValueError as error:
            raise WriteError(Reason.WRONG_VALUE, str(error)) from None

    async def read_back(self, unread: set[str]) -> None:
        for item in dict.fromkeys(map(self._item_of.get, sorted(unread))):
            if item and not item.misses:
                group = next(iter(self.groups_of([item.sources[0].field])), None)
                self.take(group, await self.read_block((item,)))
                unread.difference_update(source.field for source in item.sources)

    # Planning

    def _plan(self) -> list[PollGroup]:
        blocks: list[list[Item[S]]] = []
        for item in self.items:
            if item.misses:
                continue
            is_alike = blocks and blocks[-1][0].period == item.period and not item.starts_block
            if is_alike and self.fits(blocks[-1], item):
                blocks[-1].append(item)
            else:
                blocks.append([item])
        working = [tuple(block) for block in blocks]
        aside = [(item,) for item in self.items if item.misses]
        self._blocks = {
            block: self._blocks.get(block) or self._group_for(block) for block in (*working, *aside)
        }
        for block in working:
            # Something is read at each poll, or the device would seem to have fallen silent.
            is_heartbeat = block is working[0] and block[0].period > self.settings.poll
            self.set_period(self._blocks[block], 0.0 if is_heartbeat else block[0].period)
        self.planned(working)
        return [*self._blocks.values(), *self.other_groups]

    def _group_for(self, block: Block[S]) -> PollGroup:
        names = [source.field for item in block for source in item.sources]
        name = names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}"
        return PollGroup(name=name, read=partial(self._poll_block, block), fields=names)

    def _split(self, block: Block[S], *, is_silent: bool = False) -> None:
        def merit(at: int) -> tuple[int, float]:
            return self.distance(block[at - 1], block[at]), -abs(at - len(block) / 2)

        at = max(range(1, len(block)), key=merit)
        block[at].starts_block, block[at].follows_silent_gap = True, is_silent and merit(at)[0] > 0
        if self._blocks[block].has_worked:  # so it may only have been noise
            self._undo_at = now() + UNDO_AFTER_S
        self.set_groups(self._plan())

    def _replan(self, spoiling: Sequence[Item[S]], back: Sequence[Item[S]]) -> None:
        """Set some items aside or keep them there, and take others back."""
        has_changed = bool(back) or not self.set_aside.issuperset(spoiling)
        for item in back:
            item.misses = 0
        for item in spoiling:
            item.misses += 1
        self.set_aside = self.set_aside.union(spoiling).difference(back)
        if has_changed:
            self._undo_at = now()
            self.set_groups(self._plan())
        if back:  # what brought one back, such as the end of a restart, may bring the others
            self.hurry(self._blocks[item,] for item in self.set_aside)
        failing = sum(not item.is_denied for item in self.set_aside)
        for item in spoiling:
            seconds = min(FAILING_BACKOFF_S * failing, ABSENT_BACKOFF_S[-1])
            if item.is_denied:
                seconds = ABSENT_BACKOFF_S[min(item.misses, len(ABSENT_BACKOFF_S)) - 1]
            self.set_period(self._blocks[item,], seconds)
            self._put_off(self._blocks[item,], seconds)

    def _undo_splits(self, current: PollGroup) -> None:
        groups = (group for block, group in self._blocks.items() if not block[0].misses)
        if all(group.has_worked or group is current for group in groups):
            self._undo_at = math.inf
            for item in self.items:
                item.starts_block = item.follows_silent_gap
            self.set_groups(self._plan())

    # Polling

    async def _poll_block(self, block: Block[S]) -> None:
        if (group := self._blocks.get(block)) is None:
            return
        if len(block) == 1:
            if group.failures >= FAILURES_TO_SET_ASIDE:
                self._replan(block, ())
        elif group.failures >= (FAILURES_TO_SPLIT_WORKING if group.has_worked else 1):
            self._split(block, is_silent=not group.has_worked)
            return
        try:
            readings = await self.read_block(block)
        except BlockRefused as refusal:
            if len(block) > 1:
                self._split(block)
                return
            readings = [(source, refusal.missing) for source in block[0].sources]
        if block[0].misses or not group.has_worked or Missing in (type(r) for _, r in readings):
            self._learn(block, readings)
        self.take(self._blocks.get(block, group), readings)
        if now() >= self._undo_at:
            self._undo_splits(group)

    def _learn(self, block: Block[S], readings: Sequence[SourceValue[S]]) -> None:
        spoiling: dict[Item[S], None] = {}
        for source, raw in readings:
            item = self._item_of[source.field]
            if not isinstance(raw, Missing):
                item.has_had_value, item.is_denied = True, False
            elif raw.spoils_block:
                item.is_denied = raw.is_absent and not item.has_had_value
                spoiling[item] = None
        back = [item for item in block if item.misses and item not in spoiling]
        if spoiling or back:
            self._replan(list(spoiling), back)
