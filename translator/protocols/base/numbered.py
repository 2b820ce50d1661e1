"""The client for a protocol whose replies repeat their request's number.

No reply can then pass for another's, in whatever order they come. So nothing needs a resync, and a
frame that fits no request is merely old.
"""

from abc import abstractmethod
from collections.abc import Callable, Hashable, Set
from typing import Any

from translator.core.store import DeviceState
from translator.links.link import Channel
from translator.protocols.base.client import Client
from translator.protocols.base.timing import ResponseTime
from translator.protocols.base.transaction import F, Purpose, Request, Transaction

NO_NUMBER = 0


class NumberedClient(Client[F]):
    """A frame's kind is its number. Requests are made with `NO_NUMBER`, and get one as they go."""

    numbers: range
    """Those that the protocol can carry, without `NO_NUMBER`."""

    def __init__(
        self, channel: Channel, timeout: float, state: DeviceState | None = None, gap: float = 0.0
    ) -> None:
        super().__init__(channel, timeout, state, gap)
        self.response_time = _ResponseTime(timeout, self.with_number)

    @abstractmethod
    def with_number(self, frame: F, number: int) -> F:
        """The same frame with this number."""

    async def resync(self, kinds: Set[Hashable] = frozenset(), *, force: bool = False) -> None:
        self.must_resync = False
        if force:
            await super().resync(force=True)

    def note_unasked(self) -> None:
        pass

    async def _run(self, request: Request[F], purpose: Purpose) -> Transaction[F]:
        number = self.numbers[next(self.bus.numbers) % len(self.numbers)]
        frame, size = self.with_number(request.frame, number), request.reply_size
        numbered = Request(frame, {number}, reply_size=size, timeout=request.timeout)
        return await super()._run(numbered, purpose)


class _ResponseTime(ResponseTime):
    """Knows a slow request again under another number."""

    def __init__(self, timeout: float, with_number: Callable[[Any, int], Hashable]) -> None:
        super().__init__(timeout)
        self._with_number = with_number

    def timeout_for(self, request: Hashable, least: float) -> float:
        return super().timeout_for(self._with_number(request, NO_NUMBER), least)

    def answered(self, request: Hashable, after: float, least: float, wire_time: float) -> None:
        super().answered(self._with_number(request, NO_NUMBER), after, least, wire_time)

    def came_late(self, request: Hashable, after: float) -> None:
        super().came_late(self._with_number(request, NO_NUMBER), after)
